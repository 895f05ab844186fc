"""Checks of punctuation and other marks."""
