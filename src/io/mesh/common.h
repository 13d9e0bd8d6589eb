// What the mesh formats share.
#ifndef OCT_IO_MESH_COMMON_H
#define OCT_IO_MESH_COMMON_H

#include "io/format.h"
#include "mesh/extract/faces.h"

// ---- Reading

// Loads a mesh of any format and voxelises it.
oct_scene_reader oct_mesh_file_read;

bool oct_obj_matches(const oct_input *input);
bool oct_glb_matches(const oct_input *input);
bool oct_ply_matches(const oct_input *input);
bool oct_stl_matches(const oct_input *input);

// ---- Writing a scene's surface
//
// Assimp's exporters are not used: they need copies of the mesh in memory, write no colours to STL,
// and would leave the tests without an independent reader.

typedef struct oct_surface {
    const oct_write_job *job;
    FILE *stream;
    oct_snapshot snapshot;
    oct_quads quads; // sorted by value
    double scale;    // a voxel's edge in the file's units
    bool is_y_up;
} oct_surface;

typedef struct oct_surface_format {
    bool is_y_up;
    bool has_glass; // so what lies behind glass needs faces
    oct_value ignored_bits;
    double units_per_metre;
    bool (*write)(oct_surface *surface, oct_error *error);
} oct_surface_format;

bool oct_write_surface(const oct_write_job *job, const oct_surface_format *format, FILE *stream,
                       oct_error *error);

// A point or a direction on the file's axes. It is a rotation, never a reflection.
static inline oct_point oct_to_file_axes(const oct_surface *surface, oct_point point) {
    return surface->is_y_up ? (oct_point){{point.x, point.z, -point.y}} : point;
}

static inline void oct_put_float(FILE *stream, float number) {
    uint32_t bits;
    memcpy(&bits, &number, sizeof bits);
    oct_stream_put(stream, bits, sizeof bits);
}

// As three floats.
void oct_put_point(FILE *stream, oct_point point, double scale);
// For the formats whose glass only tints what passes its surface.
void oct_warn_of_density(const oct_surface *surface);

#endif
