// The rows of an .octdb file. Each part is a table's number, a code and data, and is stored with
// its checksum. The file is searched where it lies, and then loaded whole. SQLite's own pages are
// left to its makers' fuzzers.
#include "disk/outline.h"
#include "io/format.h"
#include "os/posix/posix.h"
#include "parts.h"
#include "scene/layers.h"
#include "scene_checks.h"
#include "seeds.h"
#include "support/dense.h"

#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

enum { MAX_LEAVES = 40, MAX_BORDER_PARTS = 400 };

static oct_handle create_file(void) {
    const int descriptor = memfd_create("octdb", 0);
    assert_true(descriptor >= 0);
    return oct_handle_of_descriptor(descriptor);
}

static oct_bytes usual_settings(oct_pool *pool) {
    static oct_memory_stream settings;
    if (!settings.bytes) {
        oct_scene scene;
        oct_scene_init(&scene, pool);
        settings = write_to_memory(&scene, oct_native_format.write);
    }
    return bytes_of_stream(&settings);
}

// A row whose code is taken is left out.
static oct_handle build_file(oct_pool *pool, oct_bytes input) {
    oct_handle file = create_file();
    oct_database *database = NULL;
    oct_error taken;
    assert_ok(database = oct_database_create(file, &error));
    while (input.size > 0) {
        oct_bytes row = take_part(&input, PART_MARK);
        const oct_table table = take_number(&row, 1) % OCT_TABLE_COUNT;
        const uint64_t code = take_number(&row, 8);
        oct_database_add(database, table, code, row, &taken);
    }
    oct_database_add(database, OCT_TABLE_HEADER, OCT_HEADER_SETTINGS, usual_settings(pool), &taken);
    assert_ok(oct_database_commit(database, &error));
    oct_database_close(database);
    return file;
}

// ---- What a renderer asks of a tree on disk

typedef struct tour {
    int leaves, border_parts;
    oct_point last_leaf;
} tour;

static bool count_part(void *user, oct_point corner, int level, oct_node beyond) {
    return ++((tour *)user)->border_parts < MAX_BORDER_PARTS;
}

static bool visit_leaf(void *user, const oct_external_leaf *leaf) {
    tour *state = user;
    state->last_leaf = leaf->origin;
    oct_disk_visit_border(leaf, state->leaves % 3, state->leaves % 2, count_part, state);
    return ++state->leaves < MAX_LEAVES;
}

static void descend_outlines(const oct_snapshot *snapshot) {
    oct_point origin = snapshot->origin;
    for (int level = snapshot->level; level >= 2; level -= 2) {
        oct_cell_bounds cells;
        oct_snapshot_cell_bounds(snapshot, OCT_EMPTY, origin, level, &cells);
        if (!cells.gray)
            break;
        origin = oct_cell_origin(origin, level - 2, __builtin_ctzll(cells.gray));
    }
}

static void search(const oct_scene *scene, oct_ray rays[PROBE_COUNT], oct_hit hits[PROBE_COUNT]) {
    oct_snapshot snapshot;
    assert_ok(oct_scene_snapshot(scene, &snapshot, &error));
    tour state = {.last_leaf = snapshot.bounds.min};
    descend_outlines(&snapshot);
    oct_material_set all;
    memset(&all, 255, sizeof all);
    oct_disk_visit_leaves(scene->external, &all, visit_leaf, &state);
    aim_probes(rays, state.last_leaf);
    march_probes(&snapshot, rays, hits);
    oct_snapshot_release(&snapshot);
}

// If all of the file is sound, then rays on disk hit what they do in memory.
static bool search_and_load(oct_scene *scene) {
    oct_ray rays[PROBE_COUNT];
    oct_hit on_disk[PROBE_COUNT], in_memory[PROBE_COUNT];
    search(scene, rays, on_disk);
    oct_tree voxels = {.pool = scene->voxels.pool};
    oct_error error = {0};
    const bool ok = oct_external_load(scene->external, &voxels, NULL, &error);
    if (!ok)
        assert_blames_content(&error);
    assert_tree_valid(&voxels);
    assert_ok(oct_scene_take_voxels(scene, &voxels, &error));
    if (!ok)
        return false;
    check_scene(scene);
    oct_snapshot snapshot;
    assert_ok(oct_snapshot_take(&snapshot, &scene->voxels, &error));
    march_probes(&snapshot, rays, in_memory);
    oct_snapshot_release(&snapshot);
    for (int i = 0; i < PROBE_COUNT; i++)
        assert_hits_equal(&on_disk[i], &in_memory[i]);
    return true;
}

static bool run(oct_pool *pool, oct_bytes input) {
    oct_input file = {.name = "fuzzed", .file = build_file(pool, input)};
    oct_scene scene;
    oct_scene_init(&scene, pool);
    oct_error error = {0};
    const bool is_open =
        oct_octdb_format.read(&scene, &file, &(oct_read_options){.is_lazy = true}, NULL, &error);
    if (!is_open)
        assert_blames_content(&error);
    const bool ok = is_open && search_and_load(&scene);
    oct_scene_release(&scene);
    oct_input_close(&file);
    return ok;
}

// ---- Seeds

// The writer outlines only trees that are too large for a seed.
static void add_root_outline(oct_database *database, const oct_tree *tree) {
    oct_snapshot root;
    assert_ok(oct_snapshot_take(&root, tree, &error));
    oct_cell_bounds outline;
    oct_snapshot_cell_bounds(&root, *(oct_node *)oct_pool_at(tree->pool, root.root), root.origin,
                             root.level, &outline);
    if (root.level >= 4)
        assert_ok(oct_outline_write(database, (oct_code){0, root.level}, &outline,
                                    &(oct_material_set){{1}}, &error));
    oct_snapshot_release(&root);
}

static void put_rows(sample *seed, oct_database *database, oct_table table) {
    for (oct_row row = {.code = (uint64_t)INT64_MAX + 1}; row.code > 0;) {
        assert_ok(oct_database_find(database, table, row.code - 1, &row, &error));
        if (!row.exists)
            break;
        put_number(seed, table, 1);
        put_number(seed, row.code, 8);
        put_bytes(seed, row.data.data, row.data.size);
        put_text(seed, PART_MARK);
    }
}

static void seed_with_tree(const oct_tree *tree, bool has_outline, seed_receiver *receive) {
    static sample seed;
    oct_handle file = create_file();
    oct_database *database = NULL;
    assert_ok((database = oct_database_create(file, &error)) &&
              oct_disk_write(database, tree, &error));
    if (has_outline)
        add_root_outline(database, tree);
    assert_ok(oct_database_commit(database, &error));
    oct_database_close(database);
    assert_ok(database = oct_database_open(file, &error));
    seed.size = 0;
    for (oct_table table = 0; table < OCT_TABLE_COUNT; table++)
        put_rows(&seed, database, table);
    oct_database_close(database);
    oct_handle_close(&file);
    receive(bytes_of_sample(&seed));
}

static void make_seeds(oct_pool *pool, seed_receiver *receive) {
    for (int side = 3; side <= 48; side *= 2) { // the last takes several blocks
        oct_scene scene;
        oct_scene_init(&scene, pool);
        make_small_scene(&scene, side);
        oct_tree tree = oct_tree_copy(&scene.voxels);
        oct_scene_release(&scene);
        seed_with_tree(&tree, side <= 12, receive);
        assert_ok(oct_tree_put(&tree, (oct_point){{4096, 0, -4096}}, 8, oct_solid(7), &error));
        seed_with_tree(&tree, side % 12 == 0, receive);
        oct_tree_clear(&tree);
    }
}

const fuzz_target octdb_target = {"octdb", run, make_seeds};
