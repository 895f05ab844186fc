"""Packs at run time, and the words that users add to them."""
