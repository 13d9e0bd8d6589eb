// Fresnel and GGX microfacet terms. Cosines are measured from the normal.
#ifndef OCT_RENDER_INTEGRATOR_MICROFACET_H
#define OCT_RENDER_INTEGRATOR_MICROFACET_H

#include "render/integrator/transport.h"
#include "render/integrator/vec.h"

// 0 on total internal reflection.
V_INLINE vfloat refracted_cosine(vfloat cosine, vfloat eta) {
    return vf_sqrt(vf_max(1 - (1 - cosine * cosine) / (eta * eta), vf(0)));
}

V_INLINE vfloat fresnel(vfloat cosine, vfloat eta) {
    const vfloat inner = refracted_cosine(cosine, eta);
    const vfloat across = (cosine - eta * inner) / (cosine + eta * inner);
    const vfloat along = (eta * cosine - inner) / (eta * cosine + inner);
    return vf_min(0.5F * (across * across + along * along), vf(1));
}

// Smith's masking function for GGX.
V_INLINE vfloat smith_g1(vfloat cosine, vfloat alpha) {
    return 2 * cosine / (cosine + vf_sqrt(alpha * alpha + (1 - alpha * alpha) * cosine * cosine));
}

// The directional albedo of single-scattering GGX with a Fresnel term of 1, to about 1%.
V_INLINE vfloat lobe_albedo(vfloat cosine, vfloat alpha) {
    const vfloat t = alpha / (alpha + cosine);
    vfloat lost = vf(0);
    V_UNROLL for (int power = 3; power >= 0; power--) {
        const float *row = lobe_loss_factors[power];
        lost = lost * alpha + t * (row[0] + t * (row[1] + t * (row[2] + t * row[3])));
    }
    return 1 - lost;
}

// A fitted cosine whose Fresnel term approximates the mean over the visible microfacets.
V_INLINE vfloat facet_cosine(vfloat cosine, vfloat alpha) {
    const vfloat tilt2 = alpha * vf_sqrt(alpha) / ((1 + alpha) * (1 + alpha));
    return vf_sqrt(vf_min(cosine * cosine + tilt2, vf(1)));
}

#endif
