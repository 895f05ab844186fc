"""Advice on style. What it reports is no error, so each rule is a hint, or off until a setting names it."""
