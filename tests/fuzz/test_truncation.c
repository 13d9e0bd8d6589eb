// Every truncation of a small file of each format is valid, or is reported as damage, with the
// file's name.
#include "api/open.h"
#include "app/project/journal/journal.h"
#include "io/format.h"
#include "io/image/hdr.h"
#include "io/image/mask.h"
#include "io/png_builder.h"
#include "io/table/ray_csv.h"
#include "os/posix/posix.h"
#include "scene/layers.h"
#include "scene_checks.h"
#include "seeds.h"
#include "support/files.h"
#include "support/pool.h"
#include "support/scratch.h"
#include "triangle_files.h"

#include <fcntl.h>
#include <sys/stat.h>

typedef bool file_reader(oct_pool *pool, const char *path, oct_error *error);

// Removes the file. Gives how many of its truncations were accepted.
static int cut_everywhere(oct_pool *pool, const char *path, file_reader *read) {
    struct stat whole;
    assert_int_equal(stat(path, &whole), 0);
    assert_ok(read(pool, path, &error));
    int accepted = 0;
    for (off_t size = whole.st_size; size-- > 0;) {
        assert_int_equal(truncate(path, size), 0);
        oct_error error = {0};
        if (read(pool, path, &error)) {
            accepted++;
            continue;
        }
        const bool is_script = size > 0 && oct_path_has_extension(path, ".lua");
        if (error.code != (is_script ? OCTRAY_SCRIPT_FAILED : OCTRAY_BAD_DATA))
            fail_msg("code %d at %lld bytes: %s", error.code, (long long)size, error.message);
        assert_contains(error.message, path);
    }
    unlink(path);
    return accepted;
}

static const char *put_file(const char *path, oct_bytes bytes) {
    assert_ok(write_file_bytes(path, bytes.data, bytes.size, &error));
    return path;
}

// ---- Scenes

static bool finish_scene(oct_scene *scene, bool is_read) {
    if (is_read)
        check_scene(scene);
    oct_scene_release(scene);
    return is_read;
}

static bool read_scene(oct_pool *pool, const char *path, oct_error *error) {
    oct_scene scene;
    oct_scene_init(&scene, pool);
    const oct_open_options options = {.mesh = {.resolution = 4, .threads = 1}};
    return finish_scene(&scene, oct_scene_open(&scene, path, &options, error));
}

static const char *write_small_scene(oct_pool *pool, const char *path, int side) {
    oct_scene scene;
    oct_scene_init(&scene, pool);
    make_small_scene(&scene, side);
    assert_true(oct_tree_voxel_count(&scene.voxels) > 0);
    assert_ok(oct_scene_write(&scene, path, NULL, &error));
    oct_scene_release(&scene);
    return path;
}

static void binary_scenes_are_refused(void **state) {
    const char *const paths[] = {"cut.octray", "cut.octdb", "cut.vox", "cut.bt", "cut.binvox"};
    for (size_t i = 0; i < sizeof paths / sizeof *paths; i++)
        assert_int_equal(cut_everywhere(*state, write_small_scene(*state, paths[i], 6), read_scene),
                         0);
}

static void text_scenes_may_lose_their_last_lines(void **state) {
    assert_true(cut_everywhere(*state, write_small_scene(*state, "cut.txt", 3), read_scene) > 0);
    const char script[] = "box{ from = {0,0,0}, to = {2,3,4} }\nmirror{ axis = \"x\" }\n";
    assert_true(cut_everywhere(*state, put_file("cut.lua", bytes_of_text(script)), read_scene) > 0);
}

// Only a text file's last line feed or so is not missed, but an OBJ file has no end to miss.
static void meshes_are_refused(void **state) {
    const struct {
        const char *path;
        oct_bytes bytes;
        int accepted;
    } cases[] = {
        {"binary.ply", bytes_of_sample(binary_ply()), 0},
        {"binary.stl", bytes_of_sample(binary_stl()), 0},
        {"text.ply", bytes_of_text(PLY_TEXT), strlen("\n")},
        {"text.stl", bytes_of_text(STL_TEXT), strlen(" a\n")},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
        assert_int_equal(
            cut_everywhere(*state, put_file(cases[i].path, cases[i].bytes), read_scene),
            cases[i].accepted);
    assert_true(cut_everywhere(*state, put_file("cut.obj", bytes_of_text(OBJ_TEXT)), read_scene) >
                0);
    assert_int_equal(cut_everywhere(*state, write_small_scene(*state, "cut.glb", 1), read_scene),
                     0);
}

// ---- Pictures

static bool read_mask(oct_pool *pool, const char *path, oct_error *error) {
    oct_mask mask;
    oct_placement usual = {.slab = {2, 0, 1}, .zoom = 1};
    oct_placement_set_frame(&usual, 0, 0, 0, 0);
    const bool ok = oct_mask_read(&mask, path, &(oct_mask_options){0}, &usual, 0, NULL, error);
    oct_linear_quadtree_clear(&mask.picture);
    return ok;
}

static bool read_hdr(oct_pool *pool, const char *path, oct_error *error) {
    oct_image image;
    const bool ok = oct_hdr_read(&image, path, error);
    oct_image_free(&image);
    return ok;
}

static void pictures_are_refused(void **state) {
    const uint8_t grays[12] = {0, 40, 80, 255, 9, 200};
    for (int interlace = 0; interlace <= 1; interlace++) {
        const oct_bytes png =
            bytes_of_sample(encode((picture){4, 3, 8, PNG_COLOR_TYPE_GRAY, interlace, grays}));
        assert_int_equal(cut_everywhere(*state, put_file("map.png", png), read_scene), 0);
        assert_int_equal(cut_everywhere(*state, put_file("mask.png", png), read_mask), 0);
    }
    for (int width = 3; width <= 12; width *= 4) { // plain, and in runs
        oct_image image;
        assert_ok(oct_image_create(&image, width, 2, &error));
        image.pixels[1][0] = 5;
        assert_ok(write_hdr_file(&image, "cut.hdr", &error));
        oct_image_free(&image);
        assert_int_equal(cut_everywhere(*state, "cut.hdr", read_hdr), 0);
    }
}

// ---- Rays

static bool read_rays(oct_pool *pool, const char *path, oct_error *error) {
    oct_input input;
    assert_true(oct_input_open(&input, path, error));
    oct_ray_csv *reader = oct_ray_csv_open(&input, OCT_ROWS_OF_RAYS, NULL, error);
    double rows[3][OCT_ROW_VALUES];
    size_t count = 0;
    const bool ok = reader && oct_ray_csv_read(reader, rows, 3, &count, error);
    for (size_t row = 0; row < count; row++)
        for (int value = 0; value < OCT_ROW_VALUES; value++)
            assert_true(rows[row][value] == 1 + value);
    oct_ray_csv_close(reader);
    oct_input_close(&input);
    return ok;
}

static void tables_keep_their_whole_rows(void **state) {
    const char table[] = "ox,oy,oz,dx,dy,dz\n1,2,3,4,5,6\n1,2,\"3\",4,5,6\n";
    // With nothing, and after each line with and without its line feed, but for the whole file.
    assert_int_equal(cut_everywhere(*state, put_file("cut.csv", bytes_of_text(table)), read_rays),
                     6);
}

// ---- Journals

// Its errors name no file: the editor adds that.
static bool read_journal(oct_pool *pool, const char *path, oct_error *error) {
    oct_input input;
    assert_true(oct_input_open(&input, path, error));
    oct_scene scene;
    oct_scene_init(&scene, pool);
    oct_journal_summary summary;
    const bool ok = oct_journal_read(&scene, &input, NULL, &summary, error);
    oct_input_close(&input);
    assert_true(ok || error->message[0]);
    if (ok) {
        assert_string_equal(summary.damage.message, "");
        assert_int_equal(scene.layer_count, summary.state_count);
    }
    return finish_scene(&scene, ok) || oct_fail_in(error, "%s", path);
}

static void a_journal_keeps_its_whole_states(void **state) {
    const char path[] = "cut.journal";
    oct_scene first, second;
    oct_scene_init(&first, *state);
    make_small_scene(&first, 4);
    oct_scene_copy(&second, &first);
    oct_journal_encoder writer = {0};
    const int descriptor = open(path, O_WRONLY | O_CREAT | O_APPEND, 0600);
    assert_ok(
        oct_layer_duplicate(&second, 0, NULL, &error) &&
        oct_journal_encoder_open(&writer, oct_handle_of_descriptor(descriptor), 0, NULL, &error) &&
        oct_journal_append(&writer, NULL, &first, &(oct_origin){0}, &error));
    const uint64_t first_end = writer.sink.size;
    assert_ok(oct_journal_append(&writer, &first, &second, &(oct_origin){0}, &error));
    oct_journal_encoder_close(&writer);
    close(descriptor);
    oct_scene_release(&first);
    oct_scene_release(&second);
    assert_int_equal(cut_everywhere(*state, path, read_journal), writer.sink.size - first_end);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        pool_test(binary_scenes_are_refused),    pool_test(text_scenes_may_lose_their_last_lines),
        pool_test(meshes_are_refused),           pool_test(pictures_are_refused),
        pool_test(tables_keep_their_whole_rows), pool_test(a_journal_keeps_its_whole_states),
    };
    return cmocka_run_group_tests(tests, scratch_setup, scratch_teardown);
}
