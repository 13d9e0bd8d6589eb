#include "app/editor/task.h"
#include "support/test.h"

#include <math.h>
#include <stdatomic.h>

static void count_wake(void *count) {
    ++*(atomic_int *)count;
}

static bool report_and_await_cancel(void *user, const oct_context *context, oct_error *error) {
    oct_report_progress(context, 1, 4);
    while (oct_check_cancel(context, error)) {
    }
    return false;
}

static void the_context_carries_progress_and_cancel(void **state) {
    atomic_int wakes = 0;
    const oct_task_desc desc = {"Test", report_and_await_cancel, NULL, {count_wake, &wakes}};
    oct_task *task = NULL;
    assert_ok(task = oct_task_start(&desc, &error));
    while (wakes == 0)
        assert_int_equal(oct_task_wait(task, 0.001), OCT_TASK_RUNNING);
    assert_true(oct_task_progress(task) == 0.25);
    oct_task_cancel(task);
    assert_int_equal(oct_task_wait(task, INFINITY), OCT_TASK_CANCELLED);
    assert_int_equal(oct_task_error(task)->code, OCTRAY_CANCELLED);
    assert_int_equal(wakes, 2);
    oct_task_destroy(task);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_context_carries_progress_and_cancel),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
