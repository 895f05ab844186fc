"""`eojeol check --interactive`: the review, its prompt and its keyboard."""
