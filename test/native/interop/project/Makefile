ORIC ?= oric
# Empty, or --debug for the checking runtime.
ORICFLAGS ?=
CFLAGS += -Wall -Wextra -Werror $(shell $(ORIC) flags --cflags)
LDLIBS += $(shell $(ORIC) flags --obj $(ORICFLAGS))

host: host.o words.o numbers.o

host.o: words.h numbers.h

%.h: %.arc
	$(ORIC) build $< --emit header -o $@

%.o: %.arc
	$(ORIC) build $(ORICFLAGS) $< -o $@
