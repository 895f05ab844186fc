# Trains dictionaries/ko/models from the text in $(SHARED)/corpus; see docs/models.md.

.PHONY: models count-models detector measure-models

MODELS := dictionaries/ko/models
MODEL_TOOL := OPENBLAS_NUM_THREADS=1 PYTHONPATH=dictionaries/ko/tools $(BIN)/python -m
CHECKPOINT := .cache/detector.pt
DETECTOR_STEPS ?= 26000

# In this order: the detector reads the word counts.
models:
	$(MAKE) count-models
	$(MAKE) detector

count-models: .venv/installed
	$(MODEL_TOOL) models.count_words $(SHARED)/corpus $(MODELS)
	$(MODEL_TOOL) models.train_ngrams $(SHARED)/corpus $(MODELS)

# A run that is interrupted resumes from its checkpoint.
detector: .venv/installed
	$(BIN)/pip install --quiet --disable-pip-version-check --editable '.[dev,training]'
	mkdir -p $(dir $(CHECKPOINT))
	$(MODEL_TOOL) models.train_detector $(SHARED)/corpus $(MODELS) $(CHECKPOINT) $(DETECTOR_STEPS)
	rm $(CHECKPOINT)

# TUNING names folders of errors/ and clean/ that hold none of the parts that are only scored.
measure-models: .venv/installed
	$(MODEL_TOOL) models.measure $(MODELS) $(TUNING)
