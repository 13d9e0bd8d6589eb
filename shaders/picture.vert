#version 330 core
// Fills the viewport, as a strip of four vertices with no attributes.

out vec2 place; // from 0 at the top left to 1

void main() {
    place = vec2(gl_VertexID & 1, gl_VertexID >> 1);
    gl_Position = vec4(2.0 * place.x - 1.0, 1.0 - 2.0 * place.y, 0.0, 1.0);
}
