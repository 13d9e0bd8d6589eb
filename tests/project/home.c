#include "home.h"

#include "api/open.h"
#include "app/project/journal/journal.h"
#include "edit/shapes/shapes.h"
#include "io/format.h"
#include "os/stream.h"
#include "scene/change.h"
#include "support/files.h"
#include "support/random.h"

#include <ftw.h>
#include <glob.h>
#include <stdlib.h>
#include <unistd.h>

static char home[OCT_MAX_PATH];

const char *in_home(const char *name) {
    static char path[2 * OCT_MAX_PATH];
    snprintf(path, sizeof path, "%s%s%s", home, name[0] ? "/" : "", name);
    return path;
}

int home_setup(void **state) {
    char folder[] = "/tmp/octray-test-XXXXXX";
    if (!mkdtemp(folder) || !realpath(folder, home))
        return -1;
    return chdir(home) | setenv("HOME", home, 1) | setenv("XDG_CONFIG_HOME", in_home("config"), 1) |
           setenv("XDG_STATE_HOME", in_home("state"), 1);
}

static int remove_entry(const char *path, const struct stat *status, int type, struct FTW *place) {
    return remove(path);
}

int home_teardown(void **state) {
    return chdir("/") | nftw(home, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
}

static int find_files(const char *pattern, char first[OCT_MAX_PATH]) {
    glob_t found = {0};
    if (glob(pattern, 0, NULL, &found) == 0)
        snprintf(first, OCT_MAX_PATH, "%s", found.gl_pathv[0]);
    const int count = (int)found.gl_pathc;
    globfree(&found);
    return count;
}

int count_files(const char *pattern) {
    char first[OCT_MAX_PATH];
    return find_files(pattern, first);
}

const char *only_file(const char *pattern) {
    static char path[OCT_MAX_PATH];
    const int count = find_files(pattern, path);
    assert_in_range(count, 0, 1);
    return count ? path : NULL;
}

void write_text(const char *path, const char *text) {
    assert_ok(write_file_bytes(path, text, strlen(text), &error));
}

char *read_file(const char *path, size_t *size) {
    oct_input input;
    assert_ok(oct_input_open(&input, path, &error) && oct_input_peek_all(&input, 1 << 26, &error));
    char *bytes = calloc(input.size + 1, 1);
    assert_non_null(bytes);
    memcpy(bytes, input.data, input.size);
    if (size)
        *size = input.size;
    oct_input_close(&input);
    return bytes;
}

void sleep_before_retry(int *rounds) {
    assert_true(++*rounds < 30000);
    usleep(*rounds < 20 ? 500 : 10000);
}

static oct_memory_stream draft_of(const oct_scene *scene) {
    oct_memory_stream draft;
    assert_ok(oct_memory_stream_open(&draft, &error) &&
              oct_native_format.write(&(oct_write_job){.scene = scene}, draft.stream, &error) &&
              oct_memory_stream_close(&draft, &error));
    return draft;
}

// The trees are compared apart, since that is quicker than compressing them.
bool scenes_are_equal(const oct_scene *a, const oct_scene *b) {
    bool are_equal = a->layer_count == b->layer_count && oct_tree_equal(&a->voxels, &b->voxels);
    oct_scene outlines[2] = {*a, *b};
    for (int i = 0; are_equal && i < a->layer_count; i++) {
        are_equal = oct_tree_equal(&a->layers[i].voxels, &b->layers[i].voxels);
        outlines[0].layers[i].voxels.root = outlines[1].layers[i].voxels.root = OCT_EMPTY;
    }
    if (!are_equal)
        return false;
    const oct_memory_stream of_a = draft_of(&outlines[0]), of_b = draft_of(&outlines[1]);
    are_equal = of_a.size == of_b.size && memcmp(of_a.bytes, of_b.bytes, of_a.size) == 0;
    free(of_a.bytes);
    free(of_b.bytes);
    return are_equal;
}

bool journal_holds(const oct_scene *scene) {
    const char *path = only_file(JOURNALS);
    oct_input input;
    oct_error error;
    if (!path || !oct_input_open(&input, path, &error))
        return false;
    oct_scene *back = oct_scene_load(NULL, NULL, &error);
    assert_non_null(back);
    oct_journal_summary summary;
    const bool holds =
        oct_journal_read(back, &input, NULL, &summary, &error) && scenes_are_equal(back, scene);
    oct_scene_unload(back);
    oct_input_close(&input);
    return holds;
}

static oct_box cube_at(oct_point corner, int size) {
    return (oct_box){corner, {{corner.x + size, corner.y + size, corner.z + size}}};
}

static void add_shape(oct_scene *scene, oct_shape *shape, oct_value value) {
    assert_ok(oct_scene_apply_shape(scene, scene->active_layer, shape, (oct_brush){.value = value},
                                    NULL, &error));
}

void add_cube(oct_scene *scene, oct_point corner, int size, oct_value value) {
    oct_shape cube = oct_box_shape(cube_at(corner, size));
    add_shape(scene, &cube, value);
}

static bool sample_noise(void *user, oct_point at, oct_value *value) {
    test_random random = {(uint64_t)at.x + 1000003 * ((uint64_t)at.y + 1000003 * (uint64_t)at.z)};
    *value = random_bits(&random) & 0xffffff;
    return true;
}

void add_noise(oct_scene *scene, oct_point corner, int size) {
    oct_sampled noise = oct_sampled_shape(cube_at(corner, size), sample_noise, NULL);
    add_shape(scene, &noise.shape, 0);
}
