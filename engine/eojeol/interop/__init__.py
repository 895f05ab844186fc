"""Aspell, HFST and MeCab: their readers, and checking with their packs."""
