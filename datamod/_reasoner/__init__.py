"""A reasoner for all of OWL 2 DL behind one question, and the searches that ask it."""
