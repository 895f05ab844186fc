BENCH := .cache/bench/bin

.PHONY: bench

# Measures the package as users get it, compiled, in an environment of its own. TEXT=FILE takes another text.
bench: $(READY)
	command -v hunspell >/dev/null && test -e /usr/share/hunspell/ko_KR.dic || \
		$(if $(filter 0,$(shell id -u)),,sudo) sh -c 'apt-get update && apt-get install -y hunspell hunspell-ko'
	$(PYTHON) -m venv .cache/bench
	$(BENCH)/pip install --quiet --disable-pip-version-check kiwipiepy==0.24.1 matchum==0.1.3
	$(BENCH)/pip install --quiet --disable-pip-version-check --force-reinstall .
	$(BENCH)/python -m tests.benchmarks.peers $(or $(TEXT),$(wildcard $(SHARED)/eval/clean/*.txt))
