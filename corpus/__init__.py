"""Third-party ontologies for the tests, benchmarks and evaluations, in the folder that DATAMOD_CORPUS names."""

from corpus.files import VARIABLE, MissingError, path, unpack
from corpus.results import PEER, expected

__all__ = ["PEER", "VARIABLE", "MissingError", "expected", "path", "unpack"]
