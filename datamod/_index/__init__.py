"""The index: an ontology in one file that is read a page at a time. docs/reference/index.md specifies it."""
