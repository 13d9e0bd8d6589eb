#include "app/editor/commands/console.h"
#include "support/test.h"

#include <stdio.h>

static void stepping_back_and_forth_returns_to_the_draft(void **state) {
    oct_line_history history = {0};
    assert_null(oct_line_history_step(&history, -1, ""));
    const char *const lines[] = {"one", "two", "two", ""};
    for (int i = 0; i < 4; i++)
        oct_line_history_add(&history, lines[i]);
    assert_null(oct_line_history_step(&history, 1, "thr"));
    assert_string_equal(oct_line_history_step(&history, -1, "thr"), "two");
    assert_string_equal(oct_line_history_step(&history, -1, "two"), "one");
    assert_null(oct_line_history_step(&history, -1, "one"));
    assert_string_equal(oct_line_history_step(&history, 1, "one"), "two");
    assert_string_equal(oct_line_history_step(&history, 1, "two"), "thr");
    oct_line_history_free(&history);
}

static void the_oldest_lines_are_dropped(void **state) {
    oct_line_history history = {0};
    char line[16];
    for (int i = 0; i < OCT_MAX_HISTORY_LINES + 5; i++) {
        snprintf(line, sizeof line, "%d", i);
        oct_line_history_add(&history, line);
    }
    for (int i = 1; i < OCT_MAX_HISTORY_LINES; i++)
        assert_non_null(oct_line_history_step(&history, -1, ""));
    assert_string_equal(oct_line_history_step(&history, -1, ""), "5");
    assert_null(oct_line_history_step(&history, -1, ""));
    oct_line_history_free(&history);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(stepping_back_and_forth_returns_to_the_draft),
        cmocka_unit_test(the_oldest_lines_are_dropped),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
