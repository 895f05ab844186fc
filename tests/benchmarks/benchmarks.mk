BENCH := .cache/bench/bin

.PHONY: bench bench-again

# Measures the package as users get it, compiled, in an environment of its own.
bench: $(READY)
	command -v hunspell >/dev/null && test -e /usr/share/hunspell/ko_KR.dic || \
		$(if $(filter 0,$(shell id -u)),,sudo) sh -c 'apt-get update && apt-get install -y hunspell hunspell-ko'
	$(PYTHON) -m venv .cache/bench
	$(BENCH)/pip install --quiet --disable-pip-version-check kiwipiepy==0.24.1 matchum==0.1.3
	$(BENCH)/pip uninstall --quiet --disable-pip-version-check --yes eojeol
	EOJEOL_MUST_COMPILE=1 $(BENCH)/pip install --quiet --disable-pip-version-check .
	$(MAKE) bench-again

# Measures what `make bench` last installed. ONLY="csv json" takes those measures, RUNS=1 repeats nothing,
# SCALE=0.1 shrinks the inputs, and TEXT=FILE takes another text.
bench-again:
	$(BENCH)/python -m tests.benchmarks.table $(ONLY:%=--only %) $(RUNS:%=--runs %) $(SCALE:%=--scale %) \
		$(or $(TEXT),$(wildcard $(SHARED)/eval/clean/*.txt))
