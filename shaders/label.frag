#version 330 core
// Text on a dark plate with round corners.

uniform sampler2D ink;      // how much of each pixel the letters cover
uniform float radius;       // of the corners, in pixels
uniform float accent_width; // text left of this many pixels has the accent colour
uniform vec3 plate;

in vec2 place;
out vec4 color;

const vec3 TEXT = vec3(0.93, 0.94, 0.96);
const vec3 ACCENT = vec3(1.0, 0.78, 0.42);
const float PLATE_OPACITY = 0.82;

void main() {
    vec2 size = vec2(textureSize(ink, 0));
    vec2 pixel = place * size;
    vec2 into_corner = max(abs(pixel - 0.5 * size) - (0.5 * size - radius), 0.0);
    float inside = clamp(radius + 0.5 - length(into_corner), 0.0, 1.0);
    // Light letters look thin when blended in sRGB.
    float cover = pow(texelFetch(ink, ivec2(pixel), 0).r, 0.75);
    vec3 letters = pixel.x < accent_width ? ACCENT : TEXT;
    color = vec4(mix(plate, letters, cover), inside * mix(PLATE_OPACITY, 1.0, cover));
}
