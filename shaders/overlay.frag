#version 330 core
// An overlay's line or face, hidden or dimmed where the traced picture has something in front of
// it.

uniform sampler2D depths;
uniform vec2 corner, size; // of the viewport, in pixels from the window's bottom left
uniform vec2 texel_span;   // in voxels: at depth 0, and more for each voxel of depth

in float depth;
noperspective in vec2 offset;
flat in vec2 style;
flat in vec4 ink;
out vec4 color;

// A point on a face, however slanted, is no deeper than all four texels around it.
float deepest_around(vec2 place) {
    vec2 step = 0.5 / vec2(textureSize(depths, 0));
    return max(max(texture(depths, place - step).r, texture(depths, place + step).r),
               max(texture(depths, place + vec2(step.x, -step.y)).r,
                   texture(depths, place + vec2(-step.x, step.y)).r));
}

void main() {
    // The whole width of a line is judged by its middle.
    vec2 place = (gl_FragCoord.xy - offset - corner) / size;
    float slack = 2.0 * (texel_span.x + texel_span.y * depth); // for the bottom of a crease
    bool is_behind = depth - slack > deepest_around(vec2(place.x, 1.0 - place.y));
    float cover = clamp(style.x + 0.5 - length(offset), 0.0, 1.0);
    color = vec4(ink.rgb, ink.a * cover * (is_behind ? style.y : 1.0));
}
