#version 330 core
// As picture.vert, with the rays of app/viewer/viewport/grid.h. What is linear across the picture
// is computed here, since without a GPU any work per pixel takes time from tracing.

uniform sampler2D depths;
uniform mat3 starts, headings;

out vec2 place;
out vec3 start, heading;
flat out vec2 size;   // of the depths
flat out vec4 slopes; // of start.z and then heading.z, for a texel across and down
flat out float is_flat;

void main() {
    place = vec2(gl_VertexID & 1, gl_VertexID >> 1);
    vec3 spot = vec3(2.0 * place.x - 1.0, 1.0 - 2.0 * place.y, 1.0);
    start = starts * spot;
    heading = headings * spot;
    size = vec2(textureSize(depths, 0));
    slopes = 2.0 * vec4(starts[0].z, -starts[1].z, headings[0].z, -headings[1].z) / size.xyxy;
    is_flat = float(headings[0] == vec3(0.0));
    gl_Position = vec4(spot.xy, 0.0, 1.0);
}
