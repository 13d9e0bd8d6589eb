// What a vector of rays hit: a voxel's face, the ground, or nothing.
#ifndef OCT_RENDER_INTEGRATOR_SURFACE_H
#define OCT_RENDER_INTEGRATOR_SURFACE_H

#include "render/integrator/queue.h"

#include <stddef.h>

typedef struct surface {
    vmask is_solid; // a voxel
    vmask is_exit;  // the end of the glass that the ray is in
    vmask is_ground;
    vmask is_hit;    // any of those
    vmask is_inside; // the ray started inside what it hit, so there is no face
    vmask is_along[3];
    vfloat side;      // the normal's sign along that axis, 1 or -1; it faces the ray
    grid_point point; // in the cell behind the surface
    vfloat distance;
    vint value;
    vec color; // linear
} surface;

V_INLINE vec color_from(const float table[256], vint value) {
    return (vec){{vf_gather(table, value >> 16 & 255), vf_gather(table, value >> 8 & 255),
                  vf_gather(table, value & 255)}};
}

// A field, given by its offset, of the values' materials.
V_INLINE vfloat material_field(const oct_render_scene *scene, vint value, size_t offset) {
    if (!vm_any(vi_has_any_of(value, 0xff000000U)))
        return vf(((const float *)scene->materials)[offset / sizeof(float)]);
    return vf_gather((const float *)scene->materials + offset / sizeof(float),
                     (value >> 24) * (uint32_t)(sizeof(oct_material) / sizeof(float)));
}

#define MATERIAL(scene, value, field) material_field(scene, value, offsetof(oct_material, field))

// Rays that miss the voxels hit the ground if `with_ground` and their t_max is finite.
V_INLINE surface load_surface(const oct_render_scene *scene, const oct_wave *wave, int index,
                              const rays *r, bool with_ground) {
    const vmask lanes = vm_first(wave->count - index);
    const vint outcome = vi_load(&wave->outcome[index]);
    surface s = {
        .is_solid = vm_and(lanes, vi_equal(outcome, vi(OCT_HIT_SOLID))),
        .is_exit = vm_and(lanes, vi_equal(outcome, vi(OCT_HIT_EMPTY))),
    };
    const vmask is_voxel = vm_or(s.is_solid, s.is_exit);
    s.is_ground = vm_and(vm_and_not(lanes, is_voxel),
                         vm_and(vm_all_if(with_ground), vf_less(r->t_max, vf(INFINITY))));
    s.is_hit = vm_or(is_voxel, s.is_ground);
    s.distance = vf_select(is_voxel, vf_load(&wave->distance[index]),
                           vf_where(s.is_ground, ground_crossing(scene, r)));
    s.value = vi_select(s.is_solid, vi_load(&wave->value[index]), vi(0));
    s.color = vec_of(scene->ground.color);
    if (vm_any(s.is_solid))
        s.color = vec_select(s.is_solid, color_from(scene->linear, s.value), s.color);

    const vint face = vi_select(is_voxel, vi_load(&wave->face[index]), vi(OCT_FACE_POS_Z));
    const vmask is_positive = vi_has_any_of(face, 1);
    s.is_inside = vi_equal(face, vi(OCT_FACE_NONE));
    s.side = vf_select(is_positive, vf(1), vf(-1));
    grid_point on_ground =
        grid_point_at(r->origin.cell, vec_add_scaled(r->origin.fraction, r->direction, s.distance));
    on_ground.cell[2] = vi((uint32_t)scene->ground.height - 1);
    V_EACH_OF_3 (axis) {
        s.is_along[axis] = vi_equal(face >> 1, vi((uint32_t)axis));
        s.point.cell[axis] =
            vi_select(is_voxel, vi_load(&wave->voxel[axis][index]), on_ground.cell[axis]);
    }
    const vec within =
        vec_add_scaled(offset_from(&r->origin, s.point.cell), r->direction, s.distance);
    V_EACH_OF_3 (axis)
        s.point.fraction.at[axis] = vf_select(s.is_along[axis], vf_where(is_positive, vf(1)),
                                              vf_clamp(within.at[axis], 0, 1));
    return s;
}

V_INLINE vec surface_normal(const surface *s) {
    return (vec){{vf_where(s->is_along[0], s->side), vf_where(s->is_along[1], s->side),
                  vf_where(s->is_along[2], s->side)}};
}

// The same point, in the cell before the surface. Rays from there cannot hit it again.
V_INLINE grid_point before_surface(const surface *s) {
    const vec normal = surface_normal(s);
    grid_point point = {.fraction = vec_sub(s->point.fraction, normal)};
    V_EACH_OF_3 (axis)
        point.cell[axis] = s->point.cell[axis] + vi_truncate(normal.at[axis]);
    return point;
}

// In a surface's local frame the normal is z. Axes are only permuted, so nothing is rounded.
V_INLINE vec to_surface(const surface *s, vec world) {
    vec local = vec_select(s->is_along[0], (vec){{world.y, world.z, world.x}},
                           vec_select(s->is_along[1], (vec){{world.z, world.x, world.y}}, world));
    local.z *= s->side;
    return local;
}

V_INLINE vec to_world(const surface *s, vec local) {
    local.z *= s->side;
    return vec_select(s->is_along[0], (vec){{local.z, local.x, local.y}},
                      vec_select(s->is_along[1], (vec){{local.y, local.z, local.x}}, local));
}

// The transmittance over a distance in glass (Beer's law).
V_INLINE vec glass_transmittance(const oct_render_scene *scene, vint medium, vfloat distance) {
    const vec exponent = vec_scale(color_from(scene->log2_linear, medium),
                                   MATERIAL(scene, medium, density) * distance);
    return (vec){{vf_exp2(exponent.x), vf_exp2(exponent.y), vf_exp2(exponent.z)}};
}

#endif
