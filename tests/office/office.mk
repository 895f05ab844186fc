.PHONY: test-office-samples bench-office

# DOCUMENTS=FOLDER takes other real documents.
test-office-samples: $(READY)
	$(BIN)/pip install --quiet --disable-pip-version-check hwpkit==1.0.0
	$(BIN)/python -m tests.office.samples $(or $(DOCUMENTS),$(SHARED)/documents)

bench-office: $(READY)
	$(BIN)/python -m tests.benchmarks.office_reading $(or $(TEXT),$(wildcard $(SHARED)/eval/clean/*.txt))
