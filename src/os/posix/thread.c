#include "os/thread.h"

#include "os/posix/posix.h"

#include <pthread.h>
#include <sched.h>
#include <string.h>
#include <unistd.h>

// The static initializers of glibc and musl are all zeros.
#define FITS(type, storage) (sizeof(type) <= sizeof(storage) && _Alignof(type) <= _Alignof(storage))
_Static_assert(FITS(pthread_mutex_t, oct_mutex) && FITS(pthread_cond_t, oct_condition) &&
                   FITS(pthread_once_t, oct_once) && FITS(pthread_t, uint64_t),
               "the storage in os/thread.h is large enough, and aligned");

void oct_mutex_lock(oct_mutex *mutex) {
    pthread_mutex_lock((pthread_mutex_t *)mutex);
}

void oct_mutex_unlock(oct_mutex *mutex) {
    pthread_mutex_unlock((pthread_mutex_t *)mutex);
}

void oct_condition_wait(oct_condition *condition, oct_mutex *mutex) {
    pthread_cond_wait((pthread_cond_t *)condition, (pthread_mutex_t *)mutex);
}

bool oct_condition_wait_until(oct_condition *condition, oct_mutex *mutex, double deadline) {
    const struct timespec until = oct_timespec_of(deadline);
    return pthread_cond_clockwait((pthread_cond_t *)condition, (pthread_mutex_t *)mutex,
                                  CLOCK_MONOTONIC, &until) == 0;
}

void oct_condition_notify(oct_condition *condition) {
    pthread_cond_broadcast((pthread_cond_t *)condition);
}

void oct_condition_notify_one(oct_condition *condition) {
    pthread_cond_signal((pthread_cond_t *)condition);
}

void oct_call_once(oct_once *once, void (*run)(void)) {
    pthread_once((pthread_once_t *)once, run);
}

static void *run_thread(void *argument) {
    const oct_thread *thread = argument;
    thread->run(thread->user);
    return NULL;
}

bool oct_thread_start(oct_thread *thread, void (*run)(void *user), void *user, oct_error *error) {
    thread->run = run;
    thread->user = user;
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    if (thread->stack_bytes > 0)
        pthread_attr_setstacksize(&attributes, thread->stack_bytes);
    pthread_t started;
    const int code = pthread_create(&started, &attributes, run_thread, thread);
    pthread_attr_destroy(&attributes);
    if (code != 0)
        return oct_fail(error, OCTRAY_SYSTEM_FAILED, "cannot start a thread: %s", strerror(code));
    thread->storage = (uintptr_t)started;
    return true;
}

void oct_thread_join(oct_thread thread) {
    pthread_join((pthread_t)thread.storage, NULL);
}

void oct_thread_detach(oct_thread thread) {
    pthread_detach((pthread_t)thread.storage);
}

int oct_processor_count(void) {
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
        return CPU_COUNT(&allowed);
    const long online = sysconf(_SC_NPROCESSORS_ONLN);
    return online > 0 ? (int)online : 1;
}
