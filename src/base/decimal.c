#include "base/decimal.h"

#include <float.h>
#include <math.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>

enum { MAX_SCANNED_DIGITS = 19, MAX_EXACT_POWER = 22, PRINTED_DIGITS = 12 };

static const double powers_of_ten[MAX_EXACT_POWER + 1] = {
    1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,  1e8,  1e9,  1e10, 1e11,
    1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};

// ---- Reading

static bool is_digit(char character) {
    return character >= '0' && character <= '9';
}

// With too many digits the value wraps around, so the caller counts them.
static const char *scan_digits(const char *text, uint64_t *digits) {
    uint64_t value = *digits;
    for (; is_digit(*text); text++)
        value = 10 * value + (uint64_t)(*text - '0');
    *digits = value;
    return text;
}

static const char *after_zeros(const char *text) {
    while (*text == '0')
        text++;
    return text;
}

// Adds the exponent to `power`. NULL if it has no digits, or a great many.
static const char *scan_exponent(const char *text, int64_t *power) {
    const char *start = text + (*text == '-' || *text == '+');
    uint64_t exponent = 0;
    const char *end = scan_digits(start, &exponent);
    if (end == start || end - start > 4)
        return NULL;
    *power += *text == '-' ? -(int64_t)exponent : (int64_t)exponent;
    return end;
}

// Where the digits and the power of ten are both exact, one operation rounds correctly.
static bool scale(uint64_t digits, int64_t power, double *number) {
    if (power < -MAX_EXACT_POWER || power > MAX_EXACT_POWER)
        return false;
    const double factor = powers_of_ten[power < 0 ? -power : power];
    if (digits <= (uint64_t)1 << DBL_MANT_DIG) {
        *number = power < 0 ? (double)digits / factor : (double)digits * factor;
        return true;
    }
    // Rounding twice is harmless, unless the first lands halfway between two doubles.
    const long double wide =
        power < 0 ? (long double)digits / factor : (long double)digits * factor;
    *number = (double)wide;
    const long double mirrored = wide + (wide - *number);
    return LDBL_MANT_DIG >= 64 && (mirrored == wide || (double)mirrored != mirrored);
}

const char *oct_scan_decimal(const char *text, char mark, double *number) {
    const bool is_negative = *text == '-';
    const char *start = text + (is_negative || *text == '+'), *first = after_zeros(start);
    uint64_t digits = 0;
    const char *end = scan_digits(first, &digits);
    int64_t significant = end - first, power = 0;
    bool has_digit = end > start;
    if (mark && *end == mark) {
        const char *fraction = end + 1;
        first = significant > 0 ? fraction : after_zeros(fraction);
        end = scan_digits(first, &digits);
        significant += end - first;
        power = fraction - end;
        has_digit = has_digit || end > fraction;
    }
    if (*end == 'e' || *end == 'E')
        end = scan_exponent(end + 1, &power);
    double size = 0;
    if (!has_digit || significant > MAX_SCANNED_DIGITS || !end || !scale(digits, power, &size))
        return NULL;
    *number = copysign(size, -(int)is_negative);
    return end;
}

// ---- Printing

// Padded with leading zeros to `count` digits.
static char *print_digits(char *text, uint64_t value, int count) {
    for (int i = count; i-- > 0; value /= 10)
        text[i] = (char)('0' + value % 10);
    return text + count;
}

static int count_digits(double whole) {
    int count = 1;
    while (whole >= powers_of_ten[count])
        count++;
    return count;
}

char *oct_print_integer(char *text, int32_t integer) {
    const double size = fabs((double)integer);
    *text = '-';
    return print_digits(text + (integer < 0), (uint32_t)size, count_digits(size));
}

// Whatever the locale's decimal mark is, it becomes a point.
static char *print_with_snprintf(char *text, double number) {
    char printed[2 * OCT_DECIMAL_BYTES];
    snprintf(printed, sizeof printed, "%.*g", PRINTED_DIGITS, number);
    for (const char *from = printed; *from; from++)
        if (strchr("0123456789+-einfa", *from))
            *text++ = *from;
        else if (text[-1] != '.')
            *text++ = '.';
    return text;
}

char *oct_print_decimal(char *text, double number) {
    if (number == 0 && !signbit(number))
        return print_digits(text, 0, 1);
    if (!(number >= 1e-3 && number < 1e11))
        return print_with_snprintf(text, number);
    int places = PRINTED_DIGITS - count_digits(number);
    while (number * powers_of_ten[places] < powers_of_ten[PRINTED_DIGITS - 1])
        places++;
    // The product is off by less than 2^-13, which can matter only near a tie.
    const double scaled = number * powers_of_ten[places];
    const int64_t below = (int64_t)scaled, unit = (int64_t)powers_of_ten[places];
    const double rest = scaled - (double)below;
    if (fabs(rest - 0.5) < 0x1p-12)
        return print_with_snprintf(text, number);
    const int64_t digits = below + (rest > 0.5), whole = digits / unit;
    text = print_digits(text, (uint64_t)whole, count_digits((double)whole));
    if (digits % unit == 0)
        return text;
    *text = '.';
    text = print_digits(text + 1, (uint64_t)(digits % unit), places);
    while (text[-1] == '0')
        text--;
    return text;
}
