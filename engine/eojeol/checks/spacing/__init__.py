"""Checks for a space too many or too few."""
