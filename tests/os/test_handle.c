#include "os/clock.h"
#include "os/path.h"
#include "os/posix/posix.h"
#include "support/scratch.h"

static oct_handle create(char *path) {
    oct_handle file;
    assert_ok(oct_handle_create_unique(&file, path, &error));
    return file;
}

static void a_new_file_is_private_and_appended_to(void **state) {
    char path[] = "a-XXXXXX.log", other_path[] = "a-XXXXXX.log", text[8] = "";
    oct_handle file = create(path), other = create(other_path);
    assert_true(oct_is_same_file(oct_handle_info(file), oct_path_info(path)));
    assert_false(oct_is_same_file(oct_handle_info(file), oct_handle_info(other)));
    struct stat status;
    assert_int_equal(stat(path, &status), 0);
    assert_int_equal(status.st_mode & 0777, 0600);
    size_t count = 0;
    assert_ok(oct_handle_write(file, "abcd", 4, &error) && oct_handle_resize(file, 2, &error) &&
              oct_handle_write(file, "e", 1, &error) && oct_handle_sync(file, &error) &&
              oct_handle_read_at(file, 1, text, sizeof text, &count, &error));
    assert_int_equal(count, 2);
    assert_string_equal(text, "be");
    oct_handle_close(&other);
    oct_handle_close(&file);
    assert_false(oct_handle_is_open(file));
    oct_handle_close(&file);
}

static void positioned_access_leaves_the_position_alone(void **state) {
    FILE *stream = tmpfile();
    oct_handle file;
    assert_ok(oct_handle_duplicate(&file, oct_handle_of_stream(stream), &error));
    fclose(stream);
    char byte = 0;
    size_t count = 0;
    assert_ok(oct_handle_write_at(file, 1, "bc", 2, &error) &&
              oct_handle_write_at(file, 0, "a", 1, &error) &&
              oct_handle_read(file, &byte, 1, &count, &error));
    assert_int_equal(byte, 'a');
    assert_int_equal(oct_handle_info(file).size, 3);
    oct_handle_close(&file);
}

static void failures_have_codes(void **state) {
    oct_error error;
    oct_handle file;
    assert_fails(oct_handle_open(&file, "none", OCT_OPEN_READ, &error), OCTRAY_NOT_FOUND);
    assert_false(oct_handle_is_open(file));
    assert_int_equal(oct_handle_info(file).kind, OCT_FILE_UNKNOWN);
    assert_ok(oct_handle_open(&file, "/dev/full", OCT_OPEN_APPEND, &error));
    assert_int_equal(oct_handle_info(file).kind, OCT_FILE_DEVICE);
    assert_fails(oct_handle_write(file, "a", 1, &error), OCTRAY_IO_FAILED);
    oct_handle_close(&file);
}

static void a_lock_is_retried_until_its_deadline(void **state) {
    char path[] = "XXXXXX.lock";
    oct_handle first = create(path), second = {0}, shared = {0};
    oct_error error;
    assert_ok(oct_handle_lock(first, 0, &error) && oct_handle_duplicate(&shared, first, &error) &&
              oct_handle_open(&second, path, OCT_OPEN_READ, &error));
    const double deadline = oct_seconds() + 0.02;
    assert_fails(oct_handle_lock(second, deadline, &error), OCTRAY_IO_FAILED);
    assert_true(oct_seconds() >= deadline);
    oct_handle_unlock_and_close(&first);
    assert_ok(oct_handle_lock(second, 0, &error));
    oct_handle_close(&second);
    oct_handle_close(&shared);

    first = oct_folder_lock(".", 0);
    assert_true(oct_handle_is_open(first));
    assert_false(oct_handle_is_open(oct_folder_lock(".", 0)));
    oct_handle_unlock_and_close(&first);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_new_file_is_private_and_appended_to),
        cmocka_unit_test(positioned_access_leaves_the_position_alone),
        cmocka_unit_test(failures_have_codes),
        cmocka_unit_test(a_lock_is_retried_until_its_deadline),
    };
    return cmocka_run_group_tests(tests, scratch_setup, scratch_remove);
}
