// Writing a scene's surface as a mesh.
//
// Assimp's exporters are not used: they need copies of the mesh in memory, write no colours to STL,
// and would leave the tests without an independent reader.
#ifndef OCT_IO_MESH_EXPORT_H
#define OCT_IO_MESH_EXPORT_H

#include "io/writing.h"
#include "mesh/extract/faces.h"

oct_scene_writer oct_obj_write, oct_ply_write, oct_stl_write, oct_glb_write;

// ---- For those four

typedef struct oct_surface {
    const oct_writing *job;
    oct_snapshot snapshot;
    oct_quads quads; // sorted by value
    double scale;    // a voxel's edge in the file's units
    bool is_y_up;
} oct_surface;

typedef struct oct_mesh_format {
    bool is_y_up;
    bool has_glass; // so what lies behind glass needs faces
    oct_value ignored_bits;
    double units_per_metre;
    bool (*write)(const oct_surface *surface, FILE *stream, oct_error *error);
} oct_mesh_format;

bool oct_write_surface(const oct_writing *job, const oct_mesh_format *format, FILE *stream,
                       oct_error *error);

// A point or a direction on the file's axes. It is a turn, never a mirroring.
static inline oct_point oct_surface_turn(const oct_surface *surface, oct_point point) {
    return surface->is_y_up ? (oct_point){{point.x, point.z, -point.y}} : point;
}

// As three floats.
void oct_put_point(FILE *stream, oct_point point, double scale);
// For the formats whose glass only tints what passes its surface.
void oct_warn_of_density(const oct_surface *surface);

#endif
