# `make` checks the proofs, with nothing but Coq or Rocq. It always starts from the sources, so that
# no compiled file that came with them is believed. _CoqProject lists all sources in order.
# In a bundle, `make` checks those that Claims.needs lists, and `make everything` checks them all.

COQC ?= $(if $(shell command -v coqc 2>/dev/null),coqc,rocq compile)
# Rocq 9 prefers `From Stdlib` to `From Coq`, but Coq 8 knows only the latter.
WARNINGS := -w -unknown-warning,-deprecated-from-Coq
SOURCES := $(filter %.v,$(shell cat _CoqProject))
NEEDED := $(if $(wildcard Claims.needs),$(shell cat Claims.needs),$(SOURCES))
COMPILED := *.vo *.vok *.vos *.glob .*.aux

.PHONY: all everything clean $(SOURCES)
.NOTPARALLEL:

all: clean $(NEEDED)
	@echo "Coq accepted all $(words $(NEEDED)) files."

everything: clean $(SOURCES)
	@echo "Coq accepted all $(words $(SOURCES)) files."

$(SOURCES):
	$(COQC) -q $(WARNINGS) -R . Certifier $@

clean:
	@rm -f $(COMPILED) $(addprefix */,$(COMPILED)) .lia.cache .nia.cache .nra.cache
