// libFuzzer's entry points. scripts/fuzz runs it:
//     octray-fuzz --list
//     octray-fuzz --target=NAME [--seeds=FOLDER] [LIBFUZZER_OPTION]... FOLDER|FILE...
// --seeds first writes the target's seeds to that folder.
#include "os/file.h"
#include "support/files.h"
#include "support/test.h"
#include "targets.h"
#include "tree/linear/df.h"

#include <limits.h>
#include <stdlib.h>

int LLVMFuzzerInitialize(int *count, char ***arguments);
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static const fuzz_target *target;
static const char *seed_folder;
static oct_pool *pool;

// The sanitizer takes longer over the buffers of full segments than over the rest of a run. So the
// linker's --wrap makes every segment short.
enum { SHORT_SEGMENT_BYTES = 1 << 10 };
__typeof__(oct_df_write) write_trees __asm__("__real_oct_df_write");
__typeof__(oct_df_write) write_trees_in_short_segments __asm__("__wrap_oct_df_write");

bool write_trees_in_short_segments(const oct_tree *trees, int count, size_t segment_bytes,
                                   oct_df_sink *sink, void *user, oct_error *error) {
    return write_trees(trees, count, SHORT_SEGMENT_BYTES, sink, user, error);
}

static const char *find_option(char **arguments, const char *start) {
    for (; *arguments; arguments++)
        if (strncmp(*arguments, start, strlen(start)) == 0)
            return *arguments + strlen(start);
    return NULL;
}

static void write_seed(oct_bytes seed) {
    static int count;
    char path[PATH_MAX];
    snprintf(path, sizeof path, "%s/seed-%d", seed_folder, count++);
    assert_ok(write_file_bytes(path, seed.data, seed.size, &error));
}

int LLVMFuzzerInitialize(int *count, char ***arguments) {
    setenv("CMOCKA_TEST_ABORT", "1", true); // a failed assertion prints its message and aborts
    if (find_option(*arguments, "--list")) {
        for (const fuzz_target *const *each = fuzz_targets; *each; each++)
            puts((*each)->name);
        exit(0);
    }
    const char *name = find_option(*arguments, "--target=");
    target = name ? find_target(name) : NULL;
    if (!target) {
        fputs("octray-fuzz: give --target=NAME, with a name from --list\n", stderr);
        exit(2);
    }
    assert_ok(pool = oct_pool_create(&error));
    seed_folder = find_option(*arguments, "--seeds=");
    if (seed_folder)
        target->make_seeds(pool, write_seed);
    return 0;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    if (size <= MAX_FUZZ_BYTES)
        run_target(target, pool, (oct_bytes){data, size});
    return 0;
}
