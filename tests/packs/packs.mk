.PHONY: test-foma

test-foma: $(READY)
	$(BIN)/pytest tests/packs/foma_story.py
