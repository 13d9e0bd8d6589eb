// Camera rays, from the lens of render/lens.h.
#include "sampler.glsl"
#include "surface.glsl"

struct Lens {
    ivec3 cell;
    vec3 fraction;
    vec3 forward, right, up, lens_right, lens_up;
    float start_spread, start_blur, heading_spread, heading_blur;
    float depth;
    bool has_blur, sees_ground, is_vast;
};
uniform Lens lens;

uniform ivec2 film_size;
uniform bool pixel_centers;

// Advances a ray to a little short of the scene's bounds.
vec3 advance_to_bounds(vec3 offset, vec3 direction) {
    vec3 planes = mix(vec3(snapshot.last + 1 - lens.cell), vec3(snapshot.first - lens.cell),
                      greaterThan(direction, vec3(0)));
    vec3 distances =
        mix(vec3(0), (planes - offset) / direction, greaterThan(abs(direction), vec3(1e-3)));
    return offset + direction * max(0.999 * largest(distances) - 16.0, 0.0);
}

Ray camera_ray(ivec2 pixel) {
    seek_samples(pixel, 0);
    vec2 within = pixel_centers ? vec2(0.5) : sample_2d(USE_PIXEL);
    vec2 middle = vec2(film_size) / 2.0;
    vec2 point = (vec2(pixel) - middle + within) / middle;
    vec3 spread = lens.right * point.x - lens.up * point.y;

    vec3 offset = lens.fraction + spread * lens.start_spread;
    vec3 heading = lens.forward + spread * lens.heading_spread;
    if (lens.has_blur && !pixel_centers) {
        vec2 disc = sample_disc(sample_2d(USE_LENS));
        vec3 blur = lens.lens_right * disc.x + lens.lens_up * disc.y;
        offset += blur * lens.start_blur;
        heading += blur * lens.heading_blur;
    }
    vec3 direction = normalize(heading);
    if (lens.is_vast)
        offset = advance_to_bounds(offset, direction);
    return Ray(grid_point_at(lens.cell, offset), direction, HUGE);
}

float depth_of(GridPoint point) {
    return dot(offset_from(point, lens.cell) - lens.fraction, lens.forward) + lens.depth;
}
