"""Real words that are written for one another, and the context that tells them apart."""
