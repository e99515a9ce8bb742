"""One module a command, with `EXAMPLE`, `configure(parser)` and `run(args)`. Only the chosen one is imported."""
