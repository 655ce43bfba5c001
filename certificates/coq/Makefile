# `make` checks the proofs, with nothing but Coq or Rocq. It always starts from the sources, so that
# no compiled file that came with them is believed. `make -j4` uses four processors.
#
# In a bundle, `make` checks Claims.v and the files that it needs. `make everything` checks all that
# _CoqProject lists, and so does `make` where there is no Claims.v.

COQC ?= $(if $(shell command -v coqc 2>/dev/null),coqc,rocq compile)
# Rocq 9 prefers `From Stdlib` to `From Coq`, but Coq 8 knows only the latter.
WARNINGS := -w -unknown-warning,-deprecated-from-Coq
SOURCES := $(filter %.v,$(shell cat _CoqProject))
COMPILED := *.vo *.vok *.vos *.glob .*.aux

# The sources that a file names in its lines `From Certifier Require ...`.
named_in = $(subst ., ,$(shell grep '^From Certifier Require' $1))
needed_by = $(foreach module,$(call named_in,$1),$(filter $(module).v %/$(module).v,$(SOURCES)))

.PHONY: all everything clean $(SOURCES)

all: $(or $(filter Claims.v,$(SOURCES)),$(SOURCES))
	@echo "Coq accepted all files above."

everything: $(SOURCES)
	@echo "Coq accepted all $(words $(SOURCES)) files."

$(foreach source,$(SOURCES),$(eval $(source): $(call needed_by,$(source))))

$(SOURCES): clean
	$(COQC) -q $(WARNINGS) -R . Certifier $@

clean:
	@rm -f $(COMPILED) $(addprefix */,$(COMPILED)) .lia.cache .nia.cache .nra.cache
