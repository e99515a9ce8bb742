"""From what users type, or list in a file, to the entities of an ontology."""
