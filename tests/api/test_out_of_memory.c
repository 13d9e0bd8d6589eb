// Fails each allocation in turn, those of libraries too. Work either gives its usual result, or an
// error and no change. The pool counts leaked nodes, and a sanitized build all other leaks.
#include "api/open.h"
#include "io/format.h"
#include "io/image/hdr.h"
#include "io/image/png.h"
#include "io/image/slice_write.h"
#include "io/native_scene.h"
#include "os/stream.h"
#include "quad/slice.h"
#include "support/failing_heap.h"
#include "support/files.h"
#include "support/scratch.h"

#include <glob.h>
#include <pthread.h>

typedef enum fault { ONE_CALL, ALL_LATER_CALLS, POOL_LIMIT, FAULTS } fault;

typedef struct trial {
    const char *name; // that an error must hold
    const char *text;
    void (*prepare)(const struct trial *self);
    bool (*run)(const struct trial *self, oct_error *error);
    // Describes the outcome, and frees what `prepare` made.
    void (*conclude)(const struct trial *self, bool is_done, FILE *outcome);
} trial;

static oct_pool *pool;
static oct_scene start, scene;
static const oct_open_options options = {.mesh = {.resolution = 8, .threads = 1}};

typedef struct outcome {
    bool is_done, met_fault;
    oct_error error;
    oct_memory_stream state;
} outcome;

// The fault strikes later as `step` grows from 1, and never at 0.
static outcome attempt(const trial *work, fault kind, int step) {
    enum { POOL_STEP = 5 * OCT_UNIT_BYTES };
    const size_t bytes = oct_pool_bytes(pool);
    outcome result = {0};
    work->prepare(work);
    if (kind == POOL_LIMIT)
        oct_pool_set_limit(pool, oct_pool_bytes(pool) + (size_t)(step - 1) * POOL_STEP);
    failure_lasts = kind == ALL_LATER_CALLS;
    calls_until_failure = kind == POOL_LIMIT ? 0 : step;
    result.is_done = work->run(work, &result.error);
    result.met_fault = kind == POOL_LIMIT ? !result.is_done : calls_until_failure <= 0;
    calls_until_failure = 0;
    oct_pool_set_limit(pool, SIZE_MAX);
    assert_ok(oct_memory_stream_open(&result.state, &error));
    work->conclude(work, result.is_done, result.state.stream);
    assert_ok(oct_memory_stream_close(&result.state, &error));
    assert_int_equal(oct_pool_bytes(pool), bytes);
    return result;
}

static bool do_nothing(const trial *self, oct_error *error) {
    return false;
}

static bool are_equal(oct_memory_stream a, oct_memory_stream b) {
    return a.size == b.size && memcmp(a.bytes, b.bytes, a.size) == 0;
}

static bool is_clear(const trial *work, const oct_error *error) {
    return error->code == OCTRAY_NO_MEMORY && strstr(error->message, work->name) &&
           strstr(error->message, "memory");
}

static void fail_at_each_point(trial work) {
    trial idle = work;
    idle.run = do_nothing;
    const outcome before = attempt(&idle, ONE_CALL, 0), after = attempt(&work, ONE_CALL, 0);
    if (!after.is_done)
        fail_msg("%s", after.error.message);
    assert_false(are_equal(before.state, after.state));
    int failures = 0;
    for (fault kind = 0; kind < FAULTS; kind++) {
        for (int step = 1;; step++) {
            const outcome result = attempt(&work, kind, step);
            if (!are_equal(result.state, result.is_done ? after.state : before.state) ||
                !(result.is_done || is_clear(&work, &result.error)))
                fail_msg("%s: fault %d at step %d: %s", work.text ? work.text : work.name, kind,
                         step, result.is_done ? "a wrong result" : result.error.message);
            failures += !result.is_done;
            free(result.state.bytes);
            if (!result.met_fault)
                break;
        }
    }
    assert_true(failures > 0);
    free(before.state.bytes);
    free(after.state.bytes);
}

static void describe_scene(FILE *stream) {
    assert_ok(oct_native_format.write(&(oct_write_job){.scene = &scene}, stream, &error));
}

// ---- Loading

static void make_empty_scene(const trial *self) {
    oct_scene_init(&scene, pool);
}

static bool load(const trial *self, oct_error *error) {
    return oct_scene_open(&scene, self->name, &options, error);
}

static void conclude_load(const trial *self, bool is_done, FILE *stream) {
    if (is_done)
        describe_scene(stream);
    oct_scene_release(&scene);
}

static void fail_to_load(const char *path) {
    fail_at_each_point((trial){path, NULL, make_empty_scene, load, conclude_load});
}

static void loads_of_every_format(void **state) {
    for (const oct_format *const *format = oct_formats; *format; format++) {
        if (!(*format)->write)
            continue;
        char path[32];
        snprintf(path, sizeof path, "in%s", (*format)->extensions);
        assert_ok(oct_scene_write(&start, path, NULL, &error));
        fail_to_load(path);
    }
    fail_to_load(NATIVE_SCENE_PATH);
    fail_to_load("grey.png");
    fail_to_load("start.lua");
}

// ---- Editing

static oct_session *session;

static void open_session(const trial *self) {
    oct_scene_copy(&scene, &start);
    assert_ok(session = oct_session_create(&scene, &options, &error));
    assert_ok(oct_session_run(session, self->name, "", &error));
}

static bool edit(const trial *self, oct_error *error) {
    return oct_session_run(session, self->name, self->text, error);
}

static void conclude_edit(const trial *self, bool is_done, FILE *stream) {
    oct_session_destroy(session);
    describe_scene(stream);
    fprintf(stream, "%d", scene.has_selection);
    oct_scene_release(&scene);
}

static void edits_of_every_kind(void **state) {
    static const char *const edits[] = {
        "sphere{ at = {4,4,4}, radius = 4, material = 'glass' } voxel(1, 9, 3, '#123456')",
        "box{ from = {1,1,1}, to = {300,3,3}, mode = 'carve' }",
        "shape{ from = {0,0,0}, to = {5,5,5}, inside = function(x, y) return x * y end }",
        "heightfield{ size = {6,6}, height = noise{ high = 5 }, color = ramp{ {0,0}, {5,255} } }",
        "translate{ by = {1,2,3} } mirror{ axis = 'x' }",
        "rotate{ axis = 'z', degrees = 30 }",
        "scale{ by = 1.5 }",
        "flood_fill{ at = {0,0,0}, color = 7 } replace_color{ from = 7, to = 9 }",
        "dilate{} hollow{}",
        "extrude{ at = {0,0,0}, face = '-z', by = 5 }",
        "select_box{ from = {0,0,0}, to = {3,3,3} } cut{} paste{ at = {9,0,0} }",
        "select_connected{ at = {0,0,0} } invert_selection() erase{}",
        "duplicate_layer{ 1, 'b' } combine{ 1, at = {1,0,0}, layer = 2 } merge_layers{ 'b', 1 }",
        "step('two', function() voxel(9,9,9) hide_layer(1) end) undo() redo()",
        "split_components{} drop_small_components{ min_volume = measure().components }",
        "viewshed{ eye = {20,20,20} }",
        "import{ 'start.lua', at = {1,1,1}, keep_layers = true }",
        ("import{ '" NATIVE_SCENE_PATH "', mode = 'carve' }"),
        "extrude_mask{ 'grey.png', thickness = 3 }",
        "sky{ map = 'grey.hdr' }",
    };
    for (size_t i = 0; i < sizeof edits / sizeof *edits; i++)
        fail_at_each_point((trial){"edit.lua", edits[i], open_session, edit, conclude_edit});
}

// ---- Saving

static oct_image grey;

static void write_old_file(const trial *self) {
    FILE *old = fopen(self->name, "w");
    fputs("old", old);
    fclose(old);
}

static bool save(const trial *self, oct_error *error) {
    if (oct_path_has_extension(self->name, ".png"))
        return oct_png_write(&grey, self->name, (oct_png_options){0}, error);
    if (oct_path_has_extension(self->name, ".hdr"))
        return write_hdr_file(&grey, self->name, error);
    return oct_scene_write(&start, self->name, NULL, error);
}

// It is cut beforehand, since only writing knows the file's name.
static oct_placement cut = {.slab = {2, 1, 2}, .zoom = 1};
static oct_linear_quadtree section;
static oct_outline outline;

static bool save_slice(const trial *self, oct_error *error) {
    return oct_path_has_extension(self->name, ".png")
               ? oct_slice_write_png(&section, &cut, OCT_STYLE_COLOR, self->name, error)
               : oct_slice_write_svg(&outline, &cut, OCT_STYLE_DARK, 1, self->name, error);
}

// Every file that the save made, side files and hidden ones too.
static void conclude_save(const trial *self, bool is_done, FILE *stream) {
    glob_t found;
    assert_int_equal(glob("{out.*,.[!.]*}", GLOB_BRACE, NULL, &found), 0);
    for (size_t i = 0; i < found.gl_pathc; i++) {
        oct_input input;
        assert_ok(oct_input_open(&input, found.gl_pathv[i], &error) &&
                  oct_input_peek_all(&input, 1 << 20, &error));
        fputs(found.gl_pathv[i], stream);
        fwrite(input.data, 1, input.size, stream);
        oct_input_close(&input);
        unlink(found.gl_pathv[i]);
    }
    globfree(&found);
}

static void fail_to_save(const char *extension) {
    char path[32];
    snprintf(path, sizeof path, "out%s", extension);
    fail_at_each_point((trial){path, NULL, write_old_file, save, conclude_save});
}

static void saves_of_every_format(void **state) {
    for (const oct_format *const *format = oct_formats; *format; format++)
        if ((*format)->write)
            fail_to_save((*format)->extensions);
    fail_to_save(".png");
    fail_to_save(".hdr");
}

static void saves_of_slices(void **state) {
    oct_regions regions;
    cut.frame = oct_box_in_plane(oct_tree_bounds(&start.voxels), 2);
    assert_ok(oct_slice(&section, &start.voxels, cut.slab, OCT_SLICE_COLORS, &error) &&
              oct_regions_find(&regions, &section, OCT_WHITE, OCT_WHITE_JOINS_AT_CORNERS, &error) &&
              oct_outline_trace(&outline, &regions, &error));
    fail_at_each_point((trial){"out.png", NULL, write_old_file, save_slice, conclude_save});
    fail_at_each_point((trial){"out.svg", NULL, write_old_file, save_slice, conclude_save});
    oct_outline_free(&outline);
    oct_regions_free(&regions);
    oct_linear_quadtree_clear(&section);
}

// A mesh's reader is a process of its own, which would fail at the same call as its parent.
static void spare_child(void) {
    calls_until_failure = 0;
}

static int set_up(void **state) {
    static const char script[] =
        "box{ from = {0,0,0}, to = {6,5,3}, color = '#c04020' } voxel(8, 1, 1, '#20c040')\n"
        "add_layer('top') sphere{ at = {3,3,4}, radius = 2, material = 'glass' } use_layer(1)";
    if (scratch_setup(state) != 0 || pthread_atfork(NULL, NULL, spare_child) != 0)
        return -1;
    assert_ok(write_file_bytes("start.lua", script, strlen(script), &error));
    assert_ok(pool = oct_pool_create(&error));
    oct_scene_init(&start, pool);
    assert_ok(oct_scene_open(&start, "start.lua", NULL, &error));
    assert_ok(oct_image_create(&grey, 8, 4, &error));
    for (int i = 0; i < 8 * 4 * 4; i++)
        grey.pixels[i / 4][i % 4] = (float)(i / 4 % 5) / 4;
    assert_ok(oct_png_write(&grey, "grey.png", (oct_png_options){0}, &error));
    assert_ok(write_hdr_file(&grey, "grey.hdr", &error));
    return 0;
}

static int tear_down(void **state) {
    oct_image_free(&grey);
    oct_scene_release(&start);
    oct_pool_release(pool);
    return scratch_remove(state);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(loads_of_every_format),
        cmocka_unit_test(edits_of_every_kind),
        cmocka_unit_test(saves_of_every_format),
        cmocka_unit_test(saves_of_slices),
    };
    return cmocka_run_group_tests(tests, set_up, tear_down);
}
