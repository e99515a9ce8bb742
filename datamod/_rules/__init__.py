"""The rule language: programs as data, and reading them as clingo does."""
