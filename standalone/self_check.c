// Stops the build of the library if the flags have broken its arithmetic.
#include <stdio.h>

#include "../src/kernel/kernel.h"

int main(void) {
  volatile double tiny = 1e-300; // linking with -ffast-math flushes the product to 0
  if (arithmetic_holds() && tiny * 1e-10 != 0)
    return 0;
  puts(BROKEN_ARITHMETIC);
  return 42;
}
