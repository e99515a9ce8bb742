"""The OWL 2 functional-style syntax, with SWRL rules as the OWL API spells them."""
