#include "disk/reader.h"
#include "io/format.h"
#include "native_scene.h"
#include "reading.h"
#include "scene/layers.h"
#include "support/checkerboard.h"
#include "support/dense.h"
#include "support/files.h"
#include "support/pool.h"
#include "support/scratch.h"

#include <sqlite3.h>

// The visible part of the scene of version1.octray, and a cloud of 2,000 voxels. Never change it.
#define SAMPLE_PATH OCTRAY_SOURCE_DIR "/tests/io/version1.octdb"

static sample file = {.name = "scene.octdb"}, changed = {.name = "scene.octdb"};

static void slurp(sample *into, const char *path) {
    FILE *stream = fopen(path, "rb");
    assert_non_null(stream);
    into->size = fread(into->data, 1, sizeof into->data, stream);
    assert_true(feof(stream));
    fclose(stream);
}

static void make_sample_scene(oct_scene *scene, oct_pool *pool) {
    oct_scene_init(scene, pool);
    native_scene_make(scene);
    oct_tree cloud = oct_tree_copy(&scene->layers[3].voxels);
    for (int i = 0; i < 2000; i++) {
        const oct_point at = {{i * 37 % 61, i * 11 % 59, 10 + i * 7 % 53}};
        assert_ok(oct_tree_put(&cloud, at, 0, oct_solid(0x102030U * (uint32_t)(i % 3)), &error));
    }
    assert_ok(oct_layer_commit(scene, 3, &cloud, NULL, &error));
    oct_tree_clear(&cloud);
}

// With the layers put back, all else must be as in the scene of version1.octray.
static void assert_is_sample_scene(const oct_scene *found) {
    static oct_scene expected, restored;
    make_sample_scene(&expected, found->voxels.pool);
    assert_int_equal(found->layer_count, 1);
    assert_true(oct_tree_equal(&found->voxels, &expected.voxels));
    assert_true(oct_tree_equal(&found->layers[0].voxels, &expected.voxels));
    oct_tree_clear(&expected.layers[3].voxels);
    oct_scene_copy(&restored, found);
    assert_ok(oct_scene_set_layers(&restored, expected.layers, expected.layer_count, NULL, &error));
    restored.active_layer = expected.active_layer;
    assert_is_native_scene(&restored);
    oct_scene_release(&restored);
    oct_scene_release(&expected);
}

static void all_is_kept_but_the_layers_and_that_is_said(void **state) {
    static oct_scene scene;
    make_sample_scene(&scene, *state);
    warned[0] = 0;
    assert_ok(oct_scene_write(&scene, "out.octdb", &collecting_context, &error));
    assert_string_equal(warned, "out.octdb: this format does not keep the scene's layers\n"
                                "out.octdb: voxels left out for being in hidden layers: 95486\n");
    oct_scene_release(&scene);
    slurp(&file, "out.octdb");
    assert_is_sample_scene(read_sample(*state, &file));
    assert_string_equal(warned, "");
    release_scene();
    remove("out.octdb");
}

static void the_permanent_sample_is_read_whatever_its_name(void **state) {
    slurp(&changed, SAMPLE_PATH);
    changed.name = "scene.vox";
    assert_is_sample_scene(read_sample(*state, &changed));
    changed.name = file.name;
    release_scene();
}

static void a_scene_of_too_many_leaves_is_refused_and_the_old_file_stays(void **state) {
    static oct_scene scene;
    oct_scene_init(&scene, *state);
    assert_ok(oct_scene_write(&scene, "out.octdb", NULL, &error));
    oct_tree tree = checkerboard_tree(*state, 16);
    assert_ok(oct_scene_take_voxels(&scene, &tree, &error));
    oct_error error;
    assert_fails(oct_scene_write(&scene, "out.octdb", NULL, &error), OCTRAY_OVER_LIMIT);
    assert_contains(error.message, "leaves, and this format holds at most 34359738368");
    oct_scene_release(&scene);
    slurp(&file, "out.octdb");
    assert_int_equal(oct_tree_voxel_count(&read_sample(*state, &file)->voxels), 0);
    release_scene();
    remove("out.octdb");
}

// ---- Damage

// Puts in `changed` what some SQL makes of the sample.
static void run_sql(const char *sql) {
    slurp(&file, SAMPLE_PATH);
    assert_ok(write_file_bytes("edited", file.data, file.size, &error));
    sqlite3 *connection = NULL;
    assert_int_equal(sqlite3_open("edited", &connection), SQLITE_OK);
    assert_int_equal(sqlite3_exec(connection, sql, NULL, NULL, NULL), SQLITE_OK);
    sqlite3_close(connection);
    slurp(&changed, "edited");
    remove("edited");
}

#define NTH_BLOCK(n) "(SELECT code FROM blocks ORDER BY code LIMIT 1 OFFSET " #n ")"

static void each_kind_of_wrong_file_has_its_error(void **state) {
    static const bad_text cases[] = {
        {"PRAGMA user_version=2", OCTRAY_UNSUPPORTED, "of version 2 and needs a newer octray"},
        {"PRAGMA application_id=0", OCTRAY_BAD_DATA, "another program's SQLite database"},
        {"DROP TABLE outlines", OCTRAY_BAD_DATA, "table outlines is missing or altered"},
        {"DROP TABLE blocks; CREATE VIEW blocks AS WITH RECURSIVE n(code, checksum, data) AS "
         "(SELECT 0, 0, 0 UNION ALL SELECT * FROM n) SELECT * FROM n",
         OCTRAY_BAD_DATA, "table blocks is missing or altered"},
        {"DELETE FROM header WHERE code = 0", OCTRAY_BAD_DATA, "not a summary"},
        {"DELETE FROM header WHERE code = 1", OCTRAY_BAD_DATA, "the settings are missing"},
        {"DELETE FROM blocks WHERE code = 0", OCTRAY_BAD_DATA,
         "table blocks, code 0: the block is missing"},
        {"DELETE FROM blocks WHERE code = " NTH_BLOCK(5), OCTRAY_BAD_DATA, "the block is missing"},
        {"UPDATE blocks SET code = code - 64 WHERE code = " NTH_BLOCK(5), OCTRAY_BAD_DATA,
         "checksum is wrong"},
        {"UPDATE blocks SET data = NULL", OCTRAY_BAD_DATA, "checksum is wrong"},
        // Empty rows whose checksums are right.
        {"UPDATE header SET data = x'', checksum = 3859354798 WHERE code = 0", OCTRAY_BAD_DATA,
         "not a summary"},
        {"UPDATE header SET data = x'', checksum = 715330608 WHERE code = 1", OCTRAY_BAD_DATA,
         "the scene's settings"},
        {"UPDATE blocks SET data = NULL, checksum = 4050780397 WHERE code = 0", OCTRAY_BAD_DATA,
         "table blocks, code 0: not a block"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        run_sql(cases[i].text);
        assert_refused(*state, &changed, cases[i].code, cases[i].cause);
    }
    changed.size = 0;
    put_text(&changed, "Not a database at all, whatever its name says.\n");
    assert_refused(*state, &changed, OCTRAY_BAD_DATA, "not an .octdb file");
}

static void a_file_that_sqlite_has_rearranged_is_the_same(void **state) {
    run_sql("PRAGMA page_size=512; CREATE TABLE notes(text); VACUUM");
    assert_is_sample_scene(read_sample(*state, &changed));
    release_scene();
}

static void every_truncation_is_refused(void **state) {
    slurp(&changed, SAMPLE_PATH);
    for (changed.size--; changed.size >= 16; changed.size -= changed.size > 700 ? 509 : 1)
        assert_refused(*state, &changed, OCTRAY_BAD_DATA, "truncated");
}

// A damaged byte that matters is always found. SQLite's pages have unused ones.
static void damage_gives_an_error_or_the_same_scene(void **state) {
    slurp(&file, SAMPLE_PATH);
    const oct_scene *sound = read_sample(*state, &file);
    static oct_scene scene;
    test_random random = {1};
    int refused = 0;
    for (int round = 0; round < 600; round++) {
        changed = file;
        // Half of the damage is to the pages' heads, which no checksum covers.
        const int page = random_int(&random, 0, (int)file.size / 4096 - 1);
        const int within = random_int(&random, 0, round % 2 ? 4095 : page ? 15 : 115);
        changed.data[4096 * page + within] ^= (uint8_t)(1 << random_int(&random, 0, 7));
        oct_scene_init(&scene, *state);
        oct_input input = oct_input_of_memory(changed.name, changed.data, changed.size);
        oct_error error;
        if (oct_scene_read(&scene, &input, NULL, NULL, &error)) {
            assert_true(oct_tree_equal(&scene.voxels, &sound->voxels));
            assert_int_equal(scene.camera_count, sound->camera_count);
        } else {
            assert_blames_content(&error);
            assert_contains(error.message, "scene.octdb: ");
            refused++;
        }
        oct_scene_release(&scene);
    }
    assert_true(refused > 300);
    release_scene();
}

// As another program's mistakes would be, these are behind sound checksums.
static void wrong_blocks_are_refused_or_safe_to_search(void **state) {
    oct_input input;
    static oct_scene scene;
    oct_scene_init(&scene, *state);
    assert_ok(oct_input_open(&input, SAMPLE_PATH, &error));
    assert_ok(
        oct_octdb_format.read(&scene, &input, &(oct_read_options){.is_lazy = true}, NULL, &error));
    oct_disk_reader *reader = oct_disk_borrow_reader(scene.external);
    const int level = reader->summary->level;
    test_random random = {2};
    int refused = 0;
    for (int round = 0; round < 4000; round++) {
        oct_row row;
        assert_ok(oct_database_find(reader->database, OCT_TABLE_BLOCKS,
                                    random_bits(&random) % oct_path_count(level), &row, &error));
        uint8_t data[OCT_LC_BLOCK_BYTES];
        memcpy(data, row.data.data, row.data.size);
        data[random_bits(&random) % (round % 2 ? row.data.size : 20)] =
            (uint8_t)random_bits(&random);
        oct_lc_block *block = &reader->incoming;
        if (!oct_lc_block_read(block, row.code, (oct_bytes){data, row.data.size}, level)) {
            refused++;
            continue;
        }
        oct_disk_set_block(reader, block);
        for (int i = 0; i < 50; i++) {
            const oct_path path = block->first + random_bits(&random) % (block->end - block->first);
            const oct_code leaf = oct_lc_maxleq(reader, path).code;
            assert_in_range(leaf.level, 0, level);
            assert_in_range(path, leaf.path, leaf.path + oct_path_count(leaf.level) - 1);
        }
    }
    assert_in_range(refused, 1000, 3500);
    oct_disk_return_reader(reader);
    oct_scene_release(&scene);
    oct_input_close(&input);
}

// ---- A file that changes while it is open

static bool find_a_voxel(oct_external_tree *tree, oct_error *error) {
    oct_disk_reader *busy = oct_disk_borrow_reader(tree), *reader = oct_disk_borrow_reader(tree);
    oct_path path = 0;
    const bool is_found = reader && oct_disk_path(reader, (oct_point){{0, 0, 10}}, &path) &&
                          oct_node_is_solid(oct_lc_maxleq(reader, path).leaf);
    oct_disk_return_reader(reader);
    oct_disk_return_reader(busy);
    return oct_external_check(tree, error) &&
           (is_found || oct_fail(error, OCTRAY_BAD_ARGUMENT, "wrongly empty"));
}

static void replacing_an_open_file_is_harmless_and_cutting_it_is_an_error(void **state) {
    slurp(&file, SAMPLE_PATH);
    for (int is_cut = 0; is_cut < 2; is_cut++) {
        assert_ok(write_file_bytes("open.octdb", file.data, file.size, &error));
        oct_external_tree *tree = NULL;
        oct_input input;
        assert_ok(oct_input_open(&input, "open.octdb", &error));
        oct_handle own;
        assert_ok(oct_handle_duplicate(&own, input.file, &error));
        assert_ok(tree = oct_disk_open(own, input.name, &error));
        oct_input_close(&input);
        if (is_cut) {
            oct_error error;
            assert_int_equal(truncate("open.octdb", 8192), 0);
            assert_fails(find_a_voxel(tree, &error), OCTRAY_IO_FAILED);
            assert_string_equal(error.message,
                                "open.octdb: the file was changed while it was being read");
        } else {
            assert_ok(write_file_bytes("open.octdb", "new", 3, &error));
            assert_ok(find_a_voxel(tree, &error));
        }
        oct_external_release(tree);
    }
    remove("open.octdb");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        pool_test(all_is_kept_but_the_layers_and_that_is_said),
        pool_test(the_permanent_sample_is_read_whatever_its_name),
        pool_test(a_scene_of_too_many_leaves_is_refused_and_the_old_file_stays),
        pool_test(each_kind_of_wrong_file_has_its_error),
        pool_test(a_file_that_sqlite_has_rearranged_is_the_same),
        pool_test(every_truncation_is_refused),
        pool_test(damage_gives_an_error_or_the_same_scene),
        pool_test(wrong_blocks_are_refused_or_safe_to_search),
        cmocka_unit_test(replacing_an_open_file_is_harmless_and_cutting_it_is_an_error),
    };
    return cmocka_run_group_tests(tests, scratch_setup, scratch_teardown);
}
