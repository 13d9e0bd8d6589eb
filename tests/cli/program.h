// Runs the real octray program in a scratch folder, and reads what it leaves there.
#ifndef TESTS_CLI_PROGRAM_H
#define TESTS_CLI_PROGRAM_H

#include "support/test.h"

#include <sys/types.h>

// A test that starts in a folder of its own, with cube.lua: a red cube from the origin to 8.
#define program_test(function) cmocka_unit_test_setup_teardown(function, enter_folder, leave_folder)
int enter_folder(void **state);
int leave_folder(void **state);

// `arguments` are split at spaces. The streams are files' names.
pid_t start_octray(const char *arguments, const char *in, const char *out, const char *err);
pid_t start_program(const char *path, const char *arguments, const char *in, const char *out,
                    const char *err);
// The exit status, or minus the signal that ended it.
int wait_for(pid_t process);

// Runs it to its end, with "stdout" and "stderr" as those streams, and checks the exit status.
OCT_PRINTF(2) void expect_status(int status, const char *format, ...);
// Checks too that it prints no result, and that its error has this text.
void expect_error(int status, const char *arguments, const char *text);

// Zero means no limit. A sanitizer's own memory is past any cap, so it gets none, and more time.
typedef struct limits {
    size_t data_bytes;     // `ulimit -d`
    int processor_seconds; // outside the kernel
    bool has_small_disk;
    size_t file_bytes; // on that disk
} limits;
// As expect_status. The limit on files does not apply to "stderr".
OCT_PRINTF(3) void expect_status_within(limits most, int status, const char *format, ...);

void write_text(const char *path, const char *text);
// Valid until the next call.
const char *text_of(const char *path);
void expect_text_in(const char *path, const char *text);
bool file_exists(const char *path);
bool files_are_equal(const char *a, const char *b);

enum { MAX_PICTURE_SIDE = 160 };

typedef struct picture {
    int width, height, channels, bits;
    uint32_t rgba[MAX_PICTURE_SIDE][MAX_PICTURE_SIDE]; // [y][x], as 0xRRGGBBAA
} picture;

// Valid until the next call.
const picture *picture_of(const char *path);

#endif
