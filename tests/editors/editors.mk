VSCODE_TEST_CACHE ?= $(or $(XDG_CACHE_HOME),$(HOME)/.cache)/eojeol-vscode-test

.PHONY: test-vscode

# SCREENSHOTS=FOLDER keeps pictures there, among them vscode.png for docs/images. STORY=PATTERN picks stories.
test-vscode: $(READY)
	node=$$($(PROGRAM_FOLDER) node) && export PATH="$(abspath $(BIN)):$$node:$$PATH" && \
		tests/editors/vscode/install.sh "$(VSCODE_TEST_CACHE)" && \
		built=$$($(RELEASE) vsix) && \
		VSIX="$$built" VSCODE_TEST_CACHE="$(VSCODE_TEST_CACHE)" SCREENSHOTS="$(SCREENSHOTS)" STORY="$(STORY)" \
		tests/editors/vscode/run.sh
