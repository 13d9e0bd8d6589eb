// The part of cmocka that the marcher's tests use, for scripts/test-aarch64. Debian has the library
// itself for arm64 only as a foreign architecture. The first failure ends the program.
#ifndef TESTS_AARCH64_CMOCKA_H
#define TESTS_AARCH64_CMOCKA_H

#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define fail_msg(...)                                                                              \
    (fprintf(stderr, "%s:%d: ", __FILE__, __LINE__), fprintf(stderr, __VA_ARGS__),                 \
     fputc('\n', stderr), exit(1))

#define assert_true(condition) ((condition) ? (void)0 : fail_msg("failed: %s", #condition))
#define assert_false(condition) assert_true(!(condition))
#define assert_null(pointer) assert_true((pointer) == NULL)
#define assert_non_null(pointer) assert_true((pointer) != NULL)
#define assert_int_equal(a, b) assert_true((uintmax_t)(a) == (uintmax_t)(b))
#define assert_int_not_equal(a, b) assert_true((uintmax_t)(a) != (uintmax_t)(b))
#define assert_float_equal(a, b, margin) assert_true(fabsf((float)(a) - (float)(b)) <= (margin))
#define assert_memory_equal(a, b, size) assert_true(memcmp(a, b, size) == 0)

typedef int fixture_step(void **state);

struct CMUnitTest {
    const char *name;
    void (*run)(void **state);
    fixture_step *set_up, *tear_down;
};

#define cmocka_unit_test_setup_teardown(test, set_up, tear_down)                                   \
    { #test, test, set_up, tear_down }
#define cmocka_unit_test(test) cmocka_unit_test_setup_teardown(test, NULL, NULL)
#define cmocka_run_group_tests(tests, set_up, tear_down)                                           \
    run_group(tests, sizeof(tests) / sizeof *(tests), set_up, tear_down)

static inline int run_group(const struct CMUnitTest *tests, size_t count, fixture_step *set_up,
                            fixture_step *tear_down) {
    void *shared = NULL;
    assert_true(!set_up || set_up(&shared) == 0);
    for (const struct CMUnitTest *test = tests; test < tests + count; test++) {
        void *state = shared;
        assert_true(!test->set_up || test->set_up(&state) == 0);
        test->run(&state);
        assert_true(!test->tear_down || test->tear_down(&state) == 0);
        printf("passed: %s\n", test->name);
    }
    return tear_down ? tear_down(&shared) : 0;
}

#endif
