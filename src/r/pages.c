#include "pages.h"

#include <stdint.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/mman.h>
#endif

// Faulting in fresh memory page by page can cost several times as much as computing the values. So
// a long result asks for huge pages, and a shorter one for all its pages at once. Both are hints.
static void prepare_pages(char *start, size_t bytes) {
#if defined(MADV_HUGEPAGE) && defined(MADV_POPULATE_WRITE)
  const size_t huge_page = (size_t)1 << 21, page = (size_t)sysconf(_SC_PAGESIZE);
  if (bytes < 32 * page)
    return;
  size_t unit = bytes >= 2 * huge_page ? huge_page : page, skipped = -(uintptr_t)start % unit;
  start += skipped;
  bytes = (bytes - skipped) / unit * unit;
  unsigned char resident = 1;
  if (unit == huge_page)
    madvise(start, bytes, MADV_HUGEPAGE);
  else if (mincore(start + bytes - page, page, &resident) == 0 && !(resident & 1))
    madvise(start, bytes, MADV_POPULATE_WRITE);
#else
  (void)start, (void)bytes;
#endif
}

SEXP allocate_result(R_xlen_t length) {
  SEXP result = Rf_allocVector(REALSXP, length);
  if (length > 4096) // spares a short call the question of the page size
    prepare_pages((char *)REAL(result), (size_t)length * sizeof(double));
  return result;
}
