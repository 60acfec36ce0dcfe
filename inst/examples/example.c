#include <stdio.h>

#include <thermalfuncs.h>

int main(void) {
  for (int derivative = 0; derivative <= 2; derivative++) {
    double value = 0;
    thermalfuncs_status status = thermalfuncs_j(THERMALFUNCS_BOSON, derivative, 100, &value);
    if (status != THERMALFUNCS_OK) {
      puts(thermalfuncs_status_message(status));
      return 1;
    }
    printf("J_B(100), derivative %d: %.13e\n", derivative, value);
  }
  return 0;
}
