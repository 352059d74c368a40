#include <stdint.h>

int64_t app_setting(void);

int64_t ask_twice(void) { return app_setting() + app_setting(); }
