# Makes the generated files of dictionaries/ko from the text and word lists in $(SHARED).
# See docs/dictionary.md, docs/models.md and docs/architecture.md.

.PHONY: training-inputs regenerate models count-models detector measure-models measure-rules diff-findings fit

TOOLS := dictionaries/ko/tools
TOOL := OPENBLAS_NUM_THREADS=1 PYTHONPATH=$(TOOLS) $(BIN)/python
MODELS := dictionaries/ko/models
CHECKPOINT := .cache/detector.pt

.venv/training: pyproject.toml .venv/installed
	@$(STEP) "Installing the tools that train" $(INSTALL) '.[dev,training]'
	@touch $@

training-inputs: .venv/installed
	$(TOOL) $(TOOLS)/inputs.py $(SHARED)

regenerate: dictionary training-inputs .venv/training
	@command -v npm >/dev/null || { echo "make regenerate needs npm" >&2; exit 1; }
	@test -e /usr/share/dict/american-english || { echo "make regenerate needs Debian's wamerican" >&2; exit 1; }
	mkdir -p .cache && cd .cache && npm pack --silent dictionary-ko@2.0.0 && tar xzf dictionary-ko-2.0.0.tgz
	$(TOOL) $(TOOLS)/import_standard.py .cache/package/index.dic
	$(TOOL) $(TOOLS)/import_analysers.py $(SHARED)/corpus
	$(TOOL) $(TOOLS)/import_words.py $(SHARED)/corpus $(SHARED)/lexicon
	$(TOOL) $(TOOLS)/import_names.py $(SHARED)/lexicon
	$(TOOL) $(TOOLS)/train.py $(SHARED)/corpus
	$(MAKE) dictionary
	$(MAKE) models
	$(MAKE) measure-rules RULES=--all
	$(TOOL) $(TOOLS)/list_latin_words.py $(SHARED)
	$(MAKE) fit

# In this order: the detector reads the word counts.
models:
	$(MAKE) count-models
	$(MAKE) detector

count-models: training-inputs
	$(TOOL) -m models.count_words $(SHARED)/corpus $(MODELS)
	$(TOOL) -m models.train_ngrams $(SHARED)/corpus $(MODELS)

# START names a detector to go on from. A run that is interrupted resumes from its checkpoint.
detector: dictionary training-inputs .venv/training
	mkdir -p $(dir $(CHECKPOINT))
	$(TOOL) -m models.train_detector $(SHARED) $(MODELS) $(CHECKPOINT) $(if $(START),--start $(START))
	rm $(CHECKPOINT)

# TUNING names folders of errors/ and clean/ that hold none of the parts that are only scored.
measure-models: .venv/installed
	$(TOOL) -m models.measure $(MODELS) $(TUNING)

# RULES names some rules, and may add --all or --show N.
measure-rules: dictionary
	@$(TOOL) $(TOOLS)/measure_rules.py $(SHARED) $(RULES)

# OTHER names another checkout, in which `make dictionary` has been run. TEXT names files to check.
diff-findings: dictionary
	@$(TOOL) $(TOOLS)/diff_findings.py $(OTHER) $(or $(TEXT),--corpus $(SHARED)/corpus)

fit: dictionary training-inputs
	$(TOOL) $(TOOLS)/fit.py $(SHARED)
