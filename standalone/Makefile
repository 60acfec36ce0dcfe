# libthermalfuncs without R, for Linux, macOS and Windows (MinGW, as in MSYS2). It needs GNU make, a C
# compiler and GSL:
#   make -C standalone install PREFIX=$HOME/.local
# With GSL=no it has only the default method, and needs no GSL.

PREFIX ?= /usr/local
LIBDIR ?= $(PREFIX)/lib
BUILD ?= build
CFLAGS ?= -O2

# Not every shell expands the ~ of PREFIX=~/x, and pkg-config needs absolute paths.
absolute = $(if $(filter /%,$(firstword $1)),$1,$(if $(filter ~ ~/%,$(firstword $1)),$(patsubst ~%,$(HOME)%,$1),$(CURDIR)/$1))
override PREFIX := $(call absolute,$(PREFIX))
override LIBDIR := $(call absolute,$(LIBDIR))

version := $(shell sed -n 's/^Version: //p' ../DESCRIPTION)
target := $(shell $(CC) -dumpmachine)

# Programs load `library`, and linkers and Mathematica look for `plain_name`. Each kind of library
# exports the public header's functions alone.
ifneq ($(findstring mingw,$(target))$(findstring windows,$(target)),)
library := libthermalfuncs.dll
plain_name := $(library)
# With GSL inside it, the DLL loads whatever the PATH is.
link := -shared -static -Wl,--version-script=exports.map -Wl,--out-implib,$(BUILD)/$(library).a
else ifneq ($(findstring darwin,$(target))$(findstring macos,$(target)),)
library := libthermalfuncs.0.dylib
plain_name := libthermalfuncs.dylib
link := -dynamiclib -install_name @rpath/$(library) '-Wl,-exported_symbol,_thermalfuncs_*'
else
library := libthermalfuncs.so.0
plain_name := libthermalfuncs.so
link := -shared -Wl,-soname,$(library) -Wl,--version-script=exports.map
endif

include ../src/Makevars.in
ifeq ($(GSL),no)
wanted := api/default_method.o kernel/% special/turns.o special/tables/%
else
GSL_CFLAGS ?= $(shell gsl-config --cflags)
GSL_LIBS ?= $(or $(shell gsl-config --libs),$(error GSL is missing: install libgsl-dev or gsl))
wanted := api/% kernel/% methods/% special/%
endif
objects := $(addprefix $(BUILD)/,$(filter $(wanted),$(OBJECTS)))

compile := $(CC) -I../inst/include $(GSL_CFLAGS) $(CPPFLAGS) $(CFLAGS) -fPIC
settings := $(subst ','\'',$(compile) $(LDFLAGS) $(GSL_LIBS) GSL=$(GSL))

# The self-check cannot run if the compiler is for another machine. Otherwise 42 is its refusal.
$(BUILD)/$(library): $(objects) exports.map self_check.c
	$(compile) $(LDFLAGS) -o $(BUILD)/self_check self_check.c $(objects) $(GSL_LIBS) -lm
	@said=$$($(BUILD)/self_check 2>/dev/null); [ $$? != 42 ] || { echo "$$said" >&2; exit 1; }
	$(CC) $(LDFLAGS) $(link) -o $@ $(objects) $(GSL_LIBS) -lm
	[ $(plain_name) = $(library) ] || ln -sf $(library) $(BUILD)/$(plain_name)

$(BUILD)/library.a: $(objects)
	rm -f $@ && $(AR) qcs $@ $(objects)

$(BUILD)/%.o: ../src/%.c $(wildcard ../src/*/*.h ../inst/include/*.h) $(BUILD)/settings
	@mkdir -p $(@D)
	$(compile) -c -o $@ $<

# Rewritten only when the settings change, and then everything is built again.
$(BUILD)/settings: always
	@mkdir -p $(@D)
	@echo '$(settings)' | cmp -s - $@ || echo '$(settings)' >$@

install: $(BUILD)/$(library)
	install -d "$(DESTDIR)$(LIBDIR)/pkgconfig" "$(DESTDIR)$(PREFIX)/include"
	install -m 644 ../inst/include/thermalfuncs.h "$(DESTDIR)$(PREFIX)/include"
ifeq ($(suffix $(library)),.dll)
	install -d "$(DESTDIR)$(PREFIX)/bin"
	install -m 755 $< "$(DESTDIR)$(PREFIX)/bin"
	install -m 644 $<.a "$(DESTDIR)$(LIBDIR)"
else
	install -m 755 $< "$(DESTDIR)$(LIBDIR)"
	ln -sf $(library) "$(DESTDIR)$(LIBDIR)/$(plain_name)"
endif
	sed -e 's|@PREFIX@|$(PREFIX)|' -e 's|@LIBDIR@|$(LIBDIR)|' -e 's|@VERSION@|$(version)|' \
	  thermalfuncs.pc.in >"$(DESTDIR)$(LIBDIR)/pkgconfig/thermalfuncs.pc"

clean:
	rm -rf $(BUILD)

.PHONY: always install clean
