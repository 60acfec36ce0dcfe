// Mathematical constants and the generated tables of special/tables.
#ifndef THERMALFUNCS_CONSTANTS_H
#define THERMALFUNCS_CONSTANTS_H

#include <stdint.h>

static const double pi = 0x1.921fb54442d18p+1;
static const double euler_gamma = 0x1.2788cfc6fb619p-1;

enum { TURN_LIMBS = 24, BERNOULLI_TERMS = 50 };

// 1/(2 pi) in base 2^32, integer part first.
extern const uint32_t inverse_two_pi[TURN_LIMBS];

// B_2k / (2k)!
extern const double bernoulli_weight[BERNOULLI_TERMS + 1];

#endif
