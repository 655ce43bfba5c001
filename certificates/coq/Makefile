# `make` checks every proof, with nothing but Coq or Rocq. It always starts from the sources, so that
# no compiled file that came with them is believed. _CoqProject lists the sources in order.

COQC ?= $(if $(shell command -v coqc 2>/dev/null),coqc,rocq compile)
# Rocq 9 prefers `From Stdlib` to `From Coq`, but Coq 8 knows only the latter.
WARNINGS := -w -unknown-warning,-deprecated-from-Coq
SOURCES := $(filter %.v,$(shell cat _CoqProject))

.PHONY: all clean $(SOURCES)
.NOTPARALLEL:

all: clean $(SOURCES)
	@echo "Coq accepted all $(words $(SOURCES)) files."

$(SOURCES):
	$(COQC) -q $(WARNINGS) -R . Certifier $@

clean:
	@rm -f *.vo *.vok *.vos *.glob .*.aux .lia.cache .nia.cache .nra.cache
