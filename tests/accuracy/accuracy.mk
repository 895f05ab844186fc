.PHONY: accuracy fit

fit: $(READY)
	OPENBLAS_NUM_THREADS=1 $(BIN)/python dictionaries/ko/tools/fit.py $(SHARED)

# PEERS=--peers also scores the peers, which `make bench` installs.
accuracy: $(READY)
	$(if $(PEERS),$(BENCH),$(BIN))/python -m tests.accuracy.report $(SHARED)/eval $(PEERS)
