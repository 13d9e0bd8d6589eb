// A pool for each test, which must be left empty: a leaked node or reference fails the test.
#ifndef TESTS_SUPPORT_POOL_H
#define TESTS_SUPPORT_POOL_H

#include "support/test.h"
#include "tree/pool.h"

// In place of cmocka_unit_test. The test finds its oct_pool in `*state`.
#define pool_test(test) cmocka_unit_test_setup_teardown(test, pool_test_setup, pool_test_teardown)

static inline int pool_test_setup(void **state) {
    assert_ok(*state = oct_pool_create(&error));
    return 0;
}

static inline int pool_test_teardown(void **state) {
    assert_int_equal(oct_pool_bytes(*state), 0);
    assert_true(oct_pool_release(*state));
    return 0;
}

#endif
