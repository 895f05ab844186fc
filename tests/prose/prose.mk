SYSTEM_PYTHON ?= /usr/bin/python3
SYSTEM_VENV := .cache/system-python

.PHONY: test-prose-system-python bench-prose

# Debian 12 has Python 3.11.2, whose regular expressions differ: see engine/eojeol/regex.py.
test-prose-system-python: $(READY)
	$(SYSTEM_PYTHON) -m venv $(SYSTEM_VENV)
	$(SYSTEM_VENV)/bin/pip install --quiet --disable-pip-version-check --editable '.[dev]'
	$(SYSTEM_VENV)/bin/pytest tests/prose

bench-prose: .venv/installed
	$(BIN)/python tests/prose/scaling.py
