// The monotonic clock, sleeping, and calendar time as text.
#ifndef OCT_OS_CLOCK_H
#define OCT_OS_CLOCK_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

// Seconds from an arbitrary start, on a clock that never goes back. Signal handlers may call it.
double oct_seconds(void);
// A signal may cut it short.
void oct_sleep(double seconds);

// As strftime, for `seconds` since 1970, in local time or in UTC. The text is empty on failure.
void oct_format_time(char *text, size_t size, const char *format, int64_t seconds, bool is_local);

#endif
