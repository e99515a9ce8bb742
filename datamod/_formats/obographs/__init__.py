"""OBO Graphs JSON, by the schema and the OWL mapping of geneontology/obographs. It holds only a part of OWL."""
