#include "app/project/journal/journal.h"

#include "api/open.h"
#include "edit/shapes/shapes.h"
#include "home.h"
#include "io/format.h"
#include "io/native_scene.h"
#include "os/posix/posix.h"
#include "scene/change.h"
#include "support/dense.h"
#include "support/failing_heap.h"

#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <unistd.h>

#define PATH "test.journal"
// Never change it. Its first state is one cube; the second is the scene of version1.octray with a
// hole and other voxels; the third, with the second's sky map, is that scene itself.
#define SAMPLE_PATH OCTRAY_SOURCE_DIR "/tests/project/version1.journal"

static oct_scene *scene, *back, before;
static oct_journal_encoder encoder;
static oct_origin origin;
static oct_journal_summary summary;
static oct_error failure;
static bool has_before;

static int set_up(void **state) {
    if (home_setup(state) != 0)
        return -1;
    origin = (oct_origin){.path = "/home/ada/rock.octray", .is_native = true, .stamp = {12, 34}};
    has_before = false;
    assert_ok(scene = oct_scene_load(NULL, NULL, &error));
    assert_ok(back = oct_scene_load(NULL, NULL, &error));
    oct_scene_copy(&before, scene);
    const int descriptor = open(PATH, O_WRONLY | O_CREAT | O_APPEND, 0600);
    assert_ok(
        oct_journal_encoder_open(&encoder, oct_handle_of_descriptor(descriptor), 0, NULL, &error));
    return 0;
}

static void assert_holds_no_nodes(oct_scene *loaded) {
    oct_scene_reset(loaded);
    assert_int_equal(oct_pool_bytes(loaded->voxels.pool), 0);
}

static int tear_down(void **state) {
    oct_journal_encoder_close(&encoder);
    close(oct_descriptor_of(encoder.sink.file));
    oct_scene_release(&before);
    assert_holds_no_nodes(scene);
    assert_holds_no_nodes(back);
    oct_scene_unload(scene);
    oct_scene_unload(back);
    return home_teardown(state);
}

static void remember(void) {
    oct_scene_release(&before);
    oct_scene_copy(&before, scene);
    has_before = true;
}

// Gives the bytes that it took.
static uint64_t append(void) {
    const uint64_t size = encoder.sink.size;
    assert_ok(oct_journal_append(&encoder, has_before ? &before : NULL, scene, &origin, &error));
    remember();
    return encoder.sink.size - size;
}

static bool read_back(const char *path) {
    assert_holds_no_nodes(back);
    oct_input input;
    assert_ok(oct_input_open(&input, path, &error));
    const bool ok = oct_journal_read(back, &input, NULL, &summary, &failure);
    oct_input_close(&input);
    return ok;
}

static void assert_comes_back(void) {
    if (!read_back(PATH))
        fail_msg("%s", failure.message);
    assert_int_equal(summary.damage.code, OCTRAY_OK);
    assert_tree_valid(&back->voxels);
    assert_true(scenes_are_equal(back, scene));
}

static void assert_is_sample(const char *path) {
    assert_true(read_back(path));
    assert_is_native_scene(back);
    assert_int_equal(summary.state_count, 3);
    assert_string_equal(summary.header.origin.path, "/home/ada/rock.octray");
    assert_true(summary.header.origin.is_native);
    assert_true(oct_file_stamps_equal(summary.header.origin.stamp, (oct_file_stamp){12, 34}));
    assert_int_equal(summary.header.voxel_count, oct_tree_voxel_count(&back->voxels));
}

static void carve(oct_box box) {
    oct_shape shape = oct_box_shape(box);
    assert_ok(oct_scene_apply_shape(scene, OCT_WHOLE_SCENE, &shape, (oct_brush){.mode = OCT_CARVE},
                                    NULL, &error));
}

static void the_version_1_journal_opens_as_a_new_one_does(void **state) {
    add_cube(scene, (oct_point){{0}}, 3, 0xff0000);
    append();
    oct_scene whole;
    oct_scene_init(&whole, scene->voxels.pool);
    native_scene_make(&whole);
    oct_scene_release(scene);
    oct_scene_copy(scene, &whole);
    carve((oct_box){{{-3, -3, -20}}, {{3, 3, 20}}});
    add_cube(scene, (oct_point){{50, 0, 0}}, 5, 0x00ff00);
    append();
    oct_scene_replace_if(scene, &whole, true);
    append();
    assert_is_sample(PATH);
    assert_is_sample(SAMPLE_PATH);
}

static void change_at_random(test_random *random) {
    const oct_point at = random_point(random, (oct_box){{{-20, -20, -20}}, {{20, 20, 20}}});
    const int layer = random_int(random, 0, scene->layer_count - 1),
              size = random_int(random, 1, 16);
    const int other = random_int(random, 0, scene->layer_count - 1);
    const char name[] = {(char)random_int(random, 'a', 'd'), 0};
    oct_error refusal; // such as of a name that is taken
    switch (random_int(random, 0, 13)) {
    case 0:
        oct_layer_add(scene, NULL, &refusal);
        break;
    case 1:
        oct_layer_duplicate(scene, layer, NULL, &refusal);
        break;
    case 2:
        oct_layer_remove(scene, layer, &refusal);
        break;
    case 3:
        oct_layer_rename(scene, layer, name, &refusal);
        oct_layer_move(scene, layer, other, &refusal);
        break;
    case 4:
        oct_layer_merge(scene, layer, other, &refusal);
        break;
    case 5:
        oct_layer_show(scene, layer, size > 4, &refusal);
        break;
    case 6:
        scene->lighting.sun.azimuth = (float)size;
        scene->materials[0].gloss = (float)size / 16;
        assert_ok(oct_scene_set_camera(scene, name, &(oct_view){.zoom = {true, size}}, &error));
        break;
    case 7:
    case 8:
        carve((oct_box){at, {{at.x + size, at.y + 30, at.z + 5}}});
        break;
    case 9:
        add_noise(scene, at, size / 2 + 1);
        break;
    default:
        scene->active_layer = layer;
        add_cube(scene, at, size, (oct_value)size);
    }
}

static void every_state_of_random_edits_comes_back(void **state) {
    test_random random = {5};
    for (int step = 0; step < 80; step++) {
        for (int count = random_int(&random, 1, 4); count > 0; count--)
            change_at_random(&random);
        append();
        assert_comes_back();
    }
}

static void a_state_costs_as_much_as_its_edit(void **state) {
    add_noise(scene, (oct_point){{0}}, 48);
    add_cube(scene, (oct_point){{65536, 0, 0}}, 65536, 7);
    assert_ok(oct_image_create(&scene->lighting.sky.map, 256, 256, &error));
    assert_true(append() > 3 * 48 * 48 * 48);
    add_cube(scene, (oct_point){{20, 20, 20}}, 1, 1);
    carve(oct_cell_box((oct_point){{70001, 3, 5}}, 0));
    assert_in_range(append(), 1, 1500);
    assert_ok(oct_layer_duplicate(scene, 0, "copy", &error));
    assert_ok(oct_layer_rename(scene, 0, "other", &error));
    add_cube(scene, (oct_point){{-500000, -500000, 500000}}, 1, 1);
    assert_in_range(append(), 1, 1500);
    assert_comes_back();
}

// ---- Damage. State i adds the voxel at x = 8 i.

enum { STATES = 4 };

static char *write_row(uint64_t ends[STATES]) {
    for (int i = 0; i < STATES; i++) {
        add_cube(scene, (oct_point){{8 * i, 0, 0}}, 1, 1);
        // Marks are as fine as the nodes that exist.
        for (int later = 0; i == 0 && later < STATES; later++)
            add_cube(scene, (oct_point){{8 * later, 1, 0}}, 1, 2);
        append();
        ends[i] = encoder.sink.size;
    }
    return read_file(PATH, NULL);
}

// A bit for each state whose voxel is there.
static int read_row(const char *bytes, size_t size) {
    unlink("bad"); // truncating it would wait for the disk
    FILE *file = fopen("bad", "wb");
    assert_non_null(file);
    assert_int_equal(fwrite(bytes, 1, size, file), size);
    fclose(file);
    if (!read_back("bad"))
        return 0;
    int found = 0;
    for (int i = 0; i < STATES; i++)
        found |= oct_tree_get(&back->voxels, (oct_point){{8 * i, 0, 0}}, NULL) << i;
    return found;
}

static int states_within(const uint64_t ends[STATES], size_t size) {
    int count = 0;
    while (count < STATES && ends[count] <= size)
        count++;
    return count;
}

static void a_cut_loses_only_the_state_that_it_is_in(void **state) {
    uint64_t ends[STATES];
    char *bytes = write_row(ends);
    for (size_t size = 0; size <= encoder.sink.size; size++) {
        const int whole = states_within(ends, size);
        assert_int_equal(read_row(bytes, size), (1 << whole) - 1);
        assert_int_equal(summary.damage.code, OCTRAY_OK);
        assert_int_equal(summary.whole_bytes, whole ? ends[whole - 1] : 0);
    }
    free(bytes);
}

static void a_flipped_bit_loses_only_the_state_that_it_is_in(void **state) {
    uint64_t ends[STATES];
    char *bytes = write_row(ends);
    const size_t size = encoder.sink.size, last_chunk = size - 16;
    for (size_t at = 0; at < size; at++) {
        const int hit = states_within(ends, at);
        bytes[at] ^= (char)(1 << at % 8);
        assert_int_equal(read_row(bytes, size), hit == 0 ? 0 : (1 << STATES) - 1 - (1 << hit));
        if (hit > 0 && at < last_chunk) {
            assert_int_equal(summary.damage.code, OCTRAY_BAD_DATA);
            assert_contains(summary.damage.message, "byte ");
        }
        bytes[at] ^= (char)(1 << at % 8);
    }
    free(bytes);
}

static void edits_are_not_applied_to_the_wrong_layers(void **state) {
    add_cube(scene, (oct_point){{0}}, 4, 1);
    assert_ok(oct_layer_add(scene, "top", &error));
    append();
    const size_t at = encoder.sink.size + 20;
    assert_ok(oct_layer_move(scene, 1, 0, &error));
    append();
    add_cube(scene, (oct_point){{8, 0, 0}}, 1, 1);
    append();
    char *bytes = read_file(PATH, NULL);
    bytes[at] ^= 1;
    assert_int_equal(read_row(bytes, encoder.sink.size), 1);
    assert_int_equal(oct_tree_voxel_count(&back->layers[oct_layer_find(back, "Layer")].voxels), 64);
    assert_int_equal(summary.damage.code, OCTRAY_BAD_DATA);
    assert_contains(summary.damage.message, "checksum");
    free(bytes);
}

static void writing_goes_on_after_a_full_disk_and_after_a_torn_state(void **state) {
    append();
    add_noise(scene, (oct_point){{0}}, 16);
    struct rlimit usual;
    getrlimit(RLIMIT_FSIZE, &usual);
    signal(SIGXFSZ, SIG_IGN);
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){2000, usual.rlim_max});
    const bool ok = oct_journal_append(&encoder, &before, scene, &origin, &failure);
    setrlimit(RLIMIT_FSIZE, &usual);
    assert_false(ok);
    assert_int_equal(failure.code, OCTRAY_IO_FAILED);
    assert_string_equal(failure.message, "cannot write: File too large");
    append();
    const int descriptor = oct_descriptor_of(encoder.sink.file);
    assert_int_equal(write(descriptor, "STEP\0\0\0", 7), 7);
    assert_comes_back();
    oct_journal_encoder_close(&encoder);
    assert_ok(oct_journal_encoder_open(&encoder, oct_handle_of_descriptor(descriptor),
                                       summary.whole_bytes, NULL, &error));
    add_cube(scene, (oct_point){{0}}, 2, 1);
    append();
    assert_comes_back();
}

static void writing_goes_on_after_each_failed_allocation(void **state) {
    append();
    add_noise(scene, (oct_point){{0}}, 8);
    const uint64_t size = encoder.sink.size;
    int call = 1;
    for (;; call++) {
        calls_until_failure = call;
        if (oct_journal_append(&encoder, &before, scene, &origin, &failure))
            break;
        assert_int_equal(failure.code, OCTRAY_NO_MEMORY);
        assert_int_equal(lseek(oct_descriptor_of(encoder.sink.file), 0, SEEK_END), size);
    }
    calls_until_failure = 0;
    assert_true(call > 1);
    assert_comes_back();
}

static void a_first_state_may_build_on_a_file(void **state) {
    write_text("a.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nv 0 0 1\nf 1 3 2\nf 1 2 4\nf 1 4 3\nf 2 3 4\n");
    origin =
        (oct_origin){"a.obj", .stamp = oct_file_stamp_of("a.obj"),
                     .mesh = {.resolution = 24, .fill = OCT_FILL_SURFACE, .up = OCT_UP_MINUS_X}};
    assert_ok(oct_scene_open(scene, "a.obj", &(oct_open_options){.mesh = origin.mesh}, &error));
    remember();
    add_cube(scene, (oct_point){{0}}, 2, 1);
    append();
    assert_comes_back();
    assert_int_equal(unlink("a.obj"), 0);
    assert_false(read_back(PATH));
    assert_int_equal(failure.code, OCTRAY_NOT_FOUND);
    assert_string_equal(failure.message, "the edits build on a.obj, which is missing");
}

static void a_later_version_is_refused(void **state) {
    FILE *stream = fopen("later", "wb");
    assert_non_null(stream);
    oct_chunk_writer chunks;
    assert_ok(oct_chunk_writer_open(&chunks, stream, &error) &&
              oct_chunk_write(&chunks, "JRNL", &(oct_bytes){(uint8_t[4]){2}, 4}, 1, &error));
    oct_chunk_writer_close(&chunks);
    fclose(stream);
    assert_false(read_back("later"));
    assert_int_equal(failure.code, OCTRAY_UNSUPPORTED);
    assert_contains(failure.message, "of version 2");
}

#define journal_test(test) cmocka_unit_test_setup_teardown(test, set_up, tear_down)

int main(void) {
    const struct CMUnitTest tests[] = {
        journal_test(the_version_1_journal_opens_as_a_new_one_does),
        journal_test(every_state_of_random_edits_comes_back),
        journal_test(a_state_costs_as_much_as_its_edit),
        journal_test(a_cut_loses_only_the_state_that_it_is_in),
        journal_test(a_flipped_bit_loses_only_the_state_that_it_is_in),
        journal_test(edits_are_not_applied_to_the_wrong_layers),
        journal_test(writing_goes_on_after_a_full_disk_and_after_a_torn_state),
        journal_test(writing_goes_on_after_each_failed_allocation),
        journal_test(a_first_state_may_build_on_a_file),
        journal_test(a_later_version_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
