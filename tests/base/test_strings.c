// The string functions agree with the C library's own.
#include "base/strings.h"

#include "support/test.h"

#include <stdlib.h>

static const char *const samples[] = {"",    "a",       "A",    "ab",        "aB c",     "[",
                                      "b a", "  a  b ", "\xe9", "a\xc9 aab", "caAB cAb", "@`"};
enum { SAMPLE_COUNT = sizeof samples / sizeof *samples };

static int sign(int order) {
    return (order > 0) - (order < 0);
}

static void comparing_and_searching_agree(void **state) {
    for (int i = 0; i < SAMPLE_COUNT * SAMPLE_COUNT; i++) {
        const char *a = samples[i / SAMPLE_COUNT], *b = samples[i % SAMPLE_COUNT];
        assert_int_equal(sign(oct_strcasecmp(a, b)), sign(strcasecmp(a, b)));
        for (size_t size = 0; size < 4; size++)
            assert_int_equal(sign(oct_strncasecmp(a, b, size)), sign(strncasecmp(a, b, size)));
        assert_ptr_equal(oct_strcasestr(a, b), strcasestr(a, b));
        assert_ptr_equal(oct_memmem(a, strlen(a), b, strlen(b)),
                         memmem(a, strlen(a), b, strlen(b)));
    }
}

static void copying_and_splitting_agree(void **state) {
    for (int i = 0; i < SAMPLE_COUNT; i++) {
        char *ours = oct_strdup(samples[i]), *start = oct_strndup(samples[i], 2), theirs[16];
        assert_ptr_equal(oct_stpcpy(theirs, samples[i]), theirs + strlen(samples[i]));
        assert_int_equal(strlen(start), strnlen(theirs, 2));
        assert_memory_equal(start, theirs, strlen(start));
        char *our_rest, *their_rest;
        const char *word = oct_strtok_r(ours, " ", &our_rest);
        for (const char *expected = strtok_r(theirs, " ", &their_rest); expected;
             expected = strtok_r(NULL, " ", &their_rest)) {
            assert_string_equal(word, expected);
            word = oct_strtok_r(NULL, " ", &our_rest);
        }
        assert_null(word);
        free(ours);
        free(start);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(comparing_and_searching_agree),
        cmocka_unit_test(copying_and_splitting_agree),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
