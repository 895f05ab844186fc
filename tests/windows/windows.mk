# A process costs seconds under Wine, so by default these are the tests of what depends on the system.
WINDOWS_TESTS ?= $(wildcard tests/*/test_windows.py) tests/workspace \
	$(patsubst %,tests/cli/test_%.py,fixing paths pipe pool walking) \
	$(patsubst %,tests/server/test_%.py,robustness uris)

.PHONY: test-windows bench-windows

# Under Wine: first the Windows .vsix and archive as users get them, then WINDOWS_TESTS on Windows' Python.
test-windows: $(READY)
	$(BIN)/pytest tests/windows/downloads_story.py
	$(BIN)/python -m tests.windows.wine $(WINDOWS_TESTS)

bench-windows: $(READY)
	$(BIN)/python -m tests.benchmarks.windows $(or $(TEXT),$(wildcard $(SHARED)/eval/clean/*.txt))
