"""Manchester syntax, as the W3C note defines it and as the OWL API extends it. It is read, and not written.

The text does not say whether `p some x` is about objects or data. So it is parsed into trees that leave that open,
`kinds` decides, and `building` makes the nodes.
"""

from datamod._formats.manchester.axiom import parse_axiom

__all__ = ["parse_axiom"]
