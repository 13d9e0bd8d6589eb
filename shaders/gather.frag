#version 330 core
// Turns the samples that have just finished into the channels of render/film.h, which blending
// adds to the sums. The others are discarded, so a query counts the finished.
#include "state.glsl"
#include "surface.glsl"

layout(location = 0) out vec4 sums[SUM_TEXELS];

float channels[4 * SUM_TEXELS];

void set_3(int first, vec3 amount) {
    for (int part = 0; part < 3; part++)
        channels[first + part] = amount[part];
}

vec4 four_from(int first) {
    return vec4(channels[first], channels[first + 1], channels[first + 2], channels[first + 3]);
}

void main() {
    load_outputs();
    if (task != TASK_FINISHED)
        discard;
    for (int channel = OCT_CHANNEL_COUNT; channel < 4 * SUM_TEXELS; channel++)
        channels[channel] = 0.0;
    vec3 light = outputs.is_catcher ? vec3(0) : outputs.light;
    float taken = outputs.is_catcher ? outputs.unshaded - luminance(outputs.light) : 0.0;
    channels[OCT_CHANNEL_COVER] = float(outputs.covers);
    set_3(OCT_CHANNEL_ALBEDO, outputs.albedo);
    set_3(OCT_CHANNEL_NORMAL, normal_of(outputs.face));
    channels[OCT_CHANNEL_DEPTH] = outputs.depth;
    set_3(OCT_CHANNEL_LIGHT, light);
    channels[OCT_CHANNEL_LIGHT_SQUARED] = luminance(light) * luminance(light);
    channels[OCT_CHANNEL_CATCHER] = float(outputs.is_catcher);
    channels[OCT_CHANNEL_SHADOW] = taken / max(scene.open_ground, 1e-9);
    channels[OCT_CHANNEL_CLEAR] =
        min((outputs.unshaded + 1e-9) / max(scene.open_ground, 1e-9), clearness());
    channels[OCT_CHANNEL_STEPS] = outputs.light.r;
    sums = vec4[](four_from(0), four_from(4), four_from(8), four_from(12));
}
