"""The rule language: patterns over parsed words, and confusion sets. docs/rules.md is its manual."""
