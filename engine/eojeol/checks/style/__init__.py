"""Opt-in advice on style. What it reports is no error, so each rule is off until `[rules]` names it."""
