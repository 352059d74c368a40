#include <stdint.h>

int8_t negated(int8_t);

int16_t mix(int8_t a, int16_t b, uint16_t c, float d) { return (int16_t)(negated(a) + b + c + (int32_t)d); }
