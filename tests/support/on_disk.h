// Trees on disk, to be compared with those in memory.
#ifndef TESTS_SUPPORT_ON_DISK_H
#define TESTS_SUPPORT_ON_DISK_H

#include "disk/disk_tree.h"
#include "support/dense.h"
#include "support/test.h"

#include <stdio.h>
#include <unistd.h>

// In a file without a name, for the caller to close.
static inline oct_external_tree *copy_to_disk(const oct_tree *tree) {
    FILE *file = tmpfile();
    assert_non_null(file);
    oct_database *database = NULL;
    assert_ok(database = oct_database_create(oct_handle_of_stream(file), &error));
    assert_ok(oct_disk_write(database, tree, &error) && oct_database_commit(database, &error));
    oct_database_close(database);
    oct_external_tree *copy = NULL;
    oct_handle own;
    assert_ok(oct_handle_duplicate(&own, oct_handle_of_stream(file), &error));
    assert_ok(copy = oct_disk_open(own, "copy", &error));
    fclose(file);
    return copy;
}

// Thousands of small leaves in a cube 128 wide, and large ones of every level as far as `reach`
// from the origin: enough for many blocks and several outlines. It has `values` of dense_value.
static inline oct_tree scattered_tree(test_random *random, oct_pool *pool, int reach, int values) {
    const oct_box crowd = {{{-50, -70, -20}}, {{78, 58, 108}}};
    const oct_box range = {{{-reach, -reach, -reach}}, {{reach, reach, reach}}};
    oct_tree tree = {.pool = pool};
    for (int i = 0; i < 2500; i++) {
        const bool is_large = i < 60;
        const oct_point spot = random_point(random, is_large ? range : crowd);
        int level = is_large ? 2 * (i % 8) : 2 * (i % 50 == 0);
        while (16 << level > reach && level > 2)
            level -= 2;
        const bool is_mixed = i % 5 == 0;
        oct_value value = dense_value(random_int(random, 0, values - 1));
        // Eight brothers now and then, which merge into a leaf of an odd level unless they differ.
        for (int son = 0; son < (i % 3 ? 1 : 8); son++) {
            const oct_point at = {{spot.x ^ (son & 1) << level, spot.y ^ (son >> 1 & 1) << level,
                                   spot.z ^ (son >> 2) << level}};
            if (is_mixed)
                value = dense_value(random_int(random, 0, values - 1));
            assert_ok(oct_tree_put(&tree, at, level, oct_solid(value), &error));
        }
    }
    return tree;
}

#endif
