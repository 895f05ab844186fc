RELEASE := $(BIN)/python -m release

.PHONY: release vsix lint-workflows

# WINDOWS_PYTHON=FILE names python.org's archive; see docs/install.md.
release: $(READY)
	$(RELEASE) all

vsix: $(READY)
	built=$$($(RELEASE) vsix) && cp "$$built" editors/vscode/eojeol.vsix

lint-workflows: .venv/release-tools
	PATH="$(abspath $(BIN)):$$PATH" actionlint
	$(BIN)/check-jsonschema --builtin-schema vendor.github-workflows .github/workflows/*.yml
	$(BIN)/check-jsonschema --builtin-schema vendor.github-actions action.yml
	$(BIN)/shellcheck .ci/run tests/editors/vscode/*.sh

.venv/release-tools: .venv/installed
	@$(STEP) "Installing the tools that test a release" $(INSTALL) '.[dev,release]'
	@touch $@
