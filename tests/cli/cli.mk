.PHONY: test-pre-commit

# Apart from `make test`, since pre-commit builds the package in an environment of its own.
test-pre-commit: $(READY)
	EOJEOL_PURE=1 $(BIN)/pytest tests/cli/pre_commit_story.py
