"""The language server. `main` starts it, and `server` holds its state."""
