#version 330 core
// The traced picture with the grid of app/viewer/viewport/grid.h.

uniform sampler2D picture, depths;
uniform float cell;
uniform vec2 focus, world_origin;
uniform float radius;
uniform vec3 axis_colors[2];
uniform bool is_backdrop; // it is behind everything, wherever its plane is
uniform float scale;      // the display's

in vec2 place;
in vec3 start, heading;
flat in vec2 size;
flat in vec4 slopes;
flat in float is_flat;
out vec4 color;

// Lines fade as they crowd, so that none appears at once when `cell` changes.
float lines(vec2 point, vec2 sharpness, float spacing) {
    vec2 pixels = spacing * sharpness;
    vec2 away = abs(fract(point / spacing + 0.5) - 0.5) * pixels;
    vec2 cover = clamp(1.0 - away, 0.0, 1.0) * clamp((pixels - 3.0) / 16.0, 0.0, 1.0);
    return max(cover.x, cover.y);
}

// Judged on the very ray that found the depth, which in a draft is some pixels away.
bool is_plane_seen() {
    vec2 texel = floor(place * size), aside = texel + 0.5 - place * size;
    float depth = -cell * (start.z + dot(slopes.xy, aside)) / (heading.z + dot(slopes.zw, aside));
    float surface = texelFetch(depths, ivec2(texel), 0).r;
    bool is_ahead = depth > 0.0 || is_flat > 0.0;
    return is_backdrop ? surface > 1e30 : is_ahead && depth - 1e-4 * abs(depth) - 0.01 < surface;
}

vec3 with_grid(vec3 under) {
    vec2 point = start.xy - start.z / heading.z * heading.xy;
    vec2 sharpness = 1.0 / (scale * max(fwidth(point), 1e-9));
    float fade = clamp(2.0 - 2.0 * distance(point, focus) / radius, 0.0, 1.0);
    if (!is_plane_seen() || !(fade > 0.0))
        return under;

    float ink = 0.09 * (lines(point, sharpness, 1.0) + lines(point, sharpness, 8.0) +
                        lines(point, sharpness, 64.0));
    vec3 contrast = vec3(under.r + under.g + under.b < 0.6 ? 1.0 : 0.0);
    vec2 on_axis = 0.7 * fade * clamp(1.2 - abs(point - world_origin) * sharpness, 0.0, 1.0);
    vec3 ruled = mix(under, contrast, ink * fade);
    return mix(mix(ruled, axis_colors[0], on_axis.y), axis_colors[1], on_axis.x);
}

void main() {
    color = vec4(with_grid(texture(picture, place).rgb), 1.0);
}
