// cmocka, with the headers that it needs before it.
#ifndef TESTS_SUPPORT_TEST_H
#define TESTS_SUPPORT_TEST_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#include <cmocka.h>

#include "base/error.h"

#pragma GCC diagnostic ignored "-Woverride-init" // for OCT_MATERIAL_WITH

// Runs a call that reports into an oct_error named `error`, and shows the message if it fails.
#define assert_ok(call)                                                                            \
    do {                                                                                           \
        oct_error error = {0};                                                                     \
        if (!(call))                                                                               \
            fail_msg("%s: %s", #call, error.message);                                              \
    } while (0)

// Runs a call that reports into the caller's oct_error named `error`. It must fail with this code.
#define assert_fails(call, expected_code)                                                          \
    do {                                                                                           \
        memset(&error, 0, sizeof error);                                                           \
        if (call)                                                                                  \
            fail_msg("%s did not fail", #call);                                                    \
        else if (error.code != (expected_code))                                                    \
            fail_msg("%s: code %d, not %s: %s", #call, error.code, #expected_code, error.message); \
    } while (0)

#define assert_contains(text, part)                                                                \
    do {                                                                                           \
        if (!strstr(text, part))                                                                   \
            fail_msg("\"%s\" lacks \"%s\"", text, part);                                           \
    } while (0)

#endif
