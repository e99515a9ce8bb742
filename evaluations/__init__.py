"""The evaluations of the papers that datamod implements, repeated on the corpus."""
