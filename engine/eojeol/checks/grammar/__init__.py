"""Checks for real words in the wrong place."""
