#include "app/project/browser.h"

#include "home.h"

#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

static const oct_file_filter filters[] = {
    {"Voxels", ".vox .bt"}, {"Meshes", ".obj"}, {"All files", ""}};

static oct_browser *create(bool is_for_writing, const char *name) {
    oct_browser *browser;
    const oct_browser_desc desc = {is_for_writing, "/no/such/folder", name, filters, 3};
    assert_ok(browser = oct_browser_create(&desc, &error));
    if (!browser)
        abort(); // the analyzer does not know that a failed test ends
    assert_string_equal(browser->folder, in_home(""));
    assert_int_equal(browser->problem.code, OCTRAY_OK);
    return browser;
}

static void assert_lists(const oct_browser *browser, const char *expected) {
    char text[512] = "", *at = text;
    for (size_t i = 0; i < browser->entries.count; i++)
        at += sprintf(at, "%s%s ", browser->entries.items[i].name,
                      browser->entries.items[i].is_folder ? "/" : "");
    assert_string_equal(text, expected);
}

static bool submit(oct_browser *browser, const char *name, char path[OCT_MAX_PATH]) {
    snprintf(browser->name, sizeof browser->name, "%s", name);
    return oct_browser_submit(browser, path);
}

static void folders_come_first_and_numbers_count(void **state) {
    static const char *const names[] = {"Tree10.VOX", "tree9.bt", "tree009a.vox", "a.obj",
                                        ".h.vox"};
    for (size_t i = 0; i < sizeof names / sizeof *names; i++)
        write_text(names[i], "12345");
    assert_int_equal(mkdir("zoo", 0700) | symlink("zoo", "link") | symlink("gone", "dead.vox"), 0);
    oct_browser *browser = create(false, NULL);
    assert_lists(browser, "link/ zoo/ tree9.bt tree009a.vox Tree10.VOX ");
    assert_int_equal(browser->entries.items[2].size, 5);
    oct_browser_choose(browser, 2);
    assert_string_equal(browser->name, "tree9.bt");
    oct_browser_set_filter(browser, 2);
    oct_browser_show_hidden(browser, true);
    assert_lists(browser, "link/ zoo/ .h.vox a.obj tree9.bt tree009a.vox Tree10.VOX ");
    oct_browser_choose(browser, 0);
    assert_string_equal(browser->folder, in_home("zoo"));
    assert_false(oct_browser_go(browser, "nowhere"));
    assert_int_equal(browser->problem.code, OCTRAY_NOT_FOUND);
    assert_contains(browser->problem.message, "zoo/nowhere: cannot open the folder: No such file");
    assert_true(oct_browser_go(browser, ".."));
    assert_string_equal(browser->folder, in_home(""));
    oct_browser_destroy(browser);
}

static void a_typed_name_is_a_file_or_a_folder(void **state) {
    write_text("a.obj", "");
    oct_browser *browser = create(false, NULL);
    char path[OCT_MAX_PATH];
    assert_false(submit(browser, "", path));
    assert_int_equal(browser->problem.code, OCTRAY_BAD_ARGUMENT);
    assert_false(submit(browser, "b.obj", path));
    assert_int_equal(browser->problem.code, OCTRAY_NOT_FOUND);
    assert_contains(browser->problem.message, "b.obj: cannot open: No such file");
    assert_false(submit(browser, "/", path));
    assert_string_equal(browser->folder, "/");
    assert_string_equal(browser->name, "");
    assert_true(submit(browser, "~/./a.obj", path));
    assert_string_equal(path, in_home("a.obj"));
    oct_browser_destroy(browser);
}

static void a_new_name_gets_the_filters_extension(void **state) {
    oct_browser *browser = create(true, "house.obj");
    assert_int_equal(browser->filter, 1);
    oct_browser_set_filter(browser, 0);
    assert_string_equal(browser->name, "house.vox");
    assert_true(oct_browser_make_folder(browser, "new"));
    char path[OCT_MAX_PATH];
    assert_true(submit(browser, "v1.2", path));
    assert_string_equal(path, in_home("new/v1.2.vox"));
    assert_true(submit(browser, "../b.OBJ", path));
    assert_string_equal(path, in_home("b.OBJ"));
    assert_false(submit(browser, "missing/c", path));
    assert_int_equal(browser->problem.code, OCTRAY_NOT_FOUND);
    assert_contains(browser->problem.message, "missing/c.vox: cannot write");
    assert_false(submit(browser, "missing/", path));
    assert_false(oct_browser_make_folder(browser, "../new"));
    assert_int_equal(browser->problem.code, OCTRAY_IO_FAILED);
    assert_contains(browser->problem.message, "File exists");
    oct_browser_destroy(browser);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        home_test(folders_come_first_and_numbers_count),
        home_test(a_typed_name_is_a_file_or_a_folder),
        home_test(a_new_name_gets_the_filters_extension),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
