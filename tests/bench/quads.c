#include "bench/quads.h"

#include "bench/timing.h"
#include "tree/border.h"

#include <stdlib.h>
#include <string.h>

enum { FIELD_BITS = 20, FIELD = (1 << FIELD_BITS) - 1, MAX_FACES = 1 << 28 };

// The unit faces of one orientation, each as its plane, row and column in one number.
typedef struct face_list {
    oct_box bounds;
    int axis;
    bool positive;
    uint64_t *keys;
    size_t count, capacity;
} face_list;

static bool add_if_exposed(void *user, oct_point corner, int level, oct_node beyond) {
    face_list *faces = user;
    if (!oct_node_is_empty(beyond))
        return true;
    const uint64_t side = 1ULL << level;
    bench_require(faces->count + side * side <= MAX_FACES,
                  &(oct_error){"too many faces to make a mesh of"});
    if (faces->count + side * side > faces->capacity) {
        faces->capacity = 2 * (faces->count + side * side);
        faces->keys = bench_resize(faces->keys, faces->capacity, sizeof *faces->keys);
    }
    const oct_point at = oct_point_minus(corner, faces->bounds.min);
    uint64_t first = 0;
    for (int i = 0; i < 3; i++)
        first = first << FIELD_BITS | (uint64_t)at.axis[(faces->axis + i) % 3];
    for (uint64_t row = 0; row < side; row++)
        for (uint64_t column = 0; column < side; column++)
            faces->keys[faces->count++] = first + (row << FIELD_BITS) + column;
    return true;
}

static void collect(oct_cursor *cursor, face_list *faces) {
    if (!oct_cursor_is_gray(cursor)) {
        if (!oct_node_is_empty(oct_cursor_leaf(cursor)))
            oct_visit_border(cursor, faces->axis, faces->positive, add_if_exposed, faces);
        return;
    }
    for (oct_octant son = 0; son < 8; son++) {
        oct_cursor_to_son(cursor, son);
        collect(cursor, faces);
        oct_cursor_to_father(cursor);
    }
}

static int compare_keys(const void *a, const void *b) {
    const uint64_t left = *(const uint64_t *)a, right = *(const uint64_t *)b;
    return (left > right) - (left < right);
}

// How many unused faces in a row, up to `most`, start at `key`; marks them used if there are
// `least` or more.
static size_t take_run(const face_list *faces, bool *is_used, uint64_t key, size_t least,
                       size_t most) {
    const uint64_t *found = bsearch(&key, faces->keys, faces->count, sizeof key, compare_keys);
    if (!found)
        return 0;
    const size_t first = (size_t)(found - faces->keys);
    size_t length = 0;
    while (length < most && first + length < faces->count && found[length] == key + length &&
           !is_used[first + length])
        length++;
    if (length >= least)
        memset(is_used + first, true, length);
    return length;
}

static void merge(const face_list *faces, quad_mesh *mesh) {
    bool *is_used = memset(bench_resize(NULL, faces->count, sizeof(bool)), 0, faces->count);
    mesh->corners = bench_resize(mesh->corners, mesh->count + faces->count, sizeof *mesh->corners);
    for (size_t i = 0; i < faces->count; i++) {
        if (is_used[i])
            continue;
        const uint64_t key = faces->keys[i];
        const size_t width = take_run(faces, is_used, key, 1, SIZE_MAX);
        size_t height = 1;
        while (take_run(faces, is_used, key + (height << FIELD_BITS), width, width) == width)
            height++;
        for (int corner = 0; corner < 4; corner++) {
            float *point = mesh->corners[mesh->count][corner];
            point[faces->axis] = (float)(key >> 2 * FIELD_BITS);
            point[(faces->axis + 1) % 3] =
                (float)((key >> FIELD_BITS & FIELD) + (corner >= 2 ? height : 0));
            point[(faces->axis + 2) % 3] =
                (float)((key & FIELD) + (corner == 1 || corner == 2 ? width : 0));
        }
        mesh->count++;
    }
    free(is_used);
}

quad_mesh merge_exposed_faces(const oct_snapshot *snapshot) {
    quad_mesh mesh = {0};
    for (int side = 0; side < 6; side++) {
        face_list faces = {.bounds = snapshot->bounds, .axis = side / 2, .positive = side % 2};
        oct_cursor cursor;
        oct_cursor_at_root(&cursor, snapshot);
        collect(&cursor, &faces);
        if (faces.count == 0)
            continue;
        qsort(faces.keys, faces.count, sizeof *faces.keys, compare_keys);
        merge(&faces, &mesh);
        free(faces.keys);
    }
    return mesh;
}
