"""The compiled dictionary, its compiler, and what users add to it."""
