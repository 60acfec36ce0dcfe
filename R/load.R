.onLoad <- function(libname, pkgname) {
  if (!in_forked_child()) {
    .Call(C_allow_threads)
  }
  setHook(packageEvent("Deriv", "onLoad"), register_deriv_rules)
  if (isNamespaceLoaded("Deriv")) {
    register_deriv_rules()
  }
}

# The parent may have used OpenMP through another package before this one was loaded. The function
# that knows is not exported, so its absence must not matter.
in_forked_child <- function() {
  is_child <- if (isNamespaceLoaded("parallel")) asNamespace("parallel")$isChild
  is.function(is_child) && is_child()
}

# For tests and benchmarks: runs the kernel on this processor's fastest path, or its second fastest,
# and so on. Returns the path's name, or NULL if there are not that many.
choose_path <- function(rank) {
  .Call(C_choose_path, rank)
}
