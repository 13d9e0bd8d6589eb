// The materials, the ground and the other numbers of render/render_scene.h.
#include "constants.glsl"

const float PI = 3.14159265;

struct Ground {
    bool is_visible;
    int height;
    vec3 color;
};
uniform Ground ground;

struct Scene {
    bool has_glass;
    float open_ground, caustic_limit, occlusion_radius;
};
uniform Scene scene;

uniform samplerBuffer materials;
uniform samplerBuffer color_bytes; // two tables, of each sRGB byte
const int LINEAR = 0, LOG2_LINEAR = 256;

// `field` is one of the MATERIAL_ offsets.
float material(uint value, int field) {
    return texelFetch(materials, int(value >> 24) * MATERIAL_FLOATS + field).r;
}

vec3 color_from(int table, uint value) {
    ivec3 bytes = table + ivec3(uvec3(value) >> uvec3(16, 8, 0) & 255u);
    return vec3(texelFetch(color_bytes, bytes.r).r, texelFetch(color_bytes, bytes.g).r,
                texelFetch(color_bytes, bytes.b).r);
}

float luminance(vec3 color) {
    return dot(color, LUMINANCE_WEIGHTS);
}

// The share of a solid surface that is glass.
float glass_share(uint value) {
    return material(value, MATERIAL_TRANSPARENCY) * (1.0 - material(value, MATERIAL_METALLIC));
}

// The transmittance over a distance in glass (Beer's law).
vec3 glass_transmittance(uint glass, float span) {
    return exp2(color_from(LOG2_LINEAR, glass) * (material(glass, MATERIAL_DENSITY) * span));
}
