// Runs the fuzz targets on their seeds with any compiler, so that neither can fall out of use.
// Given a target's name and files, it runs those in place of the seeds, as for a debugger.
#include "os/file.h"
#include "parts.h"
#include "support/pool.h"
#include "targets.h"

static const fuzz_target *target;
static oct_pool *pool;
static int seed_count;
static char **arguments;

static void run_seed(oct_bytes seed) {
    if (!run_target(target, pool, seed))
        fail_msg("%s refuses its seed %d", target->name, seed_count);
    seed_count++;
    run_target(target, pool, (oct_bytes){seed.data, seed.size / 2});
}

static void every_seed_is_accepted(void **state) {
    oct_pool *seed_pool = *state;
    assert_ok(pool = oct_pool_create(&error));
    for (const fuzz_target *const *each = fuzz_targets; (target = *each); each++) {
        seed_count = 0;
        target->make_seeds(seed_pool, run_seed);
        assert_true(seed_count > 0);
        run_target(target, pool, bytes_of_text(""));
    }
    oct_pool_release(pool);
}

static void the_given_files_are_survived(void **state) {
    assert_non_null(target = find_target(arguments[0]));
    for (char **path = arguments + 1; *path; path++) {
        oct_input input;
        assert_ok(oct_input_open(&input, *path, &error) &&
                  oct_input_peek_all(&input, MAX_FUZZ_BYTES, &error));
        run_target(target, *state, (oct_bytes){input.data, input.size});
        oct_input_close(&input);
    }
}

int main(int count, char **given) {
    const struct CMUnitTest seeds[] = {pool_test(every_seed_is_accepted)};
    const struct CMUnitTest files[] = {pool_test(the_given_files_are_survived)};
    arguments = given + 1;
    return count > 1 ? cmocka_run_group_tests(files, NULL, NULL)
                     : cmocka_run_group_tests(seeds, NULL, NULL);
}
