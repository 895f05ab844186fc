.PHONY: test-install

# Apart from `make test`, since it builds the package twice. The git install takes the last commit.
test-install: $(READY)
	$(BIN)/pytest tests/install/install_story.py
