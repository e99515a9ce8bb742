"""From programs to programs. Nothing here evaluates a rule."""
