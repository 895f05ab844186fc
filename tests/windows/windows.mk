WINDOWS_FOLDERS := tests/cli tests/workspace tests/server tests/released
# test_incremental.py is slow, and does the same on any system.
WINDOWS_TESTS ?= $(WINDOWS_FOLDERS) --ignore=tests/server/test_incremental.py tests/packs/test_damaged_packs.py \
	$(filter-out $(addsuffix /%,$(WINDOWS_FOLDERS)),$(wildcard tests/*/test_windows.py))

.PHONY: test-windows

# Under Wine: first the Windows .vsix and archive as users get them, then WINDOWS_TESTS on Windows' Python.
test-windows: $(READY)
	$(BIN)/pytest tests/windows/downloads_story.py
	$(BIN)/python -m tests.windows.wine $(WINDOWS_TESTS)
