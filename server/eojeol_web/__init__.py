"""`eojeol serve`: a page to paste into, and LanguageTool's API."""
