#include "os/workers.h"

#include "os/memory.h"
#include "os/thread.h"

#include <stdatomic.h>
#include <stdlib.h>

// Stacks count against `ulimit -d`, so they are smaller than the default 8 MB.
#define STACK_BYTES ((size_t)1 << 20)

typedef struct worker_thread {
    oct_workers *workers;
    oct_thread thread;
} worker_thread;

struct oct_workers {
    oct_mutex lock;
    oct_condition started, finished;
    unsigned round;
    int busy;
    bool quitting;

    oct_worker_function *function;
    void *user;
    int item_count;
    atomic_int next_item;

    int count;
    worker_thread members[];
};

// Each worker's stack and scratch take a few MB, and must leave most of `ulimit -d` to the
// function.
static int affordable_count(void) {
    enum { BYTES_EACH = 32 << 20 };
    const uint64_t count = 1 + oct_process_memory_limit() / BYTES_EACH;
    return count < OCT_MAX_WORKERS ? (int)count : OCT_MAX_WORKERS;
}

static void run_items(oct_workers *workers, int index) {
    for (int item = workers->next_item++; item < workers->item_count; item = workers->next_item++)
        workers->function(workers->user, item, index);
}

static void run_worker(void *argument) {
    worker_thread *self = argument;
    oct_workers *workers = self->workers;
    oct_mutex_lock(&workers->lock);
    for (unsigned done = 0;; done++) {
        while (workers->round == done && !workers->quitting)
            oct_condition_wait(&workers->started, &workers->lock);
        if (workers->quitting)
            break;
        oct_mutex_unlock(&workers->lock);
        run_items(workers, (int)(self - workers->members));
        oct_mutex_lock(&workers->lock);
        if (--workers->busy == 0)
            oct_condition_notify(&workers->finished);
    }
    oct_mutex_unlock(&workers->lock);
}

oct_workers *oct_workers_create(int count, oct_error *error) {
    if (count <= 0)
        count = oct_processor_count();
    const int max_count = affordable_count();
    count = count < max_count ? count : max_count;
    oct_workers *workers = calloc(1, sizeof *workers + (size_t)count * sizeof(worker_thread));
    if (!workers) {
        oct_fail_no_memory(error);
        return NULL;
    }
    for (workers->count = 1; workers->count < count; workers->count++) {
        worker_thread *member = &workers->members[workers->count];
        *member = (worker_thread){workers, {.stack_bytes = STACK_BYTES}};
        if (!oct_thread_start(&member->thread, run_worker, member, &(oct_error){0}))
            break;
    }
    return workers;
}

void oct_workers_destroy(oct_workers *workers) {
    if (!workers)
        return;
    oct_mutex_lock(&workers->lock);
    workers->quitting = true;
    oct_condition_notify(&workers->started);
    oct_mutex_unlock(&workers->lock);
    for (int i = 1; i < workers->count; i++)
        oct_thread_join(workers->members[i].thread);
    free(workers);
}

int oct_workers_count(const oct_workers *workers) {
    return workers->count;
}

void oct_workers_run(oct_workers *workers, int item_count, oct_worker_function *function,
                     void *user) {
    oct_mutex_lock(&workers->lock);
    workers->function = function;
    workers->user = user;
    workers->item_count = item_count;
    workers->next_item = 0;
    workers->busy = workers->count - 1;
    workers->round++;
    oct_condition_notify(&workers->started);
    oct_mutex_unlock(&workers->lock);

    run_items(workers, 0);

    oct_mutex_lock(&workers->lock);
    while (workers->busy > 0)
        oct_condition_wait(&workers->finished, &workers->lock);
    oct_mutex_unlock(&workers->lock);
}
