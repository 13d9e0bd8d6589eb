// What a ray hit: a voxel's face, the ground, or nothing. As in render/integrator/surface.h.
#include "march.glsl"
#include "scene.glsl"

struct Surface {
    Matter matter; // of the voxel behind it
    bool is_exit;  // the end of the glass that the ray is in
    bool is_ground;
    bool is_hit;     // a solid voxel, or either of those
    int face;        // which faces the ray; OCT_FACE_NONE if the ray started inside what it hit
    GridPoint point; // in the cell behind the surface
    float distance;
    vec3 color; // linear
};

GridPoint grid_point_at(ivec3 cell, vec3 offset) {
    // Far ground is kept where integers cannot wrap; rays from there miss every voxel.
    vec3 near = clamp(offset, -1e9, 1e9), whole = floor(near);
    return GridPoint(cell + ivec3(whole), near - whole);
}

vec3 offset_from(GridPoint point, ivec3 cell) {
    return vec3(point.cell - cell) + point.fraction;
}

// ---- The ground

// By the cell, since a point in the ground's plane may be on either side.
bool is_over_ground(GridPoint point) {
    return ground.is_visible && point.cell.z >= ground.height;
}

float ground_crossing(Ray ray) {
    return (float(ray.origin.cell.z - ground.height) + ray.origin.fraction.z) / -ray.direction.z;
}

// Where a voxel's face lies in the ground's plane, a ray in air hits the face, and one in glass the
// ground.
float ground_t_max(Ray ray, Matter medium, bool may_hit) {
    if (!may_hit || ray.direction.z >= -1e-9)
        return HUGE;
    return ground_crossing(ray) * (medium.is_solid ? 1.0 - 1e-5 : 1.0 + 1e-5);
}

// ---- Faces

float side_of(int face) {
    return (face & 1) == 1 ? 1.0 : -1.0;
}

bvec3 is_along(int face) {
    return equal(ivec3(face >> 1), ivec3(0, 1, 2));
}

vec3 normal_of(int face) {
    return vec3(is_along(face)) * side_of(face);
}

// In a face's local frame the normal is z. Axes are only permuted, so nothing is rounded.
vec3 to_face(int face, vec3 world) {
    vec3 local = face >> 1 == 0 ? world.yzx : face >> 1 == 1 ? world.zxy : world;
    return vec3(local.xy, local.z * side_of(face));
}

vec3 to_world(int face, vec3 local) {
    local.z *= side_of(face);
    return face >> 1 == 0 ? local.zxy : face >> 1 == 1 ? local.yzx : local;
}

// ---- Surfaces

vec3 fraction_on(Surface surface, Ray ray) {
    vec3 within = offset_from(ray.origin, surface.point.cell) + ray.direction * surface.distance;
    return mix(clamp(within, 0.0, 1.0), vec3(surface.face & 1), is_along(surface.face));
}

// Where a march stopped.
Surface voxel_surface(Ray ray, Dda dda, Matter medium, float t) {
    Entry entry = entry_at(dda, t, medium);
    Matter matter = matter_at(entry.voxel);
    Surface surface =
        Surface(matter, !matter.is_solid, false, true, entry.face, GridPoint(entry.voxel, vec3(0)),
                distance_at(dda, t), color_from(LINEAR, matter.value));
    surface.point.fraction = fraction_on(surface, ray);
    return surface;
}

// A ray that misses the voxels hits the ground if its t_max is finite.
Surface surface_beyond(Ray ray) {
    bool is_ground = ray.t_max < HUGE;
    float crossing = is_ground ? ground_crossing(ray) : 0.0;
    GridPoint point =
        grid_point_at(ray.origin.cell, ray.origin.fraction + ray.direction * crossing);
    point.cell.z = ground.height - 1;
    point.fraction.z = 1.0;
    return Surface(EMPTY, false, is_ground, is_ground, OCT_FACE_POS_Z, point, crossing,
                   ground.color);
}

bool is_inside(Surface surface) {
    return surface.face == OCT_FACE_NONE;
}

// The same point, in the cell before the surface. Rays from there cannot hit it again.
GridPoint before_surface(Surface surface) {
    vec3 normal = normal_of(surface.face);
    return GridPoint(surface.point.cell + ivec3(normal), surface.point.fraction - normal);
}

float index_of(Matter matter) {
    return matter.is_solid ? material(matter.value, MATERIAL_IOR) : 1.0;
}

// The refractive index beyond the surface over that before it.
float relative_index(Matter medium, Surface surface) {
    return (surface.is_exit ? 1.0 : material(surface.matter.value, MATERIAL_IOR)) /
           index_of(medium);
}
