// Every kernel that this processor runs, against the reference marcher.
#include "support/test.h"

#include "trace/ray_kinds.h"
#include "trace/wave_passes.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

// A ray's leaves, in order, as a count and a hash.
typedef struct trail {
    uint64_t length, hash;
} trail;

static void add_to_trail(void *user, int ray, oct_point origin, int level) {
    trail *own = (trail *)user + ray;
    const int32_t parts[] = {origin.x, origin.y, origin.z, level};
    for (int i = 0; i < 4; i++)
        own->hash = random_bits(&(test_random){own->hash ^ (uint32_t)parts[i]});
    own->length++;
}

static void assert_same_hits(const oct_wave *wave, const oct_hit *expected, bool outcome_only) {
    for (int i = 0; i < wave->count; i++) {
        const oct_hit hit = oct_wave_hit(wave, i);
        assert_int_equal(hit.outcome, expected[i].outcome);
        if (hit.outcome != OCT_MISS && !outcome_only)
            assert_memory_equal(&hit, &expected[i], sizeof hit);
    }
}

// Returns how many leaves the rays crossed.
static uint64_t compare_kernels(const oct_snapshot *snapshot, oct_wave *wave, bool in_medium) {
    static oct_hit hits[OCT_WAVE_RAYS];
    static trail expected[OCT_WAVE_RAYS], found[OCT_WAVE_RAYS];
    memset(expected, 0, sizeof expected);
    uint64_t leaves = 0;
    for (int i = 0; i < wave->count; i++) {
        const oct_ray ray = oct_wave_ray(wave, i);
        hits[i] = oct_march_ray(snapshot, &ray, in_medium ? oct_solid(wave->medium[i]) : OCT_EMPTY,
                                &(oct_leaf_observer){add_to_trail, &expected[i]});
        leaves += expected[i].length;
    }
    const oct_leaf_observer observer = {add_to_trail, found};
    const oct_march_options ways[] = {{.in_medium = in_medium, .observer = &observer},
                                      {.in_medium = in_medium},
                                      {.outcome_only = true}};
    for (oct_isa isa = 0; isa < OCT_ISA_COUNT; isa++) {
        if (!oct_isa_is_supported(isa))
            continue;
        memset(found, 0, sizeof found);
        for (int way = 0; way < (in_medium ? 2 : 3); way++) {
            memset(wave->outcome, 0xff, offsetof(oct_wave, count) - offsetof(oct_wave, outcome));
            oct_march_wave(isa, snapshot, wave, &ways[way]);
            assert_same_hits(wave, hits, ways[way].outcome_only);
        }
        assert_memory_equal(found, expected, sizeof found);
    }
    return leaves;
}

typedef struct fixture {
    oct_pool *pool;
    oct_wave *wave;
    oct_snapshot snapshot;
} fixture;

static int set_up(void **state) {
    static fixture f;
    assert_ok(f.pool = oct_pool_create(&error));
    f.wave = oct_wave_create();
    *state = &f;
    return !f.wave;
}

static int tear_down(void **state) {
    fixture *f = *state;
    oct_snapshot_release(&f->snapshot);
    oct_pool_release(f->pool);
    free(f->wave);
    return 0;
}

// Takes the tree.
static void show_tree(fixture *f, oct_tree tree) {
    oct_snapshot_release(&f->snapshot);
    assert_ok(oct_snapshot_take(&f->snapshot, &tree, &error));
    oct_tree_clear(&tree);
    f->wave->count = 0;
}

static void kernels_give_the_references_leaves_and_hits(void **state) {
    fixture *f = *state;
    test_random random = {1};
    uint64_t leaves = 0;
    for (int number = 0; number < 48; number++) {
        dense_grid grid = random_scene(&random, number);
        show_tree(f, dense_to_tree(&grid, f->pool));
        const int count = number % 4 ? OCT_WAVE_RAYS - number / 2 : number;
        for (int i = 0; i < count; i++) {
            oct_ray ray =
                random_ray(&random, (ray_kind)random_int(&random, 0, RAY_KIND_COUNT - 1), grid.box);
            if (i % 7 == 0)
                ray.t_max = (float)random_int(&random, 0, 12);
            f->wave->medium[i] = dense_value(0);
            dense_get(&grid, ray.cell, &f->wave->medium[i]);
            oct_wave_add(f->wave, &ray);
        }
        leaves += compare_kernels(&f->snapshot, f->wave, false);
        leaves += compare_kernels(&f->snapshot, f->wave, true);
        dense_free(&grid);
    }
    assert_true(leaves > 500000);
}

// How many of the wave's rays the beam pass finishes.
static int settled_by_beams(fixture *f) {
    static oct_wide_job job;
    job = (oct_wide_job){&f->snapshot, f->wave, .options = &(oct_march_options){0}};
    oct_wide_beams_plain(&job);
    return f->wave->count - job.deferred_count;
}

// Adds a run of rays that lie close together, which may be shorter or longer than a beam.
static void add_bundle(fixture *f, test_random *random, oct_ray lead) {
    static const float spreads[] = {0, 0, 0.25F, 1, 2, 8, 16};
    static const float fans[] = {0, 0, 0x1p-20F, 0x1p-8F, 0x1p-5F, 0x1p-3F};
    const float spread = spreads[random_int(random, 0, 6)], fan = fans[random_int(random, 0, 5)];
    const int beams = random_int(random, 0, 15) ? 1 << random_int(random, 0, 2) : 0;
    const int count = beams ? beams * OCT_BEAM_RAYS - f->wave->count % OCT_BEAM_RAYS : 37;
    const bool has_reach = random_int(random, 0, 3) == 0;
    for (int i = 0; i < count && f->wave->count < OCT_WAVE_RAYS - 3; i++) {
        oct_ray ray = ray_beside(random, lead, spread, fan);
        if (has_reach)
            ray.t_max = (float)random_int(random, 0, 12);
        oct_wave_add(f->wave, &ray);
    }
}

static void beams_give_the_references_hits(void **state) {
    fixture *f = *state;
    test_random random = {5};
    int rays = 0, settled = 0;
    for (int number = 0; number < 60; number++) {
        dense_grid grid = random_scene(&random, number);
        show_tree(f, dense_to_tree(&grid, f->pool));
        while (f->wave->count < OCT_WAVE_RAYS - 3) {
            const ray_kind kind = (ray_kind)random_int(&random, 0, RAY_KIND_COUNT - 1);
            oct_ray lead = random_ray(&random, kind, grid.box);
            const int back = random_int(&random, 0, 2) ? 0 : 1 << random_int(&random, 0, 16);
            for (int axis = 0; axis < 3; axis++)
                lead.cell.axis[axis] -= (int32_t)((float)back * lead.direction[axis]);
            add_bundle(f, &random, lead);
        }
        compare_kernels(&f->snapshot, f->wave, false);
        rays += f->wave->count;
        settled += settled_by_beams(f);
        dense_free(&grid);
    }
    assert_true(settled > rays / 2);
}

// Leaves of every size all over the range, where times are coarse and the tree is deepest.
static void kernels_agree_across_the_whole_range(void **state) {
    fixture *f = *state;
    test_random random = {2};
    const oct_box range = {{{-450000, -450000, -450000}}, {{450000, 450000, 450000}}};
    oct_point spots[300];
    oct_tree tree = {.pool = f->pool};
    for (int i = 0; i < 300; i++) {
        spots[i] = random_point(&random, range);
        const int level = 2 * (i % 8);
        // Eight equal brothers now and then, which merge into a leaf of an odd level.
        for (int son = 0; son < (i % 3 ? 1 : 8); son++) {
            const oct_point at = {{spots[i].x ^ (son & 1) << level,
                                   spots[i].y ^ (son >> 1 & 1) << level,
                                   spots[i].z ^ (son >> 2) << level}};
            assert_ok(oct_tree_put(&tree, at, level, oct_solid(7), &error));
        }
    }
    show_tree(f, tree);
    for (int i = 0; i < OCT_WAVE_RAYS; i++) {
        oct_ray ray = random_ray(&random, RAY_ANY, range);
        if (i % 2)
            ray.cell = spots[random_int(&random, 0, 299)];
        const oct_point aim = oct_point_minus(spots[i % 300], ray.cell);
        for (int axis = 0; axis < 3; axis++)
            ray.direction[axis] = (float)aim.axis[axis] + 0.5F - ray.fraction[axis];
        f->wave->medium[i] = 7;
        oct_wave_add(f->wave, &ray);
    }
    compare_kernels(&f->snapshot, f->wave, true);
    compare_kernels(&f->snapshot, f->wave, false);
    for (int i = 0; i < OCT_WAVE_RAYS; i++)
        assert_int_equal(f->wave->outcome[i], OCT_HIT_SOLID);

    oct_ray leads[OCT_WAVE_RAYS / 8];
    for (int i = 0; i < OCT_WAVE_RAYS / 8; i++)
        leads[i] = oct_wave_ray(f->wave, i);
    f->wave->count = 0;
    for (int i = 0; f->wave->count < OCT_WAVE_RAYS - 3; i++)
        add_bundle(f, &random, leads[i]);
    compare_kernels(&f->snapshot, f->wave, false);
}

static void hostile_numbers_neither_hang_nor_differ(void **state) {
    fixture *f = *state;
    test_random random = {3};
    dense_grid grid = random_scene(&random, 3);
    show_tree(f, dense_to_tree(&grid, f->pool));
    const float odd[] = {NAN,     INFINITY, -INFINITY, 0,     -0.0F, 1e-44F,
                         -1e-38F, 1e-20F,   -1e20F,    3e38F, -1};
    const int32_t far[] = {INT32_MIN, INT32_MAX, OCT_RAY_CELL_LIMIT, -OCT_RAY_CELL_LIMIT - 1};
    oct_ray lead = {0};
    for (int i = 0; i < OCT_WAVE_RAYS; i++) {
        // In the second half, they hide among the rays of beams.
        const bool is_in_beam = i >= OCT_WAVE_RAYS / 2;
        if (!is_in_beam || i % OCT_BEAM_RAYS == 0)
            lead = random_ray(&random, RAY_ANY, grid.box);
        oct_ray ray = is_in_beam ? ray_beside(&random, lead, 1, 0x1p-5F) : lead;
        int changes = is_in_beam ? random_int(&random, 0, 47) == 0 : random_int(&random, 1, 4);
        for (; changes > 0; changes--) {
            const int axis = random_int(&random, 0, 2), field = random_int(&random, 0, 9);
            float *number = field == 1   ? &ray.t_max
                            : field == 2 ? &ray.fraction[axis]
                                         : &ray.direction[axis];
            if (field == 0)
                ray.cell.axis[axis] = far[random_int(&random, 0, 3)];
            else
                *number = odd[random_int(&random, 0, 10)];
        }
        f->wave->medium[i] = dense_value(0);
        oct_wave_add(f->wave, &ray);
    }
    compare_kernels(&f->snapshot, f->wave, true);
    compare_kernels(&f->snapshot, f->wave, false);
    for (int i = 0; i < OCT_WAVE_RAYS; i++)
        if (isnan(f->wave->direction[0][i]) || isnan(f->wave->t_max[i]))
            assert_int_equal(f->wave->outcome[i], OCT_MISS);
    dense_free(&grid);
}

static void nothing_is_hit_in_an_empty_scene(void **state) {
    fixture *f = *state;
    test_random random = {4};
    show_tree(f, (oct_tree){.pool = f->pool});
    for (int i = 0; i < 500; i++) {
        const oct_ray ray = random_ray(&random, (ray_kind)(i % RAY_KIND_COUNT),
                                       oct_cell_box((oct_point){{-2, -2, -2}}, 2));
        oct_wave_add(f->wave, &ray);
    }
    assert_int_equal(compare_kernels(&f->snapshot, f->wave, false), 0);
}

// An octahedron one voxel thick, whose voxels touch only along edges, around a core.
static dense_grid diagonal_shell(int radius, oct_value shell, oct_value core) {
    dense_grid grid = dense_create(
        (oct_box){{{-radius, -radius, -radius}}, {{radius + 1, radius + 1, radius + 1}}});
    for (size_t i = 0; i < grid.size; i++) {
        const oct_point at = dense_point(&grid, i);
        const int steps = abs(at.x) + abs(at.y) + abs(at.z);
        grid.cells[i] = steps == radius ? shell : steps < radius - 2 ? (int64_t)core : DENSE_EMPTY;
    }
    return grid;
}

static void isometric_rays_do_not_leak_into_a_thin_shell(void **state) {
    fixture *f = *state;
    dense_grid grid = diagonal_shell(9, 1, 2);
    show_tree(f, dense_to_tree(&grid, f->pool));
    int hits = 0;
    for (int view = 0; view < 8; view++) {
        const double direction[3] = {view & 1 ? 1 : -1, view & 2 ? 1 : -1, view & 4 ? 1 : -1};
        f->wave->count = 0;
        for (int row = -32; row < 32; row++)
            for (int column = -32; column < 32; column++) {
                const double origin[3] = {column / 4.0 - 20 * direction[0],
                                          row / 4.0 - 20 * direction[1], -20 * direction[2]};
                oct_ray ray;
                double skipped;
                assert_true(oct_ray_make(&ray, origin, direction, grid.box, &skipped));
                oct_wave_add(f->wave, &ray);
            }
        compare_kernels(&f->snapshot, f->wave, false);
        oct_march_wave(OCT_ISA_PLAIN, &f->snapshot, f->wave, &(oct_march_options){0});
        for (int i = 0; i < f->wave->count; i++)
            if (f->wave->outcome[i] != OCT_MISS) {
                assert_int_equal(f->wave->value[i], 1);
                hits++;
            }
    }
    assert_true(hits > 8 * 3000);
    dense_free(&grid);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(kernels_give_the_references_leaves_and_hits),
        cmocka_unit_test(beams_give_the_references_hits),
        cmocka_unit_test(kernels_agree_across_the_whole_range),
        cmocka_unit_test(hostile_numbers_neither_hang_nor_differ),
        cmocka_unit_test(nothing_is_hit_in_an_empty_scene),
        cmocka_unit_test(isometric_rays_do_not_leak_into_a_thin_shell),
    };
    return cmocka_run_group_tests(tests, set_up, tear_down);
}
