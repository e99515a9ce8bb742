"""Skimming RDF/XML and Turtle."""
