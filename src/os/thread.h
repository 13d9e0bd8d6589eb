// Threads, mutexes and condition variables.
#ifndef OCT_OS_THREAD_H
#define OCT_OS_THREAD_H

#include "base/error.h"

// Zeroed, these three are ready for use, and they need no destruction. Do not move one in use.
typedef struct oct_mutex {
    uint64_t storage[6];
} oct_mutex;

typedef struct oct_condition {
    uint64_t storage[6];
} oct_condition;

typedef struct oct_once {
    uint64_t storage;
} oct_once;

void oct_mutex_lock(oct_mutex *mutex);
void oct_mutex_unlock(oct_mutex *mutex);

// Both may return for no reason, so call them in a loop. The second returns false once
// oct_seconds has reached the deadline, which may be INFINITY.
void oct_condition_wait(oct_condition *condition, oct_mutex *mutex);
bool oct_condition_wait_until(oct_condition *condition, oct_mutex *mutex, double deadline);
// Wakes every waiting thread.
void oct_condition_notify(oct_condition *condition);
// Wakes one, for an item that any of many threads may take.
void oct_condition_notify_one(oct_condition *condition);

// Calls `run` the first time. Other callers wait until it has returned.
void oct_call_once(oct_once *once, void (*run)(void));

typedef struct oct_thread {
    size_t stack_bytes; // may be set before the start; 0 gives the system's default
    void (*run)(void *user);
    void *user;
    uint64_t storage;
} oct_thread;

// `thread` must stay in place until `run` is called. Join or detach every thread that started.
bool oct_thread_start(oct_thread *thread, void (*run)(void *user), void *user, oct_error *error);
void oct_thread_join(oct_thread thread);
void oct_thread_detach(oct_thread thread);

// How many processors the process may use.
int oct_processor_count(void);

#endif
