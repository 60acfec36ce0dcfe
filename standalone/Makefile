# libthermalfuncs without R, for ELF systems such as Linux. It needs GNU make, a C compiler and GSL:
#   make -C standalone install PREFIX=$HOME/.local
# With GSL=no it has only the default method, and needs no GSL.

PREFIX ?= /usr/local
LIBDIR ?= $(PREFIX)/lib
BUILD ?= build
CFLAGS ?= -O2

version := $(shell sed -n 's/^Version: //p' ../DESCRIPTION)
soname := libthermalfuncs.so.0
include ../src/Makevars.in
ifeq ($(GSL),no)
wanted := api/default_method.o kernel/% special/turns.o special/tables/%
else
GSL_CFLAGS ?= $(shell gsl-config --cflags)
GSL_LIBS ?= $(or $(shell gsl-config --libs),$(error GSL is missing: install libgsl-dev or gsl))
wanted := api/% kernel/% methods/% special/%
endif
objects := $(addprefix $(BUILD)/,$(filter $(wanted),$(OBJECTS)))

$(BUILD)/$(soname): $(objects) exports.map
	$(CC) -shared $(LDFLAGS) -Wl,-soname,$(soname) -Wl,--version-script=exports.map -o $@ \
	  $(objects) $(GSL_LIBS) -lm

$(BUILD)/%.o: ../src/%.c $(wildcard ../src/*/*.h ../inst/include/*.h)
	@mkdir -p $(@D)
	$(CC) -I../inst/include $(GSL_CFLAGS) $(CPPFLAGS) $(CFLAGS) -fPIC -c -o $@ $<

install: $(BUILD)/$(soname)
	install -D -m 755 $< "$(DESTDIR)$(LIBDIR)/$(soname)"
	ln -sf $(soname) "$(DESTDIR)$(LIBDIR)/libthermalfuncs.so"
	install -D -m 644 ../inst/include/thermalfuncs.h "$(DESTDIR)$(PREFIX)/include/thermalfuncs.h"
	install -d "$(DESTDIR)$(LIBDIR)/pkgconfig"
	sed -e 's|@PREFIX@|$(PREFIX)|' -e 's|@LIBDIR@|$(LIBDIR)|' -e 's|@VERSION@|$(version)|' \
	  thermalfuncs.pc.in >"$(DESTDIR)$(LIBDIR)/pkgconfig/thermalfuncs.pc"

clean:
	rm -rf $(BUILD)

.PHONY: install clean
