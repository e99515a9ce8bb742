"""From text to triples."""
