#include "base/decimal.h"

#include "support/random.h"
#include "support/test.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static double random_size(test_random *random) {
    return random_real(random, 1, 10) * pow(10, random_int(random, -6, 13));
}

// Returns whether it was read at all.
static bool scans_as_strtod(const char *text) {
    double number = 0;
    const char *end = oct_scan_decimal(text, '.', &number);
    char *expected_end = NULL;
    const double expected = strtod(text, &expected_end);
    if (end && (end != expected_end || number != expected || signbit(number) != signbit(expected)))
        fail_msg("%s was read as %.17g", text, number);
    return end != NULL;
}

static void numbers_are_read_as_strtod_reads_them(void **state) {
    test_random random = {1};
    int read = 0;
    for (int trial = 0; trial < 100000; trial++) {
        char text[64];
        snprintf(text, sizeof text, trial % 2 ? "%.*g," : "%+.*e", random_int(&random, 0, 15),
                 random_size(&random) * (trial % 3 ? 1 : -1));
        read += scans_as_strtod(text);
        // As near to halfway between two doubles as 19 digits come.
        const double below = random_size(&random);
        snprintf(text, sizeof text, "%.19Lg", ((long double)below + nextafter(below, 1e99)) / 2);
        scans_as_strtod(text);
    }
    assert_true(read > 99000);
}

static void odd_texts_are_read_or_left(void **state) {
    static const char *const read[] = {"-0", "5.", ".5", "007", "1.2.3", "0.00000000000000000001"};
    static const char *const left[] = {"",   "-",    ".",   "e5",    "1e",
                                       " 1", "1e+x", "+-1", "1e400", "18446744073709551617"};
    for (size_t i = 0; i < sizeof read / sizeof *read; i++)
        assert_true(scans_as_strtod(read[i]));
    for (size_t i = 0; i < sizeof left / sizeof *left; i++)
        assert_false(scans_as_strtod(left[i]));
    double number = 0;
    assert_string_equal(oct_scan_decimal("1,25;", ',', &number), ";");
    assert_true(number == 1.25);
    assert_string_equal(oct_scan_decimal("1.25", '\0', &number), ".25");
}

static void assert_prints_as_printf(double number) {
    char text[OCT_DECIMAL_BYTES + 1], expected[64];
    *oct_print_decimal(text, number) = '\0';
    snprintf(expected, sizeof expected, "%.12g", number);
    assert_string_equal(text, expected);
    const int32_t integer = (int32_t)fmax(fmin(number, INT32_MAX), INT32_MIN);
    *oct_print_integer(text, integer) = '\0';
    snprintf(expected, sizeof expected, "%d", integer);
    assert_string_equal(text, expected);
}

static void numbers_are_printed_as_printf_prints_them(void **state) {
    test_random random = {2};
    for (int trial = 0; trial < 40000; trial++) {
        assert_prints_as_printf(random_size(&random) * (trial % 8 ? 1 : -1));
        assert_prints_as_printf(random_int(&random, 0, 100000) / 64.0);
        assert_prints_as_printf((floor(random_real(&random, 1e11, 1e12)) + 0.5) / 1e9);
    }
    for (int power = -300; power <= 300; power++)
        for (int steps = -8; steps <= 8; steps++)
            assert_prints_as_printf(pow(10, power) * (1 + steps * abs(steps) * 1e-14));
    assert_prints_as_printf(0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(numbers_are_read_as_strtod_reads_them),
        cmocka_unit_test(odd_texts_are_read_or_left),
        cmocka_unit_test(numbers_are_printed_as_printf_prints_them),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
