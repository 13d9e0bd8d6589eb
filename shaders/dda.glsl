// The DDA of trace/dda.h. Everything follows from the t at which the ray leaves a slab, one voxel
// thick, and that t is computed afresh from integers.
//
// Slabs are counted from the root's corner, and mirrored so that the ray rises along every axis.
#include "nodes.glsl"

// Used in place of infinity, whose behaviour GLSL 3.30 leaves open.
const float HUGE = 1e30;

// A point that is exact anywhere in the world.
struct GridPoint {
    ivec3 cell;
    vec3 fraction;
};

struct Ray {
    GridPoint origin;
    vec3 direction; // a unit vector
    float t_max;    // in voxels, unlike a Dda's t
};

struct Dda {
    ivec3 first;          // the voxel that the ray starts in
    vec3 rest;            // the part of that voxel that lies ahead
    vec3 t_delta;         // the t that it takes to cross one voxel
    vec3 inverse_t_delta; // its reciprocal
    ivec3 mirror;         // all ones on a mirrored axis
    float length_per_t;
    bool is_valid;
};

float largest(vec3 a) {
    return max(max(a.x, a.y), a.z);
}

float smallest(vec3 a) {
    return min(min(a.x, a.y), a.z);
}

// Converts slabs to offsets from the root's corner, and back.
ivec3 mirrored(Dda dda, ivec3 slabs) {
    return (slabs ^ dda.mirror) + (dda.mirror & (1 << snapshot.level));
}

Dda dda_setup(Ray ray) {
    Dda dda;
    vec3 size = abs(ray.direction);
    dda.is_valid = largest(size) > 0.0 && all(lessThan(size, vec3(HUGE))) &&
                   all(lessThanEqual(abs(ray.origin.cell), ivec3(OCT_RAY_CELL_LIMIT)));
    bvec3 is_mirrored = lessThan(ray.direction, vec3(0));
    dda.mirror = -ivec3(is_mirrored);
    dda.first = mirrored(dda, ray.origin.cell - snapshot.origin);
    // A ray that does not move along an axis creeps from mid-voxel, too slowly ever to leave.
    dda.rest = mix(mix(1.0 - ray.origin.fraction, ray.origin.fraction, is_mirrored), vec3(0.5),
                   equal(size, vec3(0)));
    // A power of two, so that scaling by it is exact.
    float scale = intBitsToFloat(0x7f000000 - (floatBitsToInt(largest(size)) & 0x7f800000));
    vec3 rise = max(size * scale, OCT_DDA_MIN_STEP);
    dda.t_delta = rise.yzx * rise.zxy;
    dda.inverse_t_delta = 1.0 / dda.t_delta;
    dda.length_per_t = length(rise) / (rise.x * dda.t_delta.x);
    return dda;
}

vec3 exit_t(Dda dda, ivec3 slabs) {
    return (vec3(slabs - dda.first) + dda.rest) * dda.t_delta;
}

// The first slabs that the ray has not left by `t`.
ivec3 slabs_at(Dda dda, float t) {
    if (t < 0.0)
        return dda.first;
    ivec3 nearest = dda.first + ivec3(floor(t * dda.inverse_t_delta - dda.rest + 0.5));
    return nearest + ivec3(lessThanEqual(exit_t(dda, nearest), vec3(t)));
}

// 1 on the axes along which the ray enters `slabs` exactly at `t`.
ivec3 crossings_at(Dda dda, ivec3 slabs, float t) {
    return ivec3(lessThan(dda.first, slabs)) & ivec3(equal(exit_t(dda, slabs - 1), vec3(t)));
}

float distance_at(Dda dda, float t) {
    return max(t, 0.0) * dda.length_per_t;
}

// Narrows the range of t to where the ray is within the bounds.
void clip_to_bounds(Dda dda, inout float begin, inout float end) {
    ivec3 a = mirrored(dda, snapshot.first - snapshot.origin);
    ivec3 b = mirrored(dda, snapshot.last - snapshot.origin);
    ivec3 near = (a & ~dda.mirror) | (b & dda.mirror);
    ivec3 far = near + (snapshot.last - snapshot.first);
    begin = max(
        begin, largest(mix(vec3(OCT_DDA_START), exit_t(dda, near - 1), lessThan(dda.first, near))));
    end = any(lessThan(far, dda.first)) ? OCT_DDA_START : min(end, smallest(exit_t(dda, far)));
}
