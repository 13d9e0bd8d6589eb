// A thread pool that runs numbered work items.
#ifndef OCT_OS_WORKERS_H
#define OCT_OS_WORKERS_H

#include "base/error.h"

enum { OCT_MAX_WORKERS = 1024 };

typedef struct oct_workers oct_workers;

// `count` includes the calling thread; 0 means one for each processor that the process may use.
// Where the system allows fewer threads, or too little memory, there are fewer workers.
oct_workers *oct_workers_create(int count, oct_error *error);
void oct_workers_destroy(oct_workers *workers);
int oct_workers_count(const oct_workers *workers);

// `worker` is below oct_workers_count, and is 0 on the calling thread.
typedef void oct_worker_function(void *user, int item, int worker);

// Runs items 0 to `item_count` - 1, each on the next free worker, and waits for them all. One
// thread at a time may call it.
void oct_workers_run(oct_workers *workers, int item_count, oct_worker_function *function,
                     void *user);

#endif
