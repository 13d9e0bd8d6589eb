// The marcher on disk, with every kernel, against the reference marcher in memory.
#include "support/on_disk.h"
#include "trace/march.h"
#include "trace/ray_kinds.h"
#include "tree/fixtures.h"
#include "tree/linear/code.h"

#include <math.h>
#include <stdlib.h>

enum { RAYS = 1500 };

// Each ray's leaves, in order.
static void hash_leaf(void *hashes, int ray, oct_point origin, int level) {
    uint64_t *hash = (uint64_t *)hashes + ray;
    *hash = random_bits(&(test_random){*hash ^ oct_path_of(origin)}) + level;
}

static void assert_same_hit(oct_hit found, oct_hit expected, bool outcome_only) {
    assert_int_equal(found.outcome, expected.outcome);
    if (found.outcome != OCT_MISS && !outcome_only)
        assert_memory_equal(&found, &expected, sizeof found);
}

// Returns how many rays hit.
static int compare_wave(const oct_snapshot *in_memory, const oct_snapshot *on_disk, oct_wave *wave,
                        oct_march_options options) {
    static oct_hit hits[RAYS];
    uint64_t expected[RAYS] = {0};
    int hit_count = 0;
    for (int i = 0; i < wave->count; i++) {
        const oct_ray ray = oct_wave_ray(wave, i);
        const oct_node medium = options.in_medium ? oct_solid(wave->medium[i]) : OCT_EMPTY;
        hits[i] =
            oct_march_ray(in_memory, &ray, medium, &(oct_leaf_observer){hash_leaf, expected + i});
        hit_count += hits[i].outcome != OCT_MISS;
    }
    for (int run = 0; run < 2 * OCT_ISA_COUNT; run++) {
        if (!oct_isa_is_supported((oct_isa)(run / 2)))
            continue;
        uint64_t found[RAYS] = {0};
        const oct_leaf_observer observer = {hash_leaf, found};
        options.observer = run % 2 ? &observer : NULL;
        memset(wave->outcome, 0xff, sizeof wave->outcome);
        oct_march_wave((oct_isa)(run / 2), on_disk, wave, &options);
        for (int i = 0; i < wave->count; i++)
            assert_same_hit(oct_wave_hit(wave, i), hits[i], options.outcome_only);
        if (options.observer)
            assert_memory_equal(found, expected, sizeof found);
    }
    return hit_count;
}

// Takes the tree. Each ray's medium is the voxel that it starts in, if that is solid.
static int compare_marchers(oct_tree tree, oct_wave *wave) {
    oct_snapshot in_memory = snapshot_of(&tree);
    oct_external_tree *stored = copy_to_disk(&tree);
    oct_snapshot on_disk = oct_external_snapshot(stored, tree.pool);
    oct_external_release(stored); // the snapshot keeps it open
    oct_disk_set_cache_limit(on_disk.external, 24 << 10);
    for (int i = 0; i < wave->count; i++) {
        wave->medium[i] = dense_value(0);
        oct_tree_get(&tree, oct_wave_ray(wave, i).cell, &wave->medium[i]);
    }
    const int hits = compare_wave(&in_memory, &on_disk, wave, (oct_march_options){0});
    compare_wave(&in_memory, &on_disk, wave, (oct_march_options){.in_medium = true});
    compare_wave(&in_memory, &on_disk, wave, (oct_march_options){.outcome_only = true});
    assert_ok(oct_snapshot_check(&on_disk, &error));
    oct_snapshot_release(&on_disk);
    oct_snapshot_release(&in_memory);
    oct_tree_clear(&tree);
    wave->count = 0;
    return hits;
}

static void add_rays(oct_wave *wave, test_random *random, oct_box box, int count) {
    static const float odd[] = {NAN, INFINITY, -0.0F, 1e-44F, -1e-20F, 3e38F};
    for (int i = 0; i < count; i++) {
        oct_ray ray = random_ray(random, (ray_kind)(i % RAY_KIND_COUNT), box);
        if (i % 7 == 0)
            ray.t_max = (float)random_int(random, 0, 12);
        if (i % 23 == 0)
            ray.direction[i % 3] = odd[random_int(random, 0, 5)];
        oct_wave_add(wave, &ray);
    }
}

static void small_scenes_give_the_same_leaves_and_hits(void **state) {
    oct_wave *wave = oct_wave_create();
    test_random random = {1};
    int hits = 0;
    for (int number = 0; number < 24; number++) {
        dense_grid grid = random_scene(&random, number);
        add_rays(wave, &random, grid.box, number % 4 ? RAYS - number : number);
        hits += compare_marchers(dense_to_tree(&grid, *state), wave);
        dense_free(&grid);
    }
    assert_true(hits > 3000);
    add_rays(wave, &random, oct_cell_box(diagonal(-2), 2), 100);
    assert_int_equal(compare_marchers((oct_tree){.pool = *state}, wave), 0);
    free(wave);
}

static void so_do_scenes_larger_than_the_cache(void **state) {
    oct_wave *wave = oct_wave_create();
    test_random random = {2};
    for (int reach = 100; reach <= 400000; reach *= 4000) {
        add_rays(wave, &random, oct_cell_box(diagonal(-40), 7), RAYS / 2);
        // From afar, through leaves of every size, at the crowd about the origin.
        while (wave->count < RAYS) {
            oct_ray ray =
                random_ray(&random, RAY_ANY, (oct_box){diagonal(-reach), diagonal(reach)});
            for (int axis = 0; axis < 3; axis++)
                ray.direction[axis] = (float)(random_int(&random, -20, 50) - ray.cell.axis[axis]);
            oct_wave_add(wave, &ray);
        }
        assert_true(compare_marchers(scattered_tree(&random, *state, reach, 3), wave) > 300);
    }
    free(wave);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        pool_test(small_scenes_give_the_same_leaves_and_hits),
        pool_test(so_do_scenes_larger_than_the_cache),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
