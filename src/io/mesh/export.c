#include "io/mesh/common.h"

// Beyond these a coordinate could leave the range of a float.
#define MIN_SCALE 1e-30
#define MAX_SCALE 1e30

bool oct_write_surface(const oct_write_job *job, const oct_surface_format *format, FILE *stream,
                       oct_error *error) {
    const oct_scene *scene = job->scene;
    oct_surface surface = {
        .job = job,
        .stream = stream,
        .scale = scene->cell_size > 0 ? scene->cell_size * format->units_per_metre : 1,
        .is_y_up = format->is_y_up,
    };
    if (surface.scale < MIN_SCALE || surface.scale > MAX_SCALE)
        return oct_fail(error, OCTRAY_OVER_LIMIT, "a mesh cannot hold voxels of %g m",
                        scene->cell_size);
    oct_face_rule rule = {.ignored_bits = format->ignored_bits};
    for (int i = 0; i < OCT_MAX_MATERIALS; i++)
        rule.is_clear[i] = format->has_glass && oct_material_is_glass(&scene->materials[i]);
    bool ok = oct_snapshot_take(&surface.snapshot, &scene->voxels, error) &&
              oct_find_faces(&surface.snapshot, &rule, &surface.quads, error);
    if (ok) {
        if (surface.quads.count == 0)
            oct_warn(job->context, "no voxel is visible, so the mesh is empty");
        oct_quads_sort_by_value(&surface.quads);
        ok = format->write(&surface, error);
    }
    oct_quads_free(&surface.quads);
    oct_snapshot_release(&surface.snapshot);
    return ok;
}

void oct_put_point(FILE *stream, oct_point point, double scale) {
    for (int axis = 0; axis < 3; axis++)
        oct_put_float(stream, (float)(point.axis[axis] * scale));
}

void oct_warn_of_density(const oct_surface *surface) {
    const oct_material *materials = surface->job->scene->materials;
    for (size_t i = 0; i < surface->quads.count; i++) {
        const oct_material *material =
            &materials[oct_value_material(surface->quads.items[i].value)];
        if (oct_material_is_glass(material) && material->density > 0) {
            oct_warn(surface->job->context,
                     "this format does not keep the density of glass: its surface is tinted");
            return;
        }
    }
}
