#include "os/file.h"
#include "support/files.h"
#include "support/scratch.h"

#include <sys/stat.h>

static void paths_are_joined_and_split(void **state) {
    static const char *const cases[][3] = {
        {"/a", "b", "/a/b"}, {"/a/", "b", "/a/b"}, {"/a", "/b", "/b"}, {"/", "b", "/b"}};
    char path[OCT_MAX_PATH], long_name[OCT_MAX_PATH] = "";
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        assert_ok(oct_path_join(path, cases[i][0], cases[i][1], &error));
        assert_string_equal(path, cases[i][2]);
    }
    oct_error error;
    memset(long_name, 'x', sizeof long_name - 1);
    assert_fails(oct_path_join(path, "/", long_name, &error), OCTRAY_OVER_LIMIT);
    oct_path_folder(path, "/a");
    assert_string_equal(path, "/");
    assert_true(oct_path_has_extension("a.b/c.PNG", ".png"));
    assert_int_equal(oct_stem_length(".hidden"), 7);
}

static void folders_are_made_and_listed(void **state) {
    oct_error error;
    assert_fails(oct_make_folder("a/b", false, &error), OCTRAY_NOT_FOUND);
    assert_ok(oct_make_folders("a/b/c", true, &error) && oct_make_folders("a/b", true, &error) &&
              write_file_bytes("a/file", "123", 3, &error));
    struct stat status;
    assert_int_equal(stat("a", &status), 0);
    assert_int_equal(status.st_mode & 0777, 0700);
    assert_fails(oct_make_folder("a", false, &error), OCTRAY_IO_FAILED);
    assert_fails(oct_make_folders("a/file/d", false, &error), OCTRAY_IO_FAILED);

    oct_folder_listing listing;
    assert_fails(oct_folder_open(&listing, "none", &error), OCTRAY_NOT_FOUND);
    assert_ok(oct_folder_open(&listing, "a", &error));
    int count = 0;
    for (; oct_folder_next(&listing); count++)
        assert_int_equal(oct_folder_entry_info(&listing).kind,
                         strcmp(listing.name, "b") == 0 ? OCT_FILE_FOLDER : OCT_FILE_REGULAR);
    oct_folder_close(&listing);
    assert_int_equal(count, 2);
}

static void links_are_followed(void **state) {
    oct_error error;
    assert_int_equal(symlink("real", "link") | symlink("loop", "loop") | mkfifo("fifo", 0600), 0);
    assert_int_equal(oct_path_info("link").kind, OCT_FILE_MISSING);
    assert_int_equal(oct_path_info("loop").kind, OCT_FILE_UNKNOWN);
    assert_true(oct_file_is_stream(oct_path_info("fifo")));
    assert_true(oct_path_is_taken("link"));
    assert_fails(oct_path_check_exists("link", &error), OCTRAY_NOT_FOUND);
    assert_false(oct_is_same_file(oct_path_info("link"), oct_path_info("real")));
    assert_ok(write_file_bytes("draft", "12", 2, &error) &&
              oct_file_rename("draft", "real", &error) && oct_path_check_readable("link", &error));
    assert_true(oct_is_same_file(oct_path_info("link"), oct_path_info("real")));
    assert_int_equal(oct_path_info("link").size, 2);
    char canonical[OCT_MAX_PATH], resolved[OCT_MAX_PATH];
    assert_true(oct_path_canonical(canonical, "link"));
    assert_ok(oct_path_resolve(resolved, NULL, "./real", &error));
    assert_string_equal(canonical, resolved);
    oct_file_remove("link");
    assert_false(oct_path_is_taken("link"));
}

static void the_users_folders_follow_the_environment(void **state) {
    char path[OCT_MAX_PATH];
    setenv("HOME", "/home/artist", 1);
    setenv("XDG_CONFIG_HOME", "/config", 1);
    setenv("XDG_STATE_HOME", "relative", 1);
    assert_ok(oct_user_path(path, OCT_USER_CONFIG, "a", &error));
    assert_string_equal(path, "/config/a");
    assert_ok(oct_user_path(path, OCT_USER_STATE, "a", &error));
    assert_string_equal(path, "/home/artist/.local/state/a");
    unsetenv("HOME");
    oct_error error;
    assert_fails(oct_user_path(path, OCT_USER_STATE, "a", &error), OCTRAY_NOT_FOUND);

    char folder[OCT_MAX_PATH];
    assert_ok(oct_program_folder(folder, &error) &&
              oct_path_join(path, folder, "test_os_path", &error) &&
              oct_path_check_exists(path, &error));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(paths_are_joined_and_split),
        cmocka_unit_test(folders_are_made_and_listed),
        cmocka_unit_test(links_are_followed),
        cmocka_unit_test(the_users_folders_follow_the_environment),
    };
    return cmocka_run_group_tests(tests, scratch_setup, scratch_remove);
}
