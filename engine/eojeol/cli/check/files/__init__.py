"""Which files and lines a run checks, and what git and code hosts call them."""
