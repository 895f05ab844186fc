.PHONY: bench-nouns

bench-nouns: $(READY)
	$(BIN)/python tests/workspace/many_nouns.py
