"""`eojeol revise`. It examines a document as `eojeol check` does, and writes a copy."""
