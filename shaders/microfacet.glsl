// What smooth and rough (GGX) interfaces reflect. As render/integrator/microfacet.h.
#include "constants.glsl"

// 0 where all is reflected.
float refracted_cosine(float cosine, float eta) {
    return sqrt(max(1.0 - (1.0 - cosine * cosine) / (eta * eta), 0.0));
}

float fresnel(float cosine, float eta) {
    float inner = refracted_cosine(cosine, eta);
    float across = (cosine - eta * inner) / (cosine + eta * inner);
    float along = (eta * cosine - inner) / (eta * cosine + inner);
    return min(0.5 * (across * across + along * along), 1.0);
}

// Smith's share of the microfacets facing a direction that are not hidden from it.
float unmasked(float cosine, float alpha) {
    return 2.0 * cosine / (cosine + sqrt(alpha * alpha + (1.0 - alpha * alpha) * cosine * cosine));
}

// The share of light that leaves a rough, perfect mirror after one reflection.
float lobe_albedo(float cosine, float alpha) {
    float t = alpha / (alpha + cosine);
    vec4 by_alpha = LOBE_LOSS_FACTORS * vec4(1.0, alpha, alpha * alpha, alpha * alpha * alpha);
    return 1.0 - t * dot(by_alpha, vec4(1.0, t, t * t, t * t * t));
}

// A cosine whose Fresnel term stands for that of all the microfacets in view.
float facet_cosine(float cosine, float alpha) {
    float tilt2 = alpha * sqrt(alpha) / ((1.0 + alpha) * (1.0 + alpha));
    return sqrt(min(cosine * cosine + tilt2, 1.0));
}
