"""From axioms to triples, and on to text."""
