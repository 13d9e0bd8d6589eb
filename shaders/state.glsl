// All that one sample carries from a draw to the next, and how it is packed into texels.
#include "dda.glsl"

// What the sample does next. At each vertex it marches the path, and then a ray to each light.
const int TASK_PATH = 0, TASK_SKY = 1, TASK_SUN = 2, TASK_LAMPS = 3;
// It is added to the film after the draw in which it finishes, and is idle from then on.
const int TASK_FINISHED = 4, TASK_IDLE = 5;

struct Path {
    GridPoint origin;
    vec3 direction;
    Matter medium;
    float t;          // of its march
    bool was_stopped; // by a voxel, once the march has ended
    vec3 throughput;
    float pdf;       // of the last BSDF sample, for MIS
    float travelled; // since that bounce, through glass
    int vertex, bounces;
    bool has_diffused; // it has had a diffuse or broad specular bounce
    bool is_caustic;   // and its last bounce was by a narrow lobe
    bool is_frosted;   // its last bounce was off or through rough glass
    bool seeks_albedo; // it has hit only mirrors and clear glass, so its albedo AOV is unset
    bool sees_through; // it has only crossed glass, or been reflected inside it
};

// The ray itself is not kept: the vertex and the task give it again.
struct Shadow {
    bool is_under_way;
    vec3 light;
    Matter medium;
    float t;
    float travelled; // each length divided by its refractive index
    int faces;       // of glass, crossed so far
};

// The sample's light and AOVs, which go to the film.
struct Outputs {
    bool covers, is_catcher;
    int face;
    float depth;
    vec3 albedo;
    vec3 light;     // in the AOV modes, the step count
    float unshaded; // the luminance that a catcher would have without the voxels
    // The path's throughput where it came through glass to a transparent background, or else 0.
    // Then `unshaded` is the luminance that was taken out of the light for it.
    vec3 through;
};

int task;
Path path;
Shadow shadow;
Outputs outputs;

uniform usampler2D saved[STATE_TEXELS];

uint field(int number, int shift) {
    return uint(number) << shift;
}

uint flag(bool is_on, int shift) {
    return uint(is_on) << shift;
}

int field_of(uint word, int shift, int bits) {
    return int(word >> shift) & ((1 << bits) - 1);
}

bool flag_of(uint word, int shift) {
    return field_of(word, shift, 1) == 1;
}

float clearness() {
    return min(outputs.through.r, min(outputs.through.g, outputs.through.b));
}

const float HALF_WORD = 65535.0;

uvec3 to_half_words(vec3 shares) {
    return uvec3(round(clamp(shares, 0.0, 1.0) * HALF_WORD));
}

// There is no texel to spare, so `through` takes half of the albedo's bits.
uvec3 packed_albedo() {
    return clearness() > 0.0 ? to_half_words(outputs.albedo) | to_half_words(outputs.through) << 16
                             : floatBitsToUint(outputs.albedo);
}

uvec4[STATE_TEXELS] packed_state() {
    uint flags = field(task, 0) | field(outputs.face, 3) | flag(outputs.covers, 6) |
                 flag(outputs.is_catcher, 7) | flag(path.medium.is_solid, 8) |
                 flag(path.was_stopped, 9) | flag(path.has_diffused, 10) |
                 flag(path.is_caustic, 11) | flag(path.seeks_albedo, 12) |
                 flag(shadow.is_under_way, 13) | flag(shadow.medium.is_solid, 14) |
                 flag(path.is_frosted, 15) | flag(path.sees_through, 16) |
                 flag(clearness() > 0.0, 17) | field(shadow.faces, 18);
    return uvec4[](uvec4(path.origin.cell, flags),
                   floatBitsToUint(vec4(outputs.light, outputs.unshaded)),
                   uvec4(packed_albedo(), floatBitsToUint(outputs.depth)),
                   floatBitsToUint(vec4(path.origin.fraction, path.t)),
                   floatBitsToUint(vec4(path.direction, path.pdf)),
                   floatBitsToUint(vec4(path.throughput, path.travelled)),
                   floatBitsToUint(vec4(shadow.light, shadow.t)),
                   uvec4(path.medium.value, shadow.medium.value, floatBitsToUint(shadow.travelled),
                         field(path.vertex, 0) | field(path.bounces, 16)));
}

#define SAVED(index) texelFetch(saved[index], ivec2(gl_FragCoord.xy), 0)

void load_outputs() {
    uint flags = SAVED(0).w;
    vec4 light = uintBitsToFloat(SAVED(1)), albedo = uintBitsToFloat(SAVED(2));
    task = field_of(flags, 0, 3);
    outputs = Outputs(flag_of(flags, 6), flag_of(flags, 7), field_of(flags, 3, 3), albedo.w,
                      albedo.rgb, light.rgb, light.w, vec3(0));
    if (flag_of(flags, 17)) {
        outputs.albedo = vec3(SAVED(2).rgb & 0xffffu) / HALF_WORD;
        outputs.through = vec3(SAVED(2).rgb >> 16) / HALF_WORD;
    }
}

void load_rays() {
    uvec4 first = SAVED(0), last = SAVED(7);
    uint flags = first.w;
    vec4 fraction = uintBitsToFloat(SAVED(3)), direction = uintBitsToFloat(SAVED(4));
    vec4 throughput = uintBitsToFloat(SAVED(5)), light = uintBitsToFloat(SAVED(6));
    path = Path(GridPoint(ivec3(first.xyz), fraction.xyz), direction.xyz,
                Matter(flag_of(flags, 8), last.x), fraction.w, flag_of(flags, 9), throughput.rgb,
                direction.w, throughput.w, field_of(last.w, 0, 16), field_of(last.w, 16, 16),
                flag_of(flags, 10), flag_of(flags, 11), flag_of(flags, 15), flag_of(flags, 12),
                flag_of(flags, 16));
    shadow = Shadow(flag_of(flags, 13), light.rgb, Matter(flag_of(flags, 14), last.y), light.w,
                    uintBitsToFloat(last.z), field_of(flags, 18, 14));
}
