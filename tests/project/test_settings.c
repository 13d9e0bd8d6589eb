#include "app/project/settings.h"

#include "home.h"
#include "os/path.h"

#include <stdio.h>
#include <stdlib.h>

static const oct_flag_key grid = {"view.grid", true};
static const oct_number_key speed = {"view.speed", 2, 0, 10};
static const oct_text_key title = {"view.title", "none"};

static int warning_count;
static char warnings[4096];

static void receive(void *user, const char *message) {
    warning_count++;
    const size_t length = strlen(warnings);
    snprintf(warnings + length, sizeof warnings - length, "%s\n", message);
}

static oct_settings *load(void) {
    warning_count = 0;
    warnings[0] = 0;
    oct_settings *settings;
    assert_ok(settings = oct_settings_load(&(oct_context){.warnings = {receive, NULL}}, &error));
    return settings;
}

static void make_file(const char *text) {
    assert_ok(oct_make_folders(in_home("config/octray"), true, &error));
    write_text(SETTINGS, text);
}

static void values_come_back(void **state) {
    static const char odd[] = "' a = b\r\nview.grid = true \\x41 # \xff '\xc2\xa0";
    uint32_t colors[OCT_MAX_SWATCHES], back[OCT_MAX_SWATCHES];
    for (uint32_t i = 0; i < OCT_MAX_SWATCHES; i++)
        colors[i] = i * 0x010101;
    oct_settings *settings = load();
    assert_true(oct_settings_flag(settings, &grid));
    assert_string_equal(oct_settings_text(settings, &title), "none");
    oct_settings_save(settings);
    assert_int_equal(count_files("*"), 0);
    oct_settings_set_flag(settings, &grid, false);
    oct_settings_set_number(settings, &speed, 0.1 + 0.2);
    oct_settings_set_text(settings, &title, odd);
    oct_settings_set_swatches(settings, colors, OCT_MAX_SWATCHES);
    oct_settings_destroy(settings);

    settings = load();
    assert_false(oct_settings_flag(settings, &grid));
    assert_true(oct_settings_number(settings, &speed) == 0.1 + 0.2);
    assert_string_equal(oct_settings_text(settings, &title), odd);
    assert_int_equal(oct_settings_swatches(settings, back), OCT_MAX_SWATCHES);
    assert_memory_equal(back, colors, sizeof colors);
    assert_int_equal(warning_count, 0);
    oct_settings_destroy(settings);
}

static void stray_byte_order_marks_change_no_value(void **state) {
    make_file("\xef\xbb\xbf\xfe\xff = 1\n\t\xef\xbb\xbfview.grid = off\n");
    oct_settings *settings = load();
    assert_false(oct_settings_flag(settings, &grid));
    oct_settings_set_number(settings, &speed, 2.5);
    oct_settings_destroy(settings);
    settings = load();
    assert_false(oct_settings_flag(settings, &grid));
    assert_true(oct_settings_number(settings, &speed) == 2.5);
    oct_settings_destroy(settings);
}

static void a_hand_written_file_is_read_and_keeps_what_is_unknown(void **state) {
    make_file("\xef\xbb\xbf# mine\r\n\r\n  View.Grid\xc2\xa0=\"OFF\" ; why\r\nview.speed = "
              "11\r\nlater = 7\r\nnonsense\r\n"
              "palette.swatches = #FF0000, 00ff00");
    oct_settings *settings = load();
    uint32_t colors[OCT_MAX_SWATCHES];
    assert_false(oct_settings_flag(settings, &grid));
    assert_int_equal(oct_settings_swatches(settings, colors), 2);
    assert_int_equal(colors[0], 0xff0000);
    for (int i = 0; i < 2; i++)
        assert_true(oct_settings_number(settings, &speed) == speed.fallback);
    assert_int_equal(warning_count, 2);
    assert_contains(warnings, "settings.ini: line 6: ignored");
    assert_contains(warnings, "\"11\" is not a number from 0 to 10");
    oct_settings_set_number(settings, &speed, 2.5);
    oct_settings_destroy(settings);
    char *text = read_file(SETTINGS, NULL);
    assert_string_equal(text,
                        "# mine\n\n; why\nView.Grid = OFF\nview.speed = 2.5\nlater = 7\nnonsense\n"
                        "palette.swatches = #FF0000, 00ff00\n");
    free(text);
}

static void two_editors_keep_each_others_changes(void **state) {
    oct_settings *first = load(), *second = load();
    oct_settings_set_flag(first, &grid, false);
    oct_settings_set_number(second, &speed, 5);
    oct_settings_add_recent_file(first, "/a");
    oct_settings_add_recent_file(second, "/b");
    oct_settings_destroy(second);
    oct_settings_destroy(first);
    oct_settings *settings = load();
    assert_false(oct_settings_flag(settings, &grid));
    assert_true(oct_settings_number(settings, &speed) == 5);
    assert_string_equal(oct_settings_recent_file(settings, 0), "/b");
    assert_string_equal(oct_settings_recent_file(settings, 1), "/a");
    oct_settings_destroy(settings);
}

static void assert_recent(const oct_settings *settings, const char *letters) {
    int count = 0;
    for (; letters[count]; count++)
        assert_int_equal(oct_settings_recent_file(settings, count)[1], letters[count]);
    assert_null(oct_settings_recent_file(settings, count));
}

static void recent_files_are_the_latest_ten_once_each(void **state) {
    oct_settings *settings = load();
    for (char path[] = "/a"; path[1] <= 'l'; path[1]++)
        oct_settings_add_recent_file(settings, path);
    assert_recent(settings, "lkjihgfedc");
    oct_settings_add_recent_file(settings, oct_settings_recent_file(settings, 4));
    oct_settings_remove_recent_file(settings, "/k");
    assert_recent(settings, "hljigfedc");
    oct_settings_clear_recent_files(settings);
    assert_recent(settings, "");
    oct_settings_destroy(settings);
}

static void with_no_place_for_the_file_they_still_work_and_warn_once(void **state) {
    write_text("config", "a file in the folder's way");
    oct_settings *settings = load();
    oct_settings_add_recent_file(settings, "/a");
    oct_settings_add_recent_file(settings, "/b");
    assert_recent(settings, "ba");
    oct_settings_destroy(settings);
    assert_int_equal(warning_count, 1);
    assert_contains(warnings, "config/octray: cannot make the folder: Not a directory");
}

static void a_relative_xdg_folder_is_ignored(void **state) {
    setenv("XDG_CONFIG_HOME", "relative", 1);
    oct_settings *settings = load();
    oct_settings_set_flag(settings, &grid, false);
    oct_settings_destroy(settings);
    assert_int_equal(count_files(".config/octray/settings.ini"), 1);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        home_test(values_come_back),
        home_test(a_hand_written_file_is_read_and_keeps_what_is_unknown),
        home_test(stray_byte_order_marks_change_no_value),
        home_test(two_editors_keep_each_others_changes),
        home_test(recent_files_are_the_latest_ten_once_each),
        home_test(with_no_place_for_the_file_they_still_work_and_warn_once),
        home_test(a_relative_xdg_folder_is_ignored),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
