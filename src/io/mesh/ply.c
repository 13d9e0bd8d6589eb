// Binary PLY (Turk 1994): triangles over vertices with sRGB colours.
#include "io/mesh/common.h"

#include "mesh/extract/weld.h"

#include <inttypes.h>
#include <stdlib.h>

static void put_vertex(void *user, oct_point vertex, const oct_quad *quad) {
    const oct_surface *surface = user;
    oct_put_point(surface->stream, vertex, surface->scale);
    oct_put_color(surface->stream, quad->value);
}

static void put_triangles(FILE *stream, const uint32_t corners[4]) {
    for (int half = 0; half < 2; half++) {
        oct_stream_put(stream, 3, 1);
        oct_stream_put(stream, corners[0], 4);
        oct_stream_put(stream, corners[half + 1], 4);
        oct_stream_put(stream, corners[half + 2], 4);
    }
}

static bool put_ply(oct_surface *surface, oct_error *error) {
    oct_welded welded;
    const bool ok = oct_weld(&surface->quads, true, &welded, error);
    if (ok) {
        fprintf(surface->stream,
                "ply\nformat binary_little_endian 1.0\ncomment Written by octray, z up\n"
                "element vertex %" PRIu32 "\n"
                "property float x\nproperty float y\nproperty float z\n"
                "property uchar red\nproperty uchar green\nproperty uchar blue\n"
                "element face %zu\nproperty list uchar int vertex_indices\nend_header\n",
                welded.vertex_count, 2 * surface->quads.count);
        oct_visit_welded(&surface->quads, &welded, put_vertex, surface);
        for (size_t i = 0; i < surface->quads.count; i++)
            put_triangles(surface->stream, welded.indices[i]);
    }
    free(welded.indices);
    return ok;
}

static bool write_ply(const oct_write_job *job, FILE *stream, oct_error *error) {
    const oct_surface_format ply = {
        .ignored_bits = oct_value_of(0, 255), .units_per_metre = 1, .write = put_ply};
    return oct_write_surface(job, &ply, stream, error);
}

const oct_format oct_ply_format = {
    .extensions = ".ply",
    .title = "Stanford",
    .group = OCT_MESH_FORMATS,
    .matches = oct_ply_matches,
    .read = oct_mesh_file_read,
    .write = write_ply,
    .takes = OCT_TAKES_MESH_OPTIONS,
    .keeps = OCT_KEEPS_COLORS | OCT_KEEPS_CELL_SIZE,
};
