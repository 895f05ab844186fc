BENCH := .cache/bench/bin
BENCH_BASELINE := .cache/bench-baseline

.PHONY: bench bench-nouns

# Measures the package as users get it, compiled, in an environment of its own. TEXT=FILE takes another text,
# QUICK=1 gives only the first rows, from one run, and BASELINE=FOLDER adds rows against the checkout there.
bench: $(READY)
	command -v hunspell >/dev/null && test -e /usr/share/hunspell/ko_KR.dic || \
		$(if $(filter 0,$(shell id -u)),,sudo) sh -c 'apt-get update && apt-get install -y hunspell hunspell-ko'
	$(PYTHON) -m venv .cache/bench
	$(BENCH)/pip install --quiet --disable-pip-version-check kiwipiepy==0.24.1 matchum==0.1.3
	$(BENCH)/pip uninstall --quiet --disable-pip-version-check --yes eojeol
	EOJEOL_MUST_COMPILE=1 $(BENCH)/pip install --quiet --disable-pip-version-check .
ifdef BASELINE
	$(PYTHON) -m venv $(BENCH_BASELINE)
	$(BENCH_BASELINE)/bin/pip install --quiet --disable-pip-version-check --force-reinstall $(abspath $(BASELINE))
endif
	$(BENCH)/python -m tests.benchmarks.peers $(if $(QUICK),--quick) $(if $(BASELINE),--baseline $(BENCH_BASELINE)/bin) \
		$(or $(TEXT),$(wildcard $(SHARED)/eval/clean/*.txt))

bench-nouns: $(READY)
	$(BIN)/python tests/benchmarks/many_nouns.py
