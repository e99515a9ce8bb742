"""One module a command, with `EXAMPLE`, `configure(parser)` and `run(args)`. Only the chosen one is imported."""

SUMMARIES = {
    "extract": "extract the module for some terms",
    "convert": "write an ontology in another format",
    "index": "store an ontology in a file that opens at once",
    "compare": "compare notions by the size of their modules and the time they take",
    "explain": "show why axioms are in a module",
    "program": "print the logic program that extracts a module",
    "graph": "draw an ontology or an extraction as a hypergraph",
    "normalise": "write an ontology in normal form",
    "justify": "find the minimal sets of axioms that entail a subsumption",
    "decompose": "compute the atomic decomposition",
    "safe": "check that an ontology leaves the meaning of some terms unchanged",
    "verify": "check that a module keeps a guarantee",
    "check-setting": "test a setting of your own against its guarantee",
    "notions": "list the built-in notions of module",
}
