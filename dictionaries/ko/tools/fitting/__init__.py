"""`make fit`: fits the error model, the scorer's weights and its thresholds."""
