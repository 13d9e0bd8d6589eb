// The filmic curve follows the idea of Khronos PBR Neutral (Lalish 2024): colours below a knee are
// left alone, and above it all channels are scaled alike and mixed with white, so hues never shift.
#include "render/post/run.h"

#include "simd/wide.h"

static const float knee = 0.62F;
static const float toe = 0.012F;        // the maximum grey subtracted to deepen the shadows
static const float desaturation = 0.1F; // how fast light that the curve takes away turns into white
static const float max_light = 1e9F;    // keeps infinities out of the sums
static const float min_alpha = 1e-6F;

// Within half a 16-bit step of oct_linear_to_srgb, by Chebyshev interpolation in the fourth root.
// It is written with vectors because GCC 12 does not vectorise it.
static void encode_run(float *values) {
    static const float terms[] = {-0.0597390114F, 0.141958263F,  1.35457265F,  -0.825280017F,
                                  0.621002284F,   -0.294247637F, 0.0617343075F};
    for (int i = 0; i < OCT_RUN; i += V_LANES) {
        const vfloat clamped = vf_clamp(vf_load(&values[i]), 0, 1);
        const vfloat root = vf_sqrt(vf_sqrt(clamped));
        vfloat curve = vf(terms[6]);
        for (int power = 5; power >= 0; power--)
            curve = curve * root + terms[power];
        curve = vf_select(vf_less(clamped, vf(1)), vf_min(curve, vf(1)), vf(1));
        vf_store(&values[i], vf_select(vf_less(vf(0.0031308F), clamped), curve, clamped * 12.92F));
    }
}

static void map_filmic(oct_run *run) {
    for (int i = 0; i < OCT_RUN; i++) {
        float color[3];
        for (int channel = 0; channel < 3; channel++)
            color[channel] = oct_minf(oct_maxf(run->light[channel][i], 0), max_light);
        const float grey = oct_minf(color[0], oct_minf(color[1], color[2]));
        const float offset = toe * grey / (grey + 2 * toe);
        const float peak = oct_maxf(oct_peak(color[0], color[1], color[2]) - offset, knee);
        const float headroom = 1 - knee, shown = 1 - headroom * headroom / (peak - knee + headroom);
        const float kept = 1 / (peak * (1 + desaturation * (peak - shown)));
        for (int channel = 0; channel < 3; channel++)
            run->light[channel][i] =
                (color[channel] - offset) * shown * kept + shown * oct_maxf(1 - peak * kept, 0);
    }
}

static void scale_light(oct_run *restrict run, const float *restrict scale) {
    for (int channel = 0; channel < 3; channel++)
        for (int i = 0; i < OCT_RUN; i++)
            run->light[channel][i] *= scale[i];
}

static void divide_by_cover(oct_run *run) {
    float scale[OCT_RUN];
    for (int i = 0; i < OCT_RUN; i++)
        scale[i] = 1 / oct_maxf(run->cover[i], min_alpha);
    scale_light(run, scale);
}

// Lays the pixels over black that is as opaque as the shadow. Encoded pictures are blended as they
// are, so there the alpha is the one that leaves the right share of light after decoding.
static void add_shadow(oct_run *restrict run, bool is_encoded, float *restrict alpha) {
    float passed[OCT_RUN], scale[OCT_RUN];
    for (int i = 0; i < OCT_RUN; i++) {
        const float taken = run->shadow[i] / oct_maxf(run->catcher[i], min_alpha);
        passed[i] = 1 - oct_minf(oct_maxf(taken, 0), 1);
    }
    if (is_encoded)
        encode_run(passed);
    for (int i = 0; i < OCT_RUN; i++) {
        alpha[i] = oct_minf(run->cover[i] + run->catcher[i] * (1 - passed[i]), 1);
        scale[i] = oct_minf(run->cover[i] / oct_maxf(alpha[i], min_alpha), 1);
    }
    scale_light(run, scale);
}

void V_NAME(oct_tone)(oct_run *run, const oct_post_settings *settings, bool transparent, int count,
                      float (*pixels)[4]) {
    if (transparent)
        divide_by_cover(run);
    if (!settings->linear && settings->film.tonemap == OCT_TONEMAP_FILMIC)
        map_filmic(run);
    for (int channel = 0; !settings->linear && channel < 3; channel++)
        encode_run(run->light[channel]);
    float alpha[OCT_RUN];
    for (int i = 0; i < OCT_RUN; i++)
        alpha[i] = 1;
    if (transparent)
        add_shadow(run, !settings->linear, alpha);
    for (int i = 0; i < count; i++) {
        for (int channel = 0; channel < 3; channel++)
            pixels[i][channel] = run->light[channel][i];
        pixels[i][3] = alpha[i];
    }
}
