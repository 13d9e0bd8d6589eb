// Binary STL: a closed surface for printing, with VisCAM's colours of 5 bits a channel.
#include "io/mesh/common.h"

#include "mesh/extract/manifold.h"

enum { HEADER_BYTES = 80, HAS_COLOR = 1 << 15, KEPT_BITS = 0xf8f8f8 };

static void count_triangle(void *count, const oct_manifold_vertex corners[3],
                           const oct_quad *quad) {
    (void)corners;
    (void)quad;
    ++*(uint32_t *)count;
}

static void put_triangle(void *user, const oct_manifold_vertex corners[3], const oct_quad *quad) {
    const oct_surface *surface = user;
    oct_put_point(surface->stream, oct_quad_normal(quad), 1);
    for (int corner = 0; corner < 3; corner++)
        for (int axis = 0; axis < 3; axis++)
            oct_put_float(surface->stream, (float)(corners[corner].axis[axis] * surface->scale));
    uint32_t color = 0;
    for (int shift = 19; shift > 0; shift -= 8)
        color = color << 5 | (quad->value >> shift & 31);
    oct_stream_put(surface->stream, HAS_COLOR | color, 2);
}

static bool put_stl(oct_surface *surface, oct_error *error) {
    oct_manifold manifold;
    const bool ok = oct_manifold_init(&manifold, &surface->snapshot, &surface->quads, error);
    if (ok) {
        uint32_t count = 0;
        oct_manifold_visit(&manifold, count_triangle, &count);
        fprintf(surface->stream, "%-*s", HEADER_BYTES, "Written by octray, z up, UNITS=mm");
        oct_stream_put(surface->stream, count, 4);
        oct_manifold_visit(&manifold, put_triangle, surface);
    }
    oct_manifold_free(&manifold);
    return ok;
}

static bool write_stl(const oct_write_job *job, FILE *stream, oct_error *error) {
    const oct_surface_format stl = {
        .ignored_bits = ~(oct_value)KEPT_BITS, .units_per_metre = 1000, .write = put_stl};
    return oct_write_surface(job, &stl, stream, error);
}

const oct_format oct_stl_format = {
    .extensions = ".stl",
    .title = "for printing",
    .mime_type = "model/stl",
    .group = OCT_MESH_FORMATS,
    .matches = oct_stl_matches,
    .read = oct_mesh_file_read,
    .write = write_stl,
    .takes = OCT_TAKES_MESH_OPTIONS,
    .keeps = OCT_KEEPS_COARSE_COLORS | OCT_KEEPS_CELL_SIZE,
};
