#include "app/editor/pick.h"

// A click near the horizon would put a voxel too far away to be seen. So the ground ends where
// voxels are smaller than a pixel, or at this many times the target's depth if that is further.
static const double max_ground_depth = 8;

int32_t oct_ground_height(const oct_scene *scene) {
    const oct_ground *ground = &scene->lighting.ground;
    return ground->has_height ? ground->height : oct_tree_bounds(&scene->voxels).min.z;
}

static oct_face face_toward(oct_vec3 direction) {
    int axis = 0;
    for (int other = 1; other < 3; other++)
        if (fabs(oct_vec3_at(direction, other)) > fabs(oct_vec3_at(direction, axis)))
            axis = other;
    return oct_face_of(axis, oct_vec3_at(direction, axis) < 0);
}

static oct_point neighbor(oct_point voxel, oct_face face) {
    voxel.axis[oct_face_axis(face)] += oct_face_is_positive(face) ? 1 : -1;
    return voxel;
}

static oct_pick pick_voxel(const oct_tree *voxels, oct_picking_ray ray) {
    oct_snapshot snapshot;
    oct_error error;
    if (!oct_snapshot_take(&snapshot, voxels, &error))
        return (oct_pick){0};
    double distance = 0;
    const oct_hit hit = oct_picking_ray_march(ray, &snapshot, NULL, &distance);
    oct_snapshot_release(&snapshot);
    if (hit.outcome == OCT_MISS)
        return (oct_pick){0};
    const oct_face face = hit.face == OCT_FACE_NONE ? face_toward(ray.direction) : hit.face;
    return (oct_pick){.kind = OCT_PICK_VOXEL,
                      .voxel = hit.voxel,
                      .front = neighbor(hit.voxel, face),
                      .face = face,
                      .value = hit.value,
                      .point = oct_vec3_add_scaled(ray.origin, ray.direction, distance),
                      .distance = distance};
}

static oct_pick pick_plane(const oct_viewport *viewport, oct_picking_ray ray, oct_face face,
                           int32_t at) {
    const int axis = oct_face_axis(face);
    oct_vec3 point;
    if ((oct_vec3_at(ray.direction, axis) < 0) != oct_face_is_positive(face) ||
        !oct_ray_hits_plane(ray, axis, at, &point))
        return (oct_pick){0};
    oct_point voxel = oct_voxel_at(point);
    voxel.axis[axis] = at - oct_face_is_positive(face);
    const double target_pixel = oct_pixel_width(viewport, oct_vec3_from(viewport->camera.target));
    if (!oct_box_holds(OCT_WORLD_BOX, neighbor(voxel, face)) ||
        oct_pixel_width(viewport, point) > fmax(max_ground_depth * target_pixel, 1))
        return (oct_pick){0};
    return (oct_pick){.kind = OCT_PICK_GROUND,
                      .voxel = voxel,
                      .front = neighbor(voxel, face),
                      .face = face,
                      .point = point,
                      .distance = oct_vec3_dot(oct_vec3_sub(point, ray.origin), ray.direction)};
}

oct_pick oct_pick_scene(const oct_scene *scene, const oct_pointer *pointer) {
    const oct_viewport *viewport = &pointer->viewport;
    const oct_picking_ray ray = oct_pointer_ray(pointer);
    const oct_pick voxel = pick_voxel(&scene->voxels, ray);
    const int32_t height = oct_ground_height(scene);
    const oct_pick ground = pick_plane(viewport, ray, OCT_FACE_POS_Z, height);
    const bool is_buried = ground.kind && scene->lighting.ground.visible && voxel.voxel.z < height;
    if (voxel.kind && !is_buried)
        return voxel;
    if (!viewport->camera.is_orthographic || fabs(ray.direction.z) > 0.01)
        return ground;
    const oct_face face = face_toward(ray.direction);
    return pick_plane(viewport, ray, face,
                      oct_floor_coord(viewport->camera.target[oct_face_axis(face)] + 0.5));
}
