"""Turns sources into packs. Never imported to check a text."""
