"""`eojeol check`: finds the files, has them examined, and reports or mends what is found."""
