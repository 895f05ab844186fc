"""Measures the cases of the rule language on the corpus."""
