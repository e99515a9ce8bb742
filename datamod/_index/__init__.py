"""The index: an ontology in one file that is read a page at a time. docs/index.md specifies it."""
