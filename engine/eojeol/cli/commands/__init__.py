"""The commands other than `check`. Each has `configure(parser)` and `run(args)`, or a `main` of its own."""
