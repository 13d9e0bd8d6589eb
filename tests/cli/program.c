#include "cli/program.h"

#include "os/file.h"
#include "support/files.h"
#include "support/scratch.h"

#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
#include <stb_image.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>

enum { MAX_ARGUMENTS = 64, MAX_FILE_BYTES = 1 << 20 };

int enter_folder(void **state) {
    if (scratch_setup(state) != 0)
        return -1;
    write_text("cube.lua", "box{ from = {0,0,0}, to = {8,8,8}, color = '#c04020' }");
    return 0;
}

int leave_folder(void **state) {
    unsetenv("OCTRAY_KERNEL");
    return scratch_remove(state);
}

pid_t start_program(const char *path, const char *arguments, const char *in, const char *out,
                    const char *err) {
    char words[1024];
    snprintf(words, sizeof words, "%s", arguments);
    char *argv[MAX_ARGUMENTS + 1] = {(char *)path, strtok(words, " ")};
    for (int i = 1; argv[i] && i + 1 < MAX_ARGUMENTS; i++)
        argv[i + 1] = strtok(NULL, " ");
    const int writing = O_WRONLY | O_CREAT | O_TRUNC | O_NOCTTY;
    posix_spawn_file_actions_t streams;
    posix_spawn_file_actions_init(&streams);
    posix_spawn_file_actions_addopen(&streams, STDIN_FILENO, in, O_RDONLY, 0);
    posix_spawn_file_actions_addopen(&streams, STDOUT_FILENO, out, writing, 0666);
    posix_spawn_file_actions_addopen(&streams, STDERR_FILENO, err, writing, 0666);
    pid_t process = 0;
    assert_int_equal(posix_spawn(&process, argv[0], &streams, NULL, argv, environ), 0);
    posix_spawn_file_actions_destroy(&streams);
    return process;
}

pid_t start_octray(const char *arguments, const char *in, const char *out, const char *err) {
    return start_program(OCTRAY_PROGRAM, arguments, in, out, err);
}

int wait_for(pid_t process) {
    int status = 0;
    assert_int_equal(waitpid(process, &status, 0), process);
    return WIFEXITED(status) ? WEXITSTATUS(status) : -WTERMSIG(status);
}

static void check_status(const char *arguments, int found, int status) {
    // A sanitizer's report ends the program with the status of an ordinary failure.
    if (found != status || strstr(text_of("stderr"), "Sanitizer"))
        fail_msg("octray %s: status %d, not %d: %s", arguments, found, status, text_of("stderr"));
}

void expect_status(int status, const char *format, ...) {
    char arguments[1024];
    va_list values;
    va_start(values, format);
    vsnprintf(arguments, sizeof arguments, format, values);
    va_end(values);
    check_status(arguments, wait_for(start_octray(arguments, "/dev/null", "stdout", "stderr")),
                 status);
}

static bool set_limit(int resource, rlim_t most) {
    return setrlimit(resource, &(struct rlimit){most, most}) == 0;
}

static int seconds_allowed(limits most) {
#ifdef __OPTIMIZE__
    const int slowness = OCTRAY_IS_SANITIZED ? 30 : 1;
#else
    const int slowness = 100;
#endif
    return most.processor_seconds * slowness;
}

// The kernel's time gets a wide margin: a virtual machine can take seconds to supply a gigabyte
// that it has never touched.
static bool set_limits(limits most) {
    enum { KERNEL_MARGIN = 5 };
    return (!most.data_bytes || OCTRAY_IS_SANITIZED || set_limit(RLIMIT_DATA, most.data_bytes)) &&
           (!most.processor_seconds ||
            set_limit(RLIMIT_CPU, (rlim_t)seconds_allowed(most) * KERNEL_MARGIN)) &&
           (!most.has_small_disk || set_limit(RLIMIT_FSIZE, most.file_bytes));
}

// For a process of its own, whose limits the program inherits.
static int run_within(limits most, const char *arguments, const char *errors) {
    if (!set_limits(most))
        return 99;
    const int status = wait_for(start_octray(arguments, "/dev/null", "stdout", errors));
    struct rusage used;
    getrusage(RUSAGE_CHILDREN, &used);
    return most.processor_seconds && used.ru_utime.tv_sec >= seconds_allowed(most) ? -SIGXCPU
                                                                                   : status;
}

void expect_status_within(limits most, int status, const char *format, ...) {
    char arguments[1024], errors[32];
    va_list values;
    va_start(values, format);
    vsnprintf(arguments, sizeof arguments, format, values);
    va_end(values);
    int ends[2];
    assert_int_equal(pipe(ends), 0);
    snprintf(errors, sizeof errors, "/dev/fd/%d", ends[1]);
    const pid_t child = fork();
    if (child == 0)
        _exit(run_within(most, arguments, errors));
    close(ends[1]);
    snprintf(errors, sizeof errors, "/dev/fd/%d", ends[0]);
    write_text("stderr", text_of(errors));
    close(ends[0]);
    check_status(arguments, (int8_t)wait_for(child), status);
}

void expect_error(int status, const char *arguments, const char *text) {
    expect_status(status, "%s", arguments);
    assert_string_equal(text_of("stdout"), "");
    expect_text_in("stderr", text);
}

void write_text(const char *path, const char *text) {
    assert_ok(write_file_bytes(path, text, strlen(text), &error));
}

static void read_whole(oct_input *input, const char *path) {
    assert_ok(oct_input_open(input, path, &error));
    assert_ok(oct_input_peek_all(input, MAX_FILE_BYTES, &error));
}

const char *text_of(const char *path) {
    static char text[MAX_FILE_BYTES + 1];
    oct_input input;
    read_whole(&input, path);
    memcpy(text, input.data, input.size);
    text[input.size] = '\0';
    oct_input_close(&input);
    return text;
}

void expect_text_in(const char *path, const char *text) {
    if (!strstr(text_of(path), text))
        fail_msg("%s lacks \"%s\": %s", path, text, text_of(path));
}

bool file_exists(const char *path) {
    return access(path, F_OK) == 0;
}

bool files_are_equal(const char *a, const char *b) {
    oct_input first, second;
    read_whole(&first, a);
    read_whole(&second, b);
    const bool equal =
        first.size == second.size && memcmp(first.data, second.data, first.size) == 0;
    oct_input_close(&first);
    oct_input_close(&second);
    return equal;
}

const picture *picture_of(const char *path) {
    static picture found;
    stbi_uc *bytes = stbi_load(path, &found.width, &found.height, &found.channels, 4);
    assert_non_null(bytes);
    assert_true(found.width <= MAX_PICTURE_SIDE && found.height <= MAX_PICTURE_SIDE);
    found.bits = stbi_is_16_bit(path) ? 16 : 8;
    const stbi_uc *at = bytes;
    for (int y = 0; y < found.height; y++)
        for (int x = 0; x < found.width; x++, at += 4)
            found.rgba[y][x] = (uint32_t)at[0] << 24 | at[1] << 16 | at[2] << 8 | at[3];
    stbi_image_free(bytes);
    return &found;
}
