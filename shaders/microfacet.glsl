// Fresnel and GGX microfacet terms, as in render/integrator/bsdf.h.
#include "constants.glsl"

// 0 on total internal reflection.
float refracted_cosine(float cosine, float eta) {
    return sqrt(max(1.0 - (1.0 - cosine * cosine) / (eta * eta), 0.0));
}

float fresnel(float cosine, float eta) {
    float inner = refracted_cosine(cosine, eta);
    float across = (cosine - eta * inner) / (cosine + eta * inner);
    float along = (eta * cosine - inner) / (eta * cosine + inner);
    return min(0.5 * (across * across + along * along), 1.0);
}

// Smith's masking function for GGX.
float smith_g1(float cosine, float alpha) {
    return 2.0 * cosine / (cosine + sqrt(alpha * alpha + (1.0 - alpha * alpha) * cosine * cosine));
}

// The directional albedo of single-scattering GGX with a Fresnel term of 1, to about 1%.
float lobe_albedo(float cosine, float alpha) {
    float t = alpha / (alpha + cosine);
    vec4 by_alpha = LOBE_LOSS_FACTORS * vec4(1.0, alpha, alpha * alpha, alpha * alpha * alpha);
    return 1.0 - t * dot(by_alpha, vec4(1.0, t, t * t, t * t * t));
}

// A fitted cosine whose Fresnel term approximates the mean over the visible microfacets.
float facet_cosine(float cosine, float alpha) {
    float tilt2 = alpha * sqrt(alpha) / ((1.0 + alpha) * (1.0 + alpha));
    return sqrt(min(cosine * cosine + tilt2, 1.0));
}
