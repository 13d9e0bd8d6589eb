// A timer that interrupts a thread wherever it is, and a jump out of the interrupted code.
#ifndef OCT_OS_ALARM_H
#define OCT_OS_ALARM_H

#include "base/error.h"

// Interrupts the calling thread to call `handler` after `seconds`, and then every `period`. The
// handler may do only what a signal handler may. A thread has one alarm at a time. The error is
// only the cause.
bool oct_alarm_start(double seconds, double period, void (*handler)(void), oct_error *error);
void oct_alarm_stop(void);

typedef struct oct_jump_target oct_jump_target;

// Calls `run`, and returns early if this thread calls oct_jump with the target meanwhile.
void oct_run_with_jump_target(void (*run)(void *user, oct_jump_target *target), void *user);
// An alarm's handler may call it.
_Noreturn void oct_jump(oct_jump_target *target);

#endif
