VSCODE_TEST_CACHE ?= $(or $(XDG_CACHE_HOME),$(HOME)/.cache)/eojeol-vscode-test
VSIX := editors/vscode/eojeol.vsix

.PHONY: vsix test-vscode

vsix: $(VSIX)

$(VSIX): $(wildcard editors/vscode/src/* editors/vscode/l10n/* editors/vscode/*.json editors/vscode/*.m*)
	cd editors/vscode && npm ci --ignore-scripts --no-audit --no-fund && npm run package

# SCREENSHOT=docs/images/vscode.png keeps a picture of the quick fix menu.
test-vscode: $(READY)
	tests/editors/vscode/install.sh "$(VSCODE_TEST_CACHE)"
	PATH="$(VSCODE_TEST_CACHE)/node/bin:$$PATH" $(MAKE) vsix
	VSCODE_TEST_CACHE="$(VSCODE_TEST_CACHE)" SCREENSHOT="$(SCREENSHOT)" PATH="$(abspath $(BIN)):$$PATH" \
		tests/editors/vscode/run.sh
