"""One extraction from a loaded ontology: what was asked for, running it, and what may be claimed of the result."""
