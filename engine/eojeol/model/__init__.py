"""The language models, and the only code that knows their arrays."""
