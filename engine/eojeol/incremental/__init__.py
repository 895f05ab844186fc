"""Keeps the findings of a text in step with its edits. The language server and the page share it."""
