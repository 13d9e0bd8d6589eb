#include "targets.h"

#include "support/test.h"

const fuzz_target *const fuzz_targets[] = {
    &vox_target, &bt_target,       &binvox_target, &txt_target, &octray_target, &octdb_target,
    &csv_target, &journal_target,  &edits_target,  &obj_target, &ply_target,    &stl_target,
    &hdr_target, &settings_target, &slice_target,  NULL,
};

const fuzz_target *find_target(const char *name) {
    const fuzz_target *const *each = fuzz_targets;
    while (*each && strcmp((*each)->name, name) != 0)
        each++;
    return *each;
}

bool run_target(const fuzz_target *target, oct_pool *pool, oct_bytes input) {
    const bool is_accepted = target->run(pool, input);
    assert_int_equal(oct_pool_bytes(pool), 0);
    return is_accepted;
}
