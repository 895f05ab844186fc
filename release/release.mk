RELEASE := $(BIN)/python -m release
PROGRAM_FOLDER := $(BIN)/python -m release.programs

.PHONY: release vsix lint-workflows

# WINDOWS_PYTHON=FILE names python.org's archive; see docs/install.md.
release: $(READY)
	$(RELEASE) all

vsix: $(READY)
	built=$$($(RELEASE) vsix) && cp "$$built" editors/vscode/eojeol.vsix

lint-workflows: .venv/release-tools
	@command -v shellcheck >/dev/null || { echo "This needs ShellCheck: Debian's package is shellcheck." >&2; exit 1; }
	folder=$$($(PROGRAM_FOLDER) actionlint) && "$$folder/actionlint"
	$(BIN)/check-jsonschema --builtin-schema vendor.github-workflows .github/workflows/*.yml
	$(BIN)/check-jsonschema --builtin-schema vendor.github-actions action.yml
	shellcheck .ci/run release/launchers/*.sh tests/editors/vscode/*.sh

.venv/release-tools: .venv/installed
	@$(STEP) "Installing the tools that test a release" $(INSTALL) '.[dev,release]'
	@touch $@
