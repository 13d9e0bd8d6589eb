#include "scene_checks.h"

#include "io/format.h"
#include "seeds.h"
#include "support/dense.h"
#include "support/files.h"
#include "support/test.h"
#include "trace/march.h"

#include <math.h>
#include <stdlib.h>

// ---- Rays

void aim_probes(oct_ray rays[PROBE_COUNT], oct_point voxel) {
    static const int offsets[PROBE_COUNT][3] = {{0, 0, 0},     {70, 0, 0},      {0, -300, 0},
                                                {0, 40, 40},   {-33, -33, -33}, {90, 90, 90},
                                                {17, -41, 23}, {-500, 3, 111}};
    for (int i = 0; i < PROBE_COUNT; i++) {
        rays[i] = (oct_ray){.fraction = {0.5F, 0.5F, 0.5F}, .t_max = 2000};
        for (int axis = 0; axis < 3; axis++) {
            rays[i].cell.axis[axis] = voxel.axis[axis] + offsets[i][axis];
            rays[i].direction[axis] = i == 0 ? 1 : (float)-offsets[i][axis];
        }
    }
}

void march_probes(const oct_snapshot *snapshot, const oct_ray rays[PROBE_COUNT],
                  oct_hit hits[PROBE_COUNT]) {
    static oct_wave wave;
    oct_isa isa = OCT_ISA_PLAIN;
    assert_ok(oct_isa_choose(&isa, &error));
    wave.count = 0;
    for (int i = 0; i < PROBE_COUNT; i++)
        oct_wave_add(&wave, &rays[i]);
    oct_march_wave(isa, snapshot, &wave, &(oct_march_options){0});
    for (int i = 0; i < PROBE_COUNT; i++)
        hits[i] = oct_wave_hit(&wave, i);
}

void assert_hits_equal(const oct_hit *hit, const oct_hit *expected) {
    assert_int_equal(hit->outcome, expected->outcome);
    if (expected->outcome != OCT_MISS)
        assert_memory_equal(hit, expected, sizeof *hit);
}

static bool note_origin(void *voxel, oct_point origin, int level, oct_value value) {
    *(oct_point *)voxel = origin;
    return false;
}

static void check_rays(const oct_tree *tree) {
    oct_point voxel = {{0}};
    const bool is_empty = oct_tree_visit_leaves(tree, note_origin, &voxel);
    oct_ray rays[PROBE_COUNT];
    oct_hit hits[PROBE_COUNT];
    oct_snapshot snapshot;
    aim_probes(rays, voxel);
    assert_ok(oct_snapshot_take(&snapshot, tree, &error));
    march_probes(&snapshot, rays, hits);
    for (int i = 0; i < PROBE_COUNT; i++) {
        const oct_hit hit = oct_march_ray(&snapshot, &rays[i], OCT_EMPTY, NULL);
        oct_value value = 0;
        assert_hits_equal(&hits[i], &hit);
        assert_int_equal(hit.outcome, is_empty ? OCT_MISS : OCT_HIT_SOLID);
        assert_true(is_empty || (oct_tree_get(tree, hit.voxel, &value) && value == hit.value));
    }
    oct_snapshot_release(&snapshot);
}

// ---- Scenes

// One scene always gives the same bytes, so equal files stand for equal scenes.
static void check_saving(const oct_scene *scene) {
    const oct_memory_stream saved = write_to_memory(scene, oct_native_format.write);
    oct_scene back;
    oct_scene_init(&back, scene->voxels.pool);
    oct_input input = oct_input_of_memory("saved", saved.bytes, saved.size);
    assert_ok(oct_scene_read(&back, &input, NULL, NULL, &error));
    assert_int_equal(oct_tree_voxel_count(&back.voxels), oct_tree_voxel_count(&scene->voxels));
    const oct_memory_stream again = write_to_memory(&back, oct_native_format.write);
    assert_int_equal(again.size, saved.size);
    assert_true(memcmp(again.bytes, saved.bytes, saved.size) == 0);
    oct_scene_release(&back);
    free(saved.bytes);
    free(again.bytes);
}

void check_scene(const oct_scene *scene) {
    assert_in_range(scene->active_layer, 0, scene->layer_count - 1);
    assert_true(isfinite(scene->cell_size) && scene->cell_size >= 0);
    assert_tree_valid(&scene->voxels);
    for (int i = 0; i < scene->layer_count; i++)
        if (!oct_node_identical(scene->layers[i].voxels.root, scene->voxels.root))
            assert_tree_valid(&scene->layers[i].voxels);
    check_rays(&scene->voxels);
    check_saving(scene);
}

bool read_and_check(oct_pool *pool, oct_scene_reader *read, oct_bytes file) {
    // A copy of just that size lets the sanitizer see any byte that is read past it.
    void *copy = file.size ? memcpy(malloc(file.size), file.data, file.size) : NULL;
    oct_input input = oct_input_of_memory("fuzzed", copy, file.size);
    oct_format_of_content(&input);
    oct_scene scene;
    oct_scene_init(&scene, pool);
    oct_error error = {0};
    const bool ok = read(&scene, &input, &(oct_read_options){0}, NULL, &error);
    free(copy);
    if (ok)
        check_scene(&scene);
    else
        assert_blames_content(&error);
    oct_scene_release(&scene);
    return ok;
}
