"""The commands. Each is a module with `configure(parser)` and `run(args)`, imported only when it runs."""
