"""Weighs what the checks propose, and decides what is reported."""
