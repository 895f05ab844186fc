"""The command line: `main` picks a command, and the modules beside it are what all commands share."""
