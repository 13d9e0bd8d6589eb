// The recovery journal, as chunks.h describes.
#include "app/project/journal/journal.h"

#include "chunks.h"
#include "edit/shapes/shapes.h"
#include "os/posix/posix.h"
#include "scene/change.h"
#include "scene_checks.h"
#include "seeds.h"
#include "support/test.h"

#include <sys/mman.h>
#include <time.h>
#include <unistd.h>

enum { SIDE = 5 };

// A journal may name any file as its origin, and the fuzzer must touch none. So the linker's --wrap
// makes every path stand for one small scene.
oct_file_stamp stamp_of_origin(const char *path) __asm__("__wrap_oct_file_stamp_of");
bool open_origin(oct_scene *scene, const char *path, const oct_open_options *options,
                 oct_error *error) __asm__("__wrap_oct_scene_open");

oct_file_stamp stamp_of_origin(const char *path) {
    return (oct_file_stamp){strlen(path), 1};
}

bool open_origin(oct_scene *scene, const char *path, const oct_open_options *options,
                 oct_error *error) {
    make_small_scene(scene, SIDE);
    return path[0] == '/' || oct_fail(error, OCTRAY_BAD_DATA, "%s: damaged", path);
}

// Each state has its time, and the seeds must be the same at every run.
time_t fixed_time(const time_t *unused) __asm__("__wrap_time");

time_t fixed_time(const time_t *unused) {
    return 1700000000;
}

// What the editor can recover, a scan must offer.
static bool read_journal(oct_scene *scene, oct_input *input, const oct_read_options *options,
                         const oct_context *context, oct_error *error) {
    const size_t size = input->size;
    oct_input again = *input;
    oct_journal_summary scanned, read;
    const bool is_offered = oct_journal_read(NULL, &again, NULL, &scanned, error);
    if (!oct_journal_read(scene, input, NULL, &read, error)) {
        // Unlike the other formats, a journal can name another file, which may be missing.
        if (error->code == OCTRAY_NOT_FOUND)
            error->code = OCTRAY_BAD_DATA;
        return false;
    }
    assert_true(is_offered);
    assert_in_range(read.state_count, 1, scanned.state_count);
    assert_in_range(read.whole_bytes, 1, scanned.whole_bytes);
    assert_in_range(scanned.whole_bytes, 1, size);
    return true;
}

static bool run(oct_pool *pool, oct_bytes input) {
    return read_and_check(pool, read_journal, file_of_chunks(input));
}

// ---- Seeds

static void append_edit(oct_journal_encoder *writer, oct_scene *scene, int step) {
    static const oct_origin origin = {.path = "/scene.octray", .is_native = true, .stamp = {13, 1}};
    oct_scene before;
    oct_scene_copy(&before, scene);
    if (step == 1)
        assert_ok(oct_layer_duplicate(scene, 0, NULL, &error));
    oct_shape box = oct_box_shape((oct_box){{{-step, 0, 1}}, {{2, 3 + step, 2}}});
    assert_ok(oct_scene_apply_shape(
        scene, 0, &box, (oct_brush){.mode = step % 2, .value = 0x123456}, NULL, &error));
    const bool stands_alone = step < 0;
    assert_ok(oct_journal_append(writer, stands_alone ? NULL : &before, scene, &origin, &error));
    oct_scene_release(&before);
}

static void seed_with_edits(oct_pool *pool, bool builds_on_file, int count,
                            seed_receiver *receive) {
    oct_scene scene;
    oct_scene_init(&scene, pool);
    make_small_scene(&scene, SIDE);
    assert_ok(oct_image_create(&scene.lighting.sky.map, 2, 1, &error));
    const int descriptor = memfd_create("journal", 0);
    oct_journal_encoder writer;
    assert_ok(
        oct_journal_encoder_open(&writer, oct_handle_of_descriptor(descriptor), 0, NULL, &error));
    for (int step = builds_on_file ? 0 : -2; count-- > 0; step = step < 0 ? 0 : step + 1)
        append_edit(&writer, &scene, step);
    oct_journal_encoder_close(&writer);
    oct_scene_release(&scene);
    uint8_t bytes[1 << 13];
    assert_int_equal(pread(descriptor, bytes, sizeof bytes, 0), writer.sink.size);
    close(descriptor);
    seed_with_chunks((oct_bytes){bytes, writer.sink.size}, receive);
}

static void make_seeds(oct_pool *pool, seed_receiver *receive) {
    for (int count = 1; count <= 4; count++)
        seed_with_edits(pool, count % 2 == 1, count, receive);
}

const fuzz_target journal_target = {"journal", run, make_seeds};
