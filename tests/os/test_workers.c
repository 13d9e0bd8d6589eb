#include "os/workers.h"
#include "support/test.h"

#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>
#include <sys/resource.h>

enum { MOST_ITEMS = 500, WORKER_COUNT = 4 };

typedef struct run_log {
    pthread_t caller;
    int worker_count;
    int runs[MOST_ITEMS];
    atomic_bool is_busy[OCT_MAX_WORKERS];
    atomic_int faults;
} run_log;

static oct_workers *create(int count) {
    oct_workers *workers = NULL;
    assert_ok(workers = oct_workers_create(count, &error));
    return workers;
}

static void record(void *user, int item, int worker) {
    run_log *log = user;
    const bool is_caller = pthread_equal(pthread_self(), log->caller);
    log->faults += worker >= log->worker_count || (worker == 0) != is_caller;
    log->faults += atomic_exchange(&log->is_busy[worker], true);
    if (item % 100 == 1)
        sched_yield();
    log->runs[item]++;
    log->is_busy[worker] = false;
}

static void each_item_runs_once_before_the_call_returns(void **state) {
    const int counts[] = {1, 2, 3, 16}, sizes[] = {0, 1, 2, 15, MOST_ITEMS};
    for (size_t i = 0; i < sizeof counts / sizeof *counts; i++) {
        oct_workers *workers = create(counts[i]);
        assert_int_equal(oct_workers_count(workers), counts[i]);
        for (int round = 0; round < 50; round++) {
            const int items = sizes[round % 5];
            run_log log = {.caller = pthread_self(), .worker_count = counts[i]};
            oct_workers_run(workers, items, record, &log);
            assert_int_equal(log.faults, 0);
            for (int item = 0; item < MOST_ITEMS; item++)
                assert_int_equal(log.runs[item], item < items);
        }
        oct_workers_destroy(workers);
    }
}

typedef struct meeting {
    pthread_barrier_t barrier;
    atomic_int workers_seen;
} meeting;

static void meet(void *user, int item, int worker) {
    meeting *all = user;
    pthread_barrier_wait(&all->barrier);
    all->workers_seen |= 1 << worker;
}

// No item can end until all have begun.
static void all_workers_run_at_once(void **state) {
    meeting all = {0};
    assert_int_equal(pthread_barrier_init(&all.barrier, NULL, WORKER_COUNT), 0);
    oct_workers *workers = create(WORKER_COUNT);
    oct_workers_run(workers, WORKER_COUNT, meet, &all);
    assert_int_equal(all.workers_seen, (1 << WORKER_COUNT) - 1);
    oct_workers_destroy(workers);
    pthread_barrier_destroy(&all.barrier);
}

static int count_for(int asked) {
    oct_workers *workers = create(asked);
    const int count = oct_workers_count(workers);
    oct_workers_destroy(workers);
    return count;
}

static void the_default_is_the_processors_that_may_be_used(void **state) {
    cpu_set_t allowed, one;
    assert_int_equal(sched_getaffinity(0, sizeof allowed, &allowed), 0);
    assert_int_equal(count_for(0), CPU_COUNT(&allowed));
    CPU_ZERO(&one);
    CPU_SET(sched_getcpu(), &one);
    assert_int_equal(sched_setaffinity(0, sizeof one, &one), 0);
    assert_int_equal(count_for(0), 1);
    assert_int_equal(sched_setaffinity(0, sizeof allowed, &allowed), 0);
}

static void the_count_is_capped(void **state) {
    assert_in_range(count_for(INT32_MAX), 1, OCT_MAX_WORKERS);
}

static void a_memory_limit_means_fewer_workers(void **state) {
#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
    skip(); // their shadow memory is over any such limit
#endif
    struct rlimit before;
    assert_int_equal(getrlimit(RLIMIT_DATA, &before), 0);
    assert_int_equal(setrlimit(RLIMIT_DATA, &(struct rlimit){512 << 20, before.rlim_max}), 0);
    const int count = count_for(OCT_MAX_WORKERS);
    assert_int_equal(setrlimit(RLIMIT_DATA, &before), 0);
    assert_in_range(count, 8, 32);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_item_runs_once_before_the_call_returns),
        cmocka_unit_test(all_workers_run_at_once),
        cmocka_unit_test(the_default_is_the_processors_that_may_be_used),
        cmocka_unit_test(the_count_is_capped),
        cmocka_unit_test(a_memory_limit_means_fewer_workers),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
