#version 330 core
// The traced picture, which is already encoded for display, with the grid of viewer/grid.h.

uniform sampler2D picture, depths;
uniform float cell; // 0 for no grid
uniform mat3 starts, headings;
uniform vec2 focus, world_origin;
uniform float radius;
uniform vec3 axis_colors[2];
uniform bool is_backdrop;   // it is behind everything, wherever its plane is
uniform float scale;        // the display's
uniform float texel_pixels; // the size of the picture's pixels in the window's

in vec2 place;
out vec4 color;

// Lines fade as they crowd, so that none appears at once when `cell` changes.
float lines(vec2 point, vec2 sharpness, float spacing) {
    vec2 pixels = spacing * sharpness;
    vec2 away = abs(fract(point / spacing + 0.5) - 0.5) * pixels;
    vec2 cover = clamp(1.0 - away, 0.0, 1.0) * clamp((pixels - 4.0) / 28.0, 0.0, 1.0);
    return max(cover.x, cover.y);
}

vec3 with_grid(vec3 under) {
    vec3 spot = vec3(2.0 * place.x - 1.0, 1.0 - 2.0 * place.y, 1.0);
    vec3 start = starts * spot, heading = headings * spot;
    float reach = -start.z / heading.z, depth = reach * cell;
    vec2 point = start.xy + reach * heading.xy;
    vec2 sharpness = 1.0 / (scale * max(fwidth(point), 1e-9));

    float surface = texture(depths, place).r;
    float slack = texel_pixels * fwidth(depth) + 1e-4 * abs(depth);
    bool is_ahead = reach > 0.0 || headings[0] == vec3(0.0);
    bool is_seen = is_backdrop ? surface > 1e30 : is_ahead && depth < surface + slack;
    float fade = clamp(2.0 - 2.0 * distance(point, focus) / radius, 0.0, 1.0);
    if (!is_seen || !(fade > 0.0))
        return under;

    float ink = 0.09 * (lines(point, sharpness, 1.0) + lines(point, sharpness, 8.0) +
                        lines(point, sharpness, 64.0));
    vec3 contrast = vec3(under.r + under.g + under.b < 0.6 ? 1.0 : 0.0);
    vec2 on_axis = 0.7 * fade * clamp(1.2 - abs(point - world_origin) * sharpness, 0.0, 1.0);
    vec3 ruled = mix(under, contrast, ink * fade);
    return mix(mix(ruled, axis_colors[0], on_axis.y), axis_colors[1], on_axis.x);
}

void main() {
    color = vec4(texture(picture, place).rgb, 1.0);
    if (cell > 0.0)
        color.rgb = with_grid(color.rgb);
}
