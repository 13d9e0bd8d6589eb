#version 330 core
// A rectangle, drawn as a strip of four vertices with no attributes.

uniform vec4 rectangle; // left, top, width and height, as shares of the window

out vec2 place; // from 0 at the top left to 1

void main() {
    place = vec2(gl_VertexID & 1, gl_VertexID >> 1);
    vec2 corner = rectangle.xy + place * rectangle.zw;
    gl_Position = vec4(2.0 * corner.x - 1.0, 1.0 - 2.0 * corner.y, 0.0, 1.0);
}
