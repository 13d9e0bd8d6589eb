// The arithmetic of a ray in the voxel grid, as in trace/dda.h: all follows from the time at
// which the ray leaves a layer of voxels, computed afresh from integers.
//
// Layers are measured from the root's corner and mirrored so that the ray rises along every axis.
#include "nodes.glsl"

// Stands for infinity, with which GLSL 3.30 promises little.
const float ENDLESS = 1e30;

// A point that is exact anywhere in the world.
struct Place {
    ivec3 cell;
    vec3 fraction;
};

struct Ray {
    Place origin;
    vec3 direction; // a unit vector
    float reach;
};

struct Course {
    ivec3 first; // the voxel that the ray starts in
    vec3 rest;   // the part of that voxel that lies ahead
    vec3 period; // the time to cross one voxel
    vec3 speed;  // its reciprocal
    ivec3 mirror; // all ones on a mirrored axis
    float length_per_time;
    bool is_valid;
};

float largest(vec3 a) {
    return max(max(a.x, a.y), a.z);
}

float smallest(vec3 a) {
    return min(min(a.x, a.y), a.z);
}

// Takes layers to offsets from the root's corner, and back.
ivec3 mirrored(Course course, ivec3 layers) {
    return (layers ^ course.mirror) + (course.mirror & (1 << snapshot.level));
}

Course plot(Ray ray) {
    Course course;
    vec3 size = abs(ray.direction);
    course.is_valid = largest(size) > 0.0 && all(lessThan(size, vec3(ENDLESS))) &&
                      all(lessThanEqual(abs(ray.origin.cell), ivec3(OCT_RAY_CELL_LIMIT)));
    bvec3 is_mirrored = lessThan(ray.direction, vec3(0));
    course.mirror = -ivec3(is_mirrored);
    course.first = mirrored(course, ray.origin.cell - snapshot.origin);
    // A ray that does not move along an axis creeps from mid-voxel, too slowly ever to leave.
    course.rest = mix(mix(1.0 - ray.origin.fraction, ray.origin.fraction, is_mirrored), vec3(0.5),
                      equal(size, vec3(0)));
    // A power of two, so that scaling by it is exact.
    float scale = intBitsToFloat(0x7f000000 - (floatBitsToInt(largest(size)) & 0x7f800000));
    vec3 rise = max(size * scale, OCT_DDA_CREEP);
    course.period = rise.yzx * rise.zxy;
    course.speed = 1.0 / course.period;
    course.length_per_time = length(rise) / (rise.x * course.period.x);
    return course;
}

vec3 exit_times(Course course, ivec3 layers) {
    return (vec3(layers - course.first) + course.rest) * course.period;
}

// The first layers that the ray has not left by `time`.
ivec3 layers_at(Course course, float time) {
    if (time < 0.0)
        return course.first;
    ivec3 nearest = course.first + ivec3(floor(time * course.speed - course.rest + 0.5));
    return nearest + ivec3(lessThanEqual(exit_times(course, nearest), vec3(time)));
}

// 1 on the axes along which the ray enters `layers` exactly at `time`.
ivec3 crossings_at(Course course, ivec3 layers, float time) {
    return ivec3(lessThan(course.first, layers)) &
           ivec3(equal(exit_times(course, layers - 1), vec3(time)));
}

float distance_at(Course course, float time) {
    return max(time, 0.0) * course.length_per_time;
}

// Narrows the times to those at which the ray is within the bounds.
void clip_to_bounds(Course course, inout float begin, inout float end) {
    ivec3 a = mirrored(course, snapshot.first - snapshot.origin);
    ivec3 b = mirrored(course, snapshot.last - snapshot.origin);
    ivec3 near = (a & ~course.mirror) | (b & course.mirror);
    ivec3 far = near + (snapshot.last - snapshot.first);
    begin = max(begin, largest(mix(vec3(OCT_DDA_START), exit_times(course, near - 1),
                                   lessThan(course.first, near))));
    end = any(lessThan(far, course.first)) ? OCT_DDA_START
                                           : min(end, smallest(exit_times(course, far)));
}
