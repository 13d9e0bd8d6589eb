#version 330 core
// The traced picture, which is already encoded for display.

uniform sampler2D picture;

in vec2 place;
out vec4 color;

void main() {
    color = vec4(texture(picture, place).rgb, 1.0);
}
