"""Checks for wrong letters."""
