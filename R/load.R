.onLoad <- function(libname, pkgname) {
  .Call(C_check_arithmetic)
  setHook(packageEvent("Deriv", "onLoad"), register_deriv_rules)
  if (isNamespaceLoaded("Deriv")) {
    register_deriv_rules()
  }
}

# The compiled code stays loaded, since other packages may hold pointers to it.
.onUnload <- function(libpath) {
  event <- packageEvent("Deriv", "onLoad")
  others <- Filter(function(hook) !identical(hook, register_deriv_rules), getHook(event))
  setHook(event, if (length(others) > 0) others, "replace")
  if (isNamespaceLoaded("Deriv")) {
    remove_deriv_rules()
  }
}

# For tests and benchmarks: runs the kernel on this processor's fastest path, or its second fastest,
# and so on. Returns the path's name, or NULL if there are not that many.
choose_path <- function(rank) {
  .Call(C_choose_path, rank)
}
