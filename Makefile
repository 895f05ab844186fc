# Every target does its own set-up, in .venv.

PYTHON ?= python3
BIN := .venv/bin
READY := dictionary
SHARED ?= ../shared

.PHONY: demo test lint dictionary regenerate

demo: $(READY)
	@$(BIN)/eojeol check docs/sample.md || test $$? -eq 1

test: $(READY)
	$(BIN)/pytest

lint: .venv/installed
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/mypy

dictionary: .venv/installed
	@$(BIN)/python -m eojeol.compiler

.venv/installed: pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --disable-pip-version-check --editable '.[dev]'
	@touch $@

# Imports the word lists and trains the costs again. Needs npm, and the training text in $(SHARED)/corpus.
regenerate: .venv/installed
	$(BIN)/pip install --quiet --disable-pip-version-check --editable '.[dev,training]'
	mkdir -p .cache && cd .cache && npm pack --silent dictionary-ko@2.0.0 && tar xzf dictionary-ko-2.0.0.tgz
	$(BIN)/python dictionaries/ko/tools/import_standard.py .cache/package/index.dic
	$(BIN)/python dictionaries/ko/tools/import_lower_tiers.py $(SHARED)/corpus
	$(BIN)/python dictionaries/ko/tools/train.py $(SHARED)/corpus

include $(wildcard tests/*/*.mk)
