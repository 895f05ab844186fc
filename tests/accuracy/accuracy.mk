.PHONY: accuracy

# PEERS=--peers also scores the peers, which `make bench` installs.
accuracy: $(READY)
	PYTHONPATH=dictionaries/ko/tools $(if $(PEERS),$(BENCH),$(BIN))/python -m tests.accuracy.report $(SHARED)/eval $(PEERS)
