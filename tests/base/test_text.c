#include "io/text.h"

#include "base/bytes.h"
#include "support/scratch.h"

#include <iconv.h>
#include <uchar.h>

// Enough for line ends and surrogate pairs to fall across the reader's chunks.
enum { LINES = 20000 };

static const char32_t line_characters[] = U"a \u00e9\U0001f600";
static const char line_utf8[] = "a \xc3\xa9\xf0\x9f\x98\x80";

typedef struct encoding {
    int width;
    bool is_big_endian, has_mark;
    const char *ending;
} encoding;

static void put_unit(FILE *file, encoding form, uint32_t unit) {
    for (int i = 0; i < form.width; i++)
        fputc((int)(unit >> 8 * (form.is_big_endian ? form.width - 1 - i : i) & 255), file);
}

static void put_line(FILE *file, encoding form) {
    if (form.width == 1) {
        fputs(line_utf8, file);
        return;
    }
    for (const char32_t *next = line_characters; *next; next++) {
        const bool is_pair = form.width == 2 && *next > 0xffff;
        if (is_pair)
            put_unit(file, form, 0xd800 + ((*next - 0x10000) >> 10));
        put_unit(file, form, is_pair ? 0xdc00 + (*next & 0x3ff) : *next);
    }
}

// The last line has no ending.
static void write_sample(encoding form) {
    FILE *file = fopen("sample", "wb");
    assert_non_null(file);
    if (form.has_mark && form.width == 1)
        fputs("\xef\xbb\xbf", file);
    else if (form.has_mark)
        put_unit(file, form, 0xfeff);
    for (int i = 0; i < LINES; i++) {
        for (const char *next = form.ending; i > 0 && *next; next++)
            put_unit(file, form, (uint32_t)*next);
        put_line(file, form);
    }
    fclose(file);
}

static void check_sample(void) {
    oct_input input;
    oct_lines lines;
    char *line = NULL;
    assert_ok(oct_input_open(&input, "sample", &error) && oct_lines_open(&lines, &input, &error));
    for (int i = 1; i <= LINES; i++) {
        assert_ok(oct_lines_next(&lines, &line, &error));
        assert_string_equal(line, line_utf8);
        assert_int_equal(lines.number, i);
    }
    assert_ok(oct_lines_next(&lines, &line, &error));
    assert_null(line);
    assert_true(lines.decoded.capacity + input.capacity < LINES * strlen(line_utf8));
    oct_lines_close(&lines);
    oct_input_close(&input);

    assert_ok(oct_input_open(&input, "sample", &error) &&
              (line = oct_text_read(&input, 1 << 20, &error)));
    assert_int_equal(strlen(line), LINES * sizeof line_utf8 - 1);
    assert_memory_equal(line, line_utf8, strlen(line_utf8));
    free(line);
    oct_input_close(&input);
}

static void every_encoding_reads_the_same(void **state) {
    const char *const endings[] = {"\n", "\r\n", "\r"};
    for (int width = 1; width <= 4; width *= 2) {
        for (int form = 0; form < 12; form++) {
            write_sample((encoding){width, form & 1, form & 2, endings[form / 4]});
            check_sample();
        }
    }
    unlink("sample");
}

static void assert_refused(const char *bytes, size_t size, const char *message) {
    oct_input input = oct_input_of_memory("text", bytes, size);
    oct_error error;
    assert_fails(oct_text_read(&input, 100, &error), OCTRAY_BAD_DATA);
    assert_contains(error.message, message);
}

static void bad_text_is_refused_with_its_line(void **state) {
    assert_refused("one\ntwo\nth\0ree", 14, "line 3: a zero byte");
    assert_refused("\xff\xfex\0\n\0y", 7, "line 2: a damaged");
    assert_refused("\xff\xfe\0\xd8x\0", 6, "line 1: a damaged");
    assert_refused("\xff\xfex\0\0\xdcx\0", 8, "line 1: a damaged");
    assert_refused("\xff\xfe\0\0\0\0\x11\0", 8, "line 1: a damaged");
    assert_refused("\xff\xfe\0\0\0\xd8\0\0", 8, "line 1: a damaged");
    assert_refused("\xfe\xff\0\n\xd8\x3d", 6, "line 2: a damaged");     // half a pair
    assert_refused("\xfe\xff\0\n\xd8\x3d\xde", 7, "line 2: a damaged"); // a pair, cut off
    assert_refused("\xfe\xff\xde\0\xd8\x3d", 6, "line 1: a damaged");   // a pair, reversed
    assert_refused("\0\0\xfe\xff\0\0\0\n\0\0\0", 11, "line 2: a damaged");
    oct_input input = oct_input_of_memory("text", "12345", 5);
    oct_error error;
    assert_fails(oct_text_read(&input, 4, &error), OCTRAY_OVER_LIMIT);
    assert_contains(error.message, "limit of 4 bytes");
}

static void every_character_decodes_as_iconv_has_it(void **state) {
    static char wide[4 * 0x110000], expected[sizeof wide];
    size_t size = 0;
    for (uint32_t code = ' '; code <= 0x10ffff;
         code = code == 0xd7ff ? 0xe000 : code + 1, size += 4)
        oct_store_le((uint8_t *)wide + size, 4, code == ' ' ? 0xfeff : code);
    iconv_t converter = iconv_open("UTF-8", "UTF-32LE");
    char *from = wide + 4, *to = expected, *text = NULL;
    assert_int_equal(iconv(converter, &from, &(size_t){size - 4}, &to, &(size_t){sizeof wide}), 0);
    iconv_close(converter);
    oct_input input = oct_input_of_memory("text", wide, size);
    assert_ok(text = oct_text_read(&input, sizeof wide, &error));
    assert_int_equal(strcmp(text, expected), 0);
    free(text);
}

static void a_line_has_a_limit(void **state) {
    static char bytes[OCT_MAX_LINE_BYTES + 1];
    memset(bytes, 'x', sizeof bytes);
    for (size_t size = OCT_MAX_LINE_BYTES; size <= sizeof bytes; size++) {
        oct_input input = oct_input_of_memory("text", bytes, size);
        oct_lines lines;
        oct_error failure;
        char *line = NULL;
        assert_ok(oct_lines_open(&lines, &input, &error));
        assert_int_equal(oct_lines_next(&lines, &line, &failure), size == OCT_MAX_LINE_BYTES);
        oct_lines_close(&lines);
    }
}

static void numbers_are_strict(void **state) {
    double number = 0;
    int64_t integer = 0;
    assert_true(oct_parse_number("-1.5e2", &number) && number == -150);
    assert_true(oct_parse_number("+.25", &number) && number == 0.25);
    assert_true(oct_parse_integer("-12345678901", &integer) && integer == -12345678901);
    assert_true(oct_parse_integer("3.0", &integer) && integer == 3);
    assert_false(oct_parse_integer("3.5", &integer));
    assert_false(oct_parse_integer("9007199254740993", &integer));
    const char *const bad[] = {"", "-", " 1", "1 ", "1,5", "0x10", "nan", "inf", "1e999", "1e"};
    for (size_t i = 0; i < sizeof bad / sizeof *bad; i++)
        assert_false(oct_parse_number(bad[i], &number));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_encoding_reads_the_same),
        cmocka_unit_test(bad_text_is_refused_with_its_line),
        cmocka_unit_test(every_character_decodes_as_iconv_has_it),
        cmocka_unit_test(a_line_has_a_limit),
        cmocka_unit_test(numbers_are_strict),
    };
    return cmocka_run_group_tests(tests, scratch_setup, scratch_teardown);
}
