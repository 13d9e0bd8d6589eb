// Memory, child processes, Ctrl+C, dynamic libraries and calendar time.
#include "os/clock.h"
#include "os/memory.h"
#include "os/process.h"
#include "os/program.h"
#include "os/stream.h"
#include "support/test.h"

#include <math.h>
#include <signal.h>
#include <stdlib.h>

static void reserved_memory_is_committed_in_parts(void **state) {
    const size_t part = 2 << 20, whole = 512 * part;
    char *start = oct_memory_reserve(whole);
    assert_non_null(start);
    assert_true(oct_memory_commit(start + part, part));
    assert_int_equal(start[2 * part - 1]++, 0);
    oct_memory_release(start, whole);
}

static void report(oct_process *child, uint64_t value) {
    oct_handle_write(child->pipe, &value, sizeof value, &(oct_error){0});
}

// 0 once the child has ended.
static uint64_t receive(oct_process *child) {
    uint64_t value = 0;
    size_t count = 0;
    assert_true(oct_handle_wait(child->pipe, INFINITY));
    assert_ok(oct_handle_read(child->pipe, &value, sizeof value, &count, &error));
    return value;
}

static void raise_limits_and_spin(void *child) {
    oct_process_allow(0.01, 1 << 20);
    const uint64_t first = oct_process_memory_limit();
    oct_process_allow(0.01, 4096);
    report(child, oct_process_memory_limit() - first);
    for (volatile bool spins = true; spins;)
        continue;
}

static void a_child_has_limits(void **state) {
    oct_process child;
    assert_ok(oct_process_start(&child, raise_limits_and_spin, &child, &error));
    assert_int_equal(receive(&child), 4096);
    assert_int_equal(receive(&child), 0);
    assert_true(oct_process_end(&child));
    assert_false(oct_process_end(&child));
}

static void interrupt_twice(void *child) {
    oct_interrupt_catch();
    report(child, 1 + oct_was_interrupted());
    raise(SIGINT);
    report(child, 1 + oct_was_interrupted());
    oct_sleep(0.11); // past the time in which a second counts as the same
    raise(SIGINT);
    report(child, 3);
}

static void the_second_interrupt_ends_the_process(void **state) {
    oct_process child;
    assert_ok(oct_process_start(&child, interrupt_twice, &child, &error));
    assert_int_equal(receive(&child), 1);
    assert_int_equal(receive(&child), 2);
    assert_int_equal(receive(&child), 0);
    assert_false(oct_process_end(&child));
}

static void symbols_are_loaded_by_name(void **state) {
    oct_error error;
    assert_ok(oct_load_symbol("libm.so.6", "cos", false, &error));
    assert_fails(oct_load_symbol("libm.so.6", "no_such", false, &error), OCTRAY_SYSTEM_FAILED);
    assert_fails(oct_load_symbol("no-such.so", "cos", false, &error), OCTRAY_SYSTEM_FAILED);
    assert_contains(error.message, "no-such.so");
}

static void time_is_written_locally_or_in_utc(void **state) {
    char text[32];
    setenv("TZ", "EAST-2", 1);
    oct_format_time(text, sizeof text, "%Y-%m-%d %H", 86400, true);
    assert_string_equal(text, "1970-01-02 02");
    oct_format_time(text, sizeof text, "%Y-%m-%d %H", 86400, false);
    assert_string_equal(text, "1970-01-02 00");
    oct_format_time(text, sizeof text, "%Y", INT64_MAX, false);
    assert_string_equal(text, "");
}

static void a_memory_stream_collects_bytes(void **state) {
    oct_memory_stream memory;
    assert_ok(oct_memory_stream_open(&memory, &error));
    oct_stream_put(memory.stream, 0x64636261, 3);
    assert_ok(oct_memory_stream_close(&memory, &error));
    assert_int_equal(memory.size, 3);
    assert_string_equal(memory.bytes, "abc");
    free(memory.bytes);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(reserved_memory_is_committed_in_parts),
        cmocka_unit_test(a_child_has_limits),
        cmocka_unit_test(the_second_interrupt_ends_the_process),
        cmocka_unit_test(symbols_are_loaded_by_name),
        cmocka_unit_test(time_is_written_locally_or_in_utc),
        cmocka_unit_test(a_memory_stream_collects_bytes),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
