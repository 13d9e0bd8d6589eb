#include "os/file.h"

#include "os/posix/posix.h"
#include "support/files.h"
#include "support/scratch.h"

#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <signal.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <sys/wait.h>

static void assert_file_holds(const char *path, const char *text) {
    oct_input input;
    assert_ok(oct_input_open(&input, path, &error));
    assert_ok(oct_input_peek_all(&input, strlen(text), &error));
    assert_int_equal(input.size, strlen(text));
    assert_memory_equal(input.data, text, input.size);
    oct_input_close(&input);
}

static void replacing_keeps_permissions_and_links(void **state) {
    assert_int_equal(symlink("real", "link"), 0);
    assert_ok(write_file_bytes("link", "first", 5, &error));
    assert_int_equal(chmod("real", 0640), 0);
    assert_ok(write_file_bytes("link", "next", 4, &error));
    assert_file_holds("real", "next");
    struct stat status;
    assert_int_equal(stat("real", &status), 0);
    assert_int_equal(status.st_mode & 0777, 0640);
    assert_int_equal(unlink("real") | unlink("link"), 0);
}

static void a_failed_write_leaves_the_old_file_and_no_other(void **state) {
    assert_ok(write_file_bytes("kept", "old", 3, &error));
    struct rlimit before;
    getrlimit(RLIMIT_FSIZE, &before);
    signal(SIGXFSZ, SIG_IGN);
    static const char large[100000];
    // One fails when it is flushed, the other while it is written.
    const size_t sizes[] = {200, sizeof large};
    for (int i = 0; i < 2; i++) {
        oct_error failure;
        setrlimit(RLIMIT_FSIZE, &(struct rlimit){100, before.rlim_max});
        const bool ok = write_file_bytes("kept", large, sizes[i], &failure);
        setrlimit(RLIMIT_FSIZE, &before);
        assert_false(ok);
        assert_int_equal(failure.code, OCTRAY_IO_FAILED);
        assert_string_equal(failure.message, "kept: cannot write: File too large");
    }
    assert_file_holds("kept", "old");
    glob_t found;
    assert_int_equal(glob(".[!.]*", 0, NULL, &found), GLOB_NOMATCH);
    unlink("kept");
}

// These stand in for the C library's, as a network file system that is over its quota.
static enum { NEVER, ON_SYNC, ON_CLOSE } quota_shows;
int failing_fsync(int descriptor) __asm__("fsync");
int failing_close(int descriptor) __asm__("close");

static int answer(long result, bool fails) {
    if (fails)
        errno = EDQUOT;
    return fails ? -1 : (int)result;
}

int failing_fsync(int descriptor) {
    return answer(syscall(SYS_fsync, descriptor), quota_shows == ON_SYNC);
}

int failing_close(int descriptor) {
    return answer(syscall(SYS_close, descriptor), quota_shows == ON_CLOSE);
}

static void a_failure_that_shows_late_leaves_the_old_file(void **state) {
    assert_ok(write_file_bytes("kept", "old", 3, &error));
    for (int moment = ON_SYNC; moment <= ON_CLOSE; moment++) {
        oct_error failure;
        quota_shows = moment;
        const bool ok = write_file_bytes("kept", "new", 3, &failure);
        quota_shows = NEVER;
        assert_false(ok);
        assert_int_equal(failure.code, OCTRAY_IO_FAILED);
        assert_string_equal(failure.message, "kept: cannot write: Disk quota exceeded");
        assert_file_holds("kept", "old");
    }
    unlink("kept");
}

static void a_stream_ends_at_its_limit(void **state) {
    oct_input input;
    oct_error failure = {0};
    assert_ok(oct_input_open(&input, "/dev/zero", &error));
    const uint64_t limit = 4294967296;
    while (input.read_bytes < 2 * limit && oct_input_peek(&input, 1, &failure))
        oct_input_skip(&input, input.size);
    assert_in_range(input.read_bytes, limit + 1, limit + (1 << 20));
    assert_int_equal(failure.code, OCTRAY_OVER_LIMIT);
    assert_contains(failure.message, "limit of 4 GiB");
    oct_input_close(&input);
}

typedef struct byte_limit {
    double done, limit;
} byte_limit;

static void count_bytes(void *bytes, double done, double total) {
    ((byte_limit *)bytes)->done = done;
}

static bool has_reached_limit(void *user) {
    const byte_limit *bytes = user;
    return bytes->done >= bytes->limit;
}

static bool write_a_megabyte(const void *user, FILE *stream, oct_handle file, oct_error *error) {
    return fprintf(stream, "%*s", 1000000, "") > 0 ||
           oct_fail(error, OCTRAY_BAD_ARGUMENT, "the stream failed");
}

static void writing_and_reading_can_be_cancelled(void **state) {
    assert_ok(write_file_bytes("kept", "old", 3, &error));
    const double limits[] = {1000000, 1000001, 100000};
    byte_limit bytes;
    const oct_context context = {.cancel = {has_reached_limit, &bytes},
                                 .progress = {count_bytes, &bytes}};
    oct_error failure;
    // With the first limit, it hears too many bytes only once all are written.
    for (int i = 0; i < 3; i += 2) {
        bytes = (byte_limit){.limit = limits[i]};
        assert_false(oct_file_fill("kept", write_a_megabyte, NULL, &context, &failure));
        assert_int_equal(failure.code, OCTRAY_CANCELLED);
        assert_file_holds("kept", "old");
    }
    bytes = (byte_limit){.limit = limits[1]};
    assert_ok(oct_file_fill("kept", write_a_megabyte, NULL, &context, &error));
    oct_input input;
    assert_ok(oct_input_open(&input, "kept", &error));
    bytes = (byte_limit){.limit = limits[2]};
    input.context = &context;
    assert_false(oct_input_peek_all(&input, 1000000, &failure));
    assert_int_equal(failure.code, OCTRAY_CANCELLED);
    oct_input_close(&input);
    unlink("kept");
}

static void pipes_are_written_in_place_and_read_to_the_end(void **state) {
    int ends[2];
    assert_int_equal(pipe(ends), 0);
    char path[32];
    snprintf(path, sizeof path, "/dev/fd/%d", ends[1]);
    assert_ok(write_file_bytes(path, "piped", 5, &error));
    close(ends[1]);
    snprintf(path, sizeof path, "/dev/fd/%d", ends[0]);
    assert_file_holds(path, "piped");
    close(ends[0]);
}

static void a_non_blocking_pipe_is_waited_for(void **state) {
    enum { BYTES = 100000 };
    int ends[2];
    assert_int_equal(pipe(ends), 0);
    assert_int_equal(fcntl(ends[0], F_SETFL, O_NONBLOCK), 0);
    const pid_t writer = fork();
    if (writer == 0) {
        close(ends[0]);
        for (int i = 0; i < BYTES && write(ends[1], "x", 1) == 1;)
            i++;
        _exit(0);
    }
    close(ends[1]);
    oct_input input = {.name = "pipe", .file = oct_handle_of_descriptor(ends[0])};
    assert_ok(oct_input_peek_all(&input, BYTES, &error));
    assert_int_equal(input.size, BYTES);
    oct_input_close(&input);
    assert_int_equal(waitpid(writer, NULL, 0), writer);
}

static void a_redirected_output_is_added_to(void **state) {
    const int log = open("log", O_WRONLY | O_CREAT | O_APPEND, 0600);
    assert_int_equal(write(log, "a", 1), 1);
    char path[32];
    snprintf(path, sizeof path, "/dev/fd/%d", log);
    assert_ok(write_file_bytes(path, "b", 1, &error));
    assert_int_equal(write(log, "c", 1), 1);
    close(log);
    assert_file_holds("log", "abc");
    unlink("log");
}

static void impossible_paths_are_explained(void **state) {
    assert_int_equal(symlink("loop", "loop"), 0);
    const struct {
        const char *path, *cause;
        octray_status code;
    } cases[] = {{".", "Is a directory", OCTRAY_IO_FAILED},
                 {"none/file", "No such file", OCTRAY_NOT_FOUND},
                 {"", "No such file", OCTRAY_NOT_FOUND},
                 {"loop", "symbolic links", OCTRAY_IO_FAILED}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        oct_error error;
        oct_input input;
        assert_fails(oct_file_check_writable(cases[i].path, &error), cases[i].code);
        assert_contains(error.message, cases[i].cause);
        assert_fails(oct_input_open(&input, cases[i].path, &error), cases[i].code);
        assert_contains(error.message, cases[i].cause);
    }
    unlink("loop");
    assert_ok(oct_file_check_writable("new", &error));
    assert_int_equal(access("new", F_OK), -1);
}

static void an_endless_input_stops_at_the_limit(void **state) {
    oct_input input;
    oct_error failure = {0};
    assert_ok(oct_input_open(&input, "/dev/zero", &error));
    assert_false(oct_input_peek_all(&input, 1 << 20, &failure));
    assert_int_equal(failure.code, OCTRAY_OVER_LIMIT);
    assert_contains(failure.message, "limit of 1 MiB");
    oct_input_close(&input);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(replacing_keeps_permissions_and_links),
        cmocka_unit_test(a_failed_write_leaves_the_old_file_and_no_other),
        cmocka_unit_test(a_failure_that_shows_late_leaves_the_old_file),
        cmocka_unit_test(a_stream_ends_at_its_limit),
        cmocka_unit_test(writing_and_reading_can_be_cancelled),
        cmocka_unit_test(pipes_are_written_in_place_and_read_to_the_end),
        cmocka_unit_test(a_non_blocking_pipe_is_waited_for),
        cmocka_unit_test(a_redirected_output_is_added_to),
        cmocka_unit_test(impossible_paths_are_explained),
        cmocka_unit_test(an_endless_input_stops_at_the_limit),
    };
    return cmocka_run_group_tests(tests, scratch_setup, scratch_teardown);
}
