# Every target does its own set-up, in .venv.

PYTHON ?= python3
BIN := .venv/bin
READY := dictionary
SHARED ?= ../shared
STEP := $(PYTHON) release/progress.py
# The dictionary is compiled as a step of its own, so that the wait has a name.
INSTALL := env EOJEOL_PACKS_LATER=1 $(BIN)/pip install --disable-pip-version-check --editable

.PHONY: demo test lint dictionary regenerate

demo: .venv/runnable
	@$(STEP) "Compiling the dictionary (about a minute, the first time)" $(BIN)/python -m eojeol.compiler
	@echo; echo '$$ eojeol check docs/sample.md'
	@$(BIN)/eojeol check docs/sample.md || test $$? -eq 1

test: $(READY)
	$(BIN)/pytest --numprocesses auto --dist loadfile

lint: .venv/installed
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/mypy

dictionary: .venv/installed
	@$(BIN)/python -m eojeol.compiler

$(BIN)/pip:
	@$(STEP) "Making a virtual environment in .venv" $(PYTHON) -m venv .venv

.venv/runnable: pyproject.toml | $(BIN)/pip
	@$(STEP) "Installing eojeol and its libraries" $(INSTALL) .
	@touch $@

.venv/installed: pyproject.toml | $(BIN)/pip
	@$(STEP) "Installing eojeol and the tools that test it" $(INSTALL) '.[dev]'
	@touch $@ .venv/runnable

# Imports the word lists and trains the costs again. Needs npm, Debian's wamerican, and the
# training text and word lists in $(SHARED)/corpus and $(SHARED)/lexicon.
regenerate: dictionary
	@command -v npm >/dev/null || { echo "make regenerate needs npm" >&2; exit 1; }
	@test -e /usr/share/dict/american-english || { echo "make regenerate needs Debian's wamerican" >&2; exit 1; }
	$(BIN)/pip install --quiet --disable-pip-version-check --editable '.[dev,training]'
	mkdir -p .cache && cd .cache && npm pack --silent dictionary-ko@2.0.0 && tar xzf dictionary-ko-2.0.0.tgz
	$(BIN)/python dictionaries/ko/tools/import_standard.py .cache/package/index.dic
	$(BIN)/python dictionaries/ko/tools/import_analysers.py $(SHARED)/corpus
	$(BIN)/python dictionaries/ko/tools/import_words.py $(SHARED)/corpus $(SHARED)/lexicon
	$(BIN)/python dictionaries/ko/tools/import_names.py $(SHARED)/lexicon
	$(BIN)/python dictionaries/ko/tools/train.py $(SHARED)/corpus
	$(MAKE) dictionary
	$(MAKE) models
	$(BIN)/python dictionaries/ko/tools/measure_confusions.py $(SHARED)
	$(BIN)/python dictionaries/ko/tools/list_latin_words.py $(SHARED)
	$(MAKE) fit

include release/release.mk $(wildcard tests/*/*.mk)
