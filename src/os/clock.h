#ifndef OCT_OS_CLOCK_H
#define OCT_OS_CLOCK_H

// Seconds from an arbitrary start, on a clock that never goes back.
double oct_seconds(void);

#endif
