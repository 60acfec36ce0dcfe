.onLoad <- function(libname, pkgname) {
  if (!in_forked_child()) {
    .Call(C_allow_threads)
  }
}

# The parent may have used OpenMP through another package before this one was loaded. The function
# that knows is not exported, so its absence must not matter.
in_forked_child <- function() {
  is_child <- if (isNamespaceLoaded("parallel")) asNamespace("parallel")$isChild
  is.function(is_child) && is_child()
}

# For tests and benchmarks. Returns the name of the path that is then in use.
use_portable_path <- function(portable) {
  .Call(C_use_portable_path, portable)
}
