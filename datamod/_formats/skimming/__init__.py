"""Skimming a large file: patterns take its simple axioms straight from the text, and leave its annotations there."""
