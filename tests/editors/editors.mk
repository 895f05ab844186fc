VSCODE_TEST_CACHE ?= $(or $(XDG_CACHE_HOME),$(HOME)/.cache)/eojeol-vscode-test

.PHONY: test-vscode

# SCREENSHOTS=FOLDER keeps pictures there, among them vscode.png for docs/images. STORY=PATTERN picks stories.
test-vscode: $(READY)
	tests/editors/vscode/install.sh "$(VSCODE_TEST_CACHE)"
	built=$$(PATH="$(VSCODE_TEST_CACHE)/node/bin:$$PATH" $(RELEASE) vsix) && \
		VSIX="$$built" VSCODE_TEST_CACHE="$(VSCODE_TEST_CACHE)" SCREENSHOTS="$(SCREENSHOTS)" STORY="$(STORY)" \
		PATH="$(abspath $(BIN)):$$PATH" tests/editors/vscode/run.sh
