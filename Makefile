# Builds into build/, laid out as installed. conf-cc and conf-home hold the settings.

B = build
CC := $(shell head -n 1 conf-cc)
PREFIX := $(shell head -n 1 conf-home)
CHECKS = -std=c11 -D_DEFAULT_SOURCE -Isrc -Wall -Wextra -Wshadow -Wstrict-prototypes -Wvla
COMPILE = $(CC) $(CHECKS) -ffunction-sections -fdata-sections $(CFLAGS)

# Libraries named in STATIC are linked from their archives. Programs then start a little sooner, but
# the system's security updates no longer reach them.
STATIC =
library = $(if $(filter $1,$(STATIC)),-l:lib$1.a,-l$1)

# tinycdb comes first and always from its archive: skalibs has other functions with the same names.
LIBS = -Wl,--gc-sections,--as-needed,-z,now -l:libcdb.a $(foreach name,skarnet pcre2-8 md idn2 crypt resolv,$(call library,$(name)))

# Without SQLite there are no web pages, and all else is built.
WITHOUT := $(shell $(CC) $(CFLAGS) -E -include sqlite3.h -x c /dev/null >/dev/null 2>&1 || echo src/web/% src/catalogue/%)
SOURCES := $(filter-out $(WITHOUT),$(wildcard src/*/*.c))
MAINS := $(filter $(wildcard src/*/ll-*.c),$(SOURCES))
PARTS := $(filter-out $(MAINS),$(SOURCES))
PROGRAMS := $(addprefix $(B)/bin/,$(basename $(notdir $(MAINS))))
HELPERS := $(patsubst tests/helpers/%.c,$(B)/helpers/%,$(wildcard tests/helpers/*.c))
TEMPLATES := $(patsubst lists-template/%,$(B)/share/lancelot/%,$(shell find lists-template -type f))
PAGES := $(wildcard doc/man/*.[1-8])
MANUAL := $(foreach page,$(PAGES),$(B)/share/man/man$(subst .,,$(suffix $(page)))/$(notdir $(page)))
SANITIZE = -fsanitize=address,undefined -fno-sanitize-recover=all
FUZZ_CC = clang -O1 -g $(SANITIZE)
JOBS := -j$(shell getconf _NPROCESSORS_ONLN)

all: $(PROGRAMS) $(TEMPLATES) $(MANUAL)

$(B)/obj/%.o: src/%.c conf-cc Makefile
	@mkdir -p $(@D)
	$(COMPILE) -MMD -c -o $@ $<

$(B)/obj/lancelot.a: $(PARTS:src/%.c=$(B)/obj/%.o)
	rm -f $@
	$(AR) qcs $@ $^

$(B)/bin/ll-auth-gpg: LIBS += -lgpgme -lgpg-error
$(B)/bin/ll-web $(B)/bin/ll-index: LIBS += -lsqlite3

.SECONDEXPANSION:
$(PROGRAMS): $(B)/bin/%: $$(subst src/,$(B)/obj/,$$(basename $$(wildcard src/*/%.c))).o $(B)/obj/lancelot.a
	@mkdir -p $(@D)
	$(COMPILE) $(LDFLAGS) -o $@ $^ $(LIBS)

$(B)/helpers/%: tests/helpers/%.c $(B)/obj/lancelot.a
	@mkdir -p $(@D)
	$(COMPILE) $(LDFLAGS) -o $@ $^ $(LIBS)

$(B)/share/lancelot/%: lists-template/%
	@install -D -m 644 $< $@

$(B)/share/man/%: doc/man/$$(notdir $$*)
	@install -D -m 644 $< $@

# Installs the packages that are missing, then builds.
NEEDS = test
ready:
	@tests/packages build $(NEEDS)
	@$(MAKE) -s $(JOBS) all $(HELPERS)

demo: NEEDS = demo
demo: ready
	@tests/demo $(B)

demo-web: NEEDS = demo-web
demo-web: ready
	@tests/web/demo $(B)

# ONLY may name files of tests/t, such as ONLY='auth posts'.
test: ready
	@tests/run $(B) $(ONLY:%=tests/t/%.sh)

test-sanitized:
	@$(MAKE) -s test B=build-sanitized CFLAGS='$(CFLAGS) -O1 -U_FORTIFY_SOURCE $(SANITIZE)'

# With the fallbacks for other systems in place of what only Linux has.
test-portable:
	@$(MAKE) -s test B=build-portable CFLAGS='$(CFLAGS) -DLL_PORTABLE'

test-faults: ready
	@TEST_SECONDS=900 tests/run $(B) tests/faults/*.sh

test-limits: ready
	@TEST_SECONDS=900 tests/run $(B) tests/limits/*.sh

test-postfix test-exim test-qmail test-mlmmj test-install test-upgrade: test-%: ready
	@tests/system/$* $(B)

test-sites: ready
	@tests/system/debian $(B) exim
	@tests/system/debian $(B) opensmtpd

test-web: NEEDS = test web
test-web: ready
	@tests/web/run $(B)

FUZZ_SECONDS = 300

fuzz:
	@tests/packages build fuzz
	@$(MAKE) -s $(JOBS) B=build-fuzz build-fuzz/obj/lancelot.a CC='$(FUZZ_CC) -fsanitize=fuzzer-no-link'
	@tests/fuzz/run build-fuzz $(FUZZ_SECONDS) '$(FUZZ_CC) -fsanitize=fuzzer $(CHECKS)' '$(LIBS)'

bench: NEEDS = test bench
bench: ready
	@tests/bench/run $(B)

lint:
	@tests/packages build lint
	@$(MAKE) -s $(JOBS) all
	@tests/lint $(B) $(CHECKS)

install: all
	packaging/install $(B) '$(DESTDIR)$(PREFIX)'

uninstall: all
	packaging/uninstall $(B) '$(DESTDIR)$(PREFIX)'

deb: NEEDS = deb
deb: ready
	packaging/deb $(B) $(B)

clean:
	rm -rf build build-*

.PHONY: all ready demo demo-web test test-sanitized test-portable test-faults test-limits test-postfix test-exim test-qmail \
	test-mlmmj test-install test-sites test-upgrade test-web fuzz bench lint install uninstall deb clean

-include $(wildcard $(B)/obj/*/*.d)
