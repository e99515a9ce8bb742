"""Why an axiom is in a module, in words."""
