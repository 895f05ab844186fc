# test_incremental.py is slow, and does the same on any system.
WINDOWS_TESTS ?= tests/cli tests/workspace tests/server --ignore=tests/server/test_incremental.py

.PHONY: test-windows

# Under Wine: first the Windows .vsix and archive as users get them, then WINDOWS_TESTS on Windows' Python.
test-windows: $(READY)
	$(BIN)/pytest tests/windows/downloads_story.py
	$(BIN)/python -m tests.windows.wine $(WINDOWS_TESTS)
