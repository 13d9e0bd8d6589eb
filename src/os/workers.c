#include "os/workers.h"

#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <unistd.h>

// Stacks count against `ulimit -d`, so they are smaller than the usual 8 MB.
#define STACK_BYTES ((size_t)1 << 20)

typedef struct worker {
    oct_workers *team;
    pthread_t thread;
} worker;

struct oct_workers {
    pthread_mutex_t lock;
    pthread_cond_t started, finished;
    unsigned round;
    int busy;
    bool quitting;

    oct_worker_function *job;
    void *user;
    int pieces;
    atomic_int next_piece;

    int count;
    worker members[];
};

static int processor_count(void) {
#ifdef CPU_COUNT
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
        return CPU_COUNT(&allowed);
#endif
    const long online = sysconf(_SC_NPROCESSORS_ONLN);
    return online > 0 ? (int)online : 1;
}

// Each worker's stack and scratch take a few MB, and must leave most of `ulimit -d` to the job.
static int affordable_count(void) {
    enum { BYTES_EACH = 32 << 20 };
    struct rlimit limit;
    if (getrlimit(RLIMIT_DATA, &limit) != 0 || limit.rlim_cur / BYTES_EACH >= OCT_MAX_WORKERS)
        return OCT_MAX_WORKERS;
    return 1 + (int)(limit.rlim_cur / BYTES_EACH);
}

static void take_pieces(oct_workers *team, int index) {
    for (int piece = team->next_piece++; piece < team->pieces; piece = team->next_piece++)
        team->job(team->user, piece, index);
}

static void *serve(void *argument) {
    worker *self = argument;
    oct_workers *team = self->team;
    pthread_mutex_lock(&team->lock);
    for (unsigned done = 0;; done++) {
        while (team->round == done && !team->quitting)
            pthread_cond_wait(&team->started, &team->lock);
        if (team->quitting)
            break;
        pthread_mutex_unlock(&team->lock);
        take_pieces(team, (int)(self - team->members));
        pthread_mutex_lock(&team->lock);
        if (--team->busy == 0)
            pthread_cond_signal(&team->finished);
    }
    pthread_mutex_unlock(&team->lock);
    return NULL;
}

oct_workers *oct_workers_create(int count, oct_error *error) {
    if (count <= 0)
        count = processor_count();
    const int most = affordable_count();
    count = count < most ? count : most;
    oct_workers *team = calloc(1, sizeof *team + (size_t)count * sizeof(worker));
    if (!team) {
        oct_fail_no_memory(error);
        return NULL;
    }
    pthread_mutex_init(&team->lock, NULL);
    pthread_cond_init(&team->started, NULL);
    pthread_cond_init(&team->finished, NULL);
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, STACK_BYTES);
    for (team->count = 1; team->count < count; team->count++) {
        worker *member = &team->members[team->count];
        member->team = team;
        if (pthread_create(&member->thread, &attributes, serve, member) != 0)
            break;
    }
    pthread_attr_destroy(&attributes);
    return team;
}

void oct_workers_destroy(oct_workers *workers) {
    if (!workers)
        return;
    pthread_mutex_lock(&workers->lock);
    workers->quitting = true;
    pthread_cond_broadcast(&workers->started);
    pthread_mutex_unlock(&workers->lock);
    for (int i = 1; i < workers->count; i++)
        pthread_join(workers->members[i].thread, NULL);
    pthread_cond_destroy(&workers->finished);
    pthread_cond_destroy(&workers->started);
    pthread_mutex_destroy(&workers->lock);
    free(workers);
}

int oct_workers_count(const oct_workers *workers) {
    return workers->count;
}

void oct_workers_run(oct_workers *workers, int pieces, oct_worker_function *job, void *user) {
    pthread_mutex_lock(&workers->lock);
    workers->job = job;
    workers->user = user;
    workers->pieces = pieces;
    workers->next_piece = 0;
    workers->busy = workers->count - 1;
    workers->round++;
    pthread_cond_broadcast(&workers->started);
    pthread_mutex_unlock(&workers->lock);

    take_pieces(workers, 0);

    pthread_mutex_lock(&workers->lock);
    while (workers->busy > 0)
        pthread_cond_wait(&workers->finished, &workers->lock);
    pthread_mutex_unlock(&workers->lock);
}
