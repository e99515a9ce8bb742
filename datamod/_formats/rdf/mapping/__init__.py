"""From triples to axioms."""
