# Every target does its own set-up, in .venv.

PYTHON ?= python3
BIN := .venv/bin
READY := dictionary
SHARED ?= ../shared
STEP := $(PYTHON) release/progress.py
# The dictionary is compiled as a step of its own, so that the wait has a name.
INSTALL := env EOJEOL_PACKS_LATER=1 $(BIN)/pip install --disable-pip-version-check --editable

# With no bytecode, each of the tests' many processes would compile the package anew.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: demo test lint dictionary stories

demo: .venv/runnable
	@$(STEP) "Compiling the dictionary (about a minute, the first time)" $(BIN)/python -m eojeol.compiler
	@echo; echo '$$ eojeol check docs/sample.md'
	@$(BIN)/eojeol check docs/sample.md || test $$? -eq 1

test: $(READY)
	OPENBLAS_NUM_THREADS=1 $(BIN)/pytest --numprocesses auto --dist loadfile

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

include dictionaries/ko/tools/training.mk release/release.mk $(wildcard tests/*/*.mk)

# The slow stories whose files have changed, or with ALL=1 all of them. WITHOUT names those that cannot run here.
# They run two at a time, so what they share is set up first.
stories: $(READY) .venv/release-tools .venv/web-tools $(WEB_PACKAGES)
	@$(BIN)/python -m release.stories $(if $(ALL),--all)
