"""Trains the models in dictionaries/ko/models. `make models` runs every step; see docs/models.md."""
