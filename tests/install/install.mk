.PHONY: test-install

# Apart from `make test`, since it builds the package. The git install takes the last commit.
test-install: $(READY) .venv/release-tools
	$(BIN)/pytest -rs $(wildcard tests/install/*_story.py)
