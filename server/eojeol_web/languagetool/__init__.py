"""`/v2/check` and `/v2/languages`, as LanguageTool's clients expect them."""
