#version 330 core
// A vertex of app/viewer/viewport/overlay_mesh.h.

layout(location = 0) in vec4 place;
layout(location = 1) in vec4 stroke; // offset, half_width and behind
layout(location = 2) in vec4 tint;

uniform vec2 size; // of the viewport, in pixels

out float depth;
noperspective out vec2 offset;
flat out vec2 style; // half_width and behind
flat out vec4 ink;

void main() {
    depth = place.z;
    offset = stroke.xy;
    style = stroke.zw;
    ink = tint;
    gl_Position = vec4(place.xy + 2.0 * offset / size * place.w, 0.0, place.w);
}
