.PHONY: accuracy

# PEERS=--peers also scores the peers, which `make bench` installs.
accuracy: $(READY)
	$(if $(PEERS),$(BENCH),$(BIN))/python tests/accuracy/report.py $(SHARED)/eval $(PEERS)
