// The BSDF: evaluating and sampling it, in the surface's local frame.
//
// A material mixes three BSDFs, of which each sample picks one: metal, glass, and a diffuse base
// under a clear coat. All have one GGX specular lobe (Walter et al. 2007), and differ in its
// Fresnel term and in what becomes of the rest of the light.
//
// GGX loses the light that scatters off several microfacets. Metal is brightened to make up for it
// (Turquin 2019), a coat passes it to the diffuse base, and glass has no shadowing term: a sample
// on the wrong side of the surface is folded back to the right one.
#ifndef OCT_RENDER_INTEGRATOR_BSDF_H
#define OCT_RENDER_INTEGRATOR_BSDF_H

#include "render/integrator/sampler.h"
#include "render/integrator/surface.h"

// ---- Fresnel and GGX microfacet terms. Cosines are measured from the normal.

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

// ---- The whole BSDF

typedef struct bsdf {
    vec wo; // the outgoing direction: back along the ray
    vec color, diffuse;
    vmask is_metal, is_glass, has_specular;
    vfloat alpha;
    vfloat eta; // the refractive index beyond the surface over that before it
    vfloat coat;
    vfloat multiscatter;    // the energy that a white metal regains, over its single scattering
    vfloat specular_chance; // of sampling the specular lobe; 1 for metal and glass
} bsdf;

// The BSDF times the cosine, by lobe, and the pdf of sampling that direction.
typedef struct bsdf_value {
    vec diffuse, specular;
    vfloat pdf;
} bsdf_value;

typedef struct bsdf_sample {
    vec direction, weight;
    vfloat pdf;
    vmask is_refracted, is_diffuse;
} bsdf_sample;

// The refractive index beyond the surface over that before it.
V_INLINE vfloat relative_index(const oct_render_scene *scene, const rays *r, const surface *s) {
    return vf_select(s->is_exit, vf(1), MATERIAL(scene, s->value, ior)) /
           vf_select(r->in_glass, MATERIAL(scene, r->medium, ior), vf(1));
}

// The share of a solid surface that is glass.
V_INLINE vfloat glass_share(const oct_render_scene *scene, vint value) {
    return MATERIAL(scene, value, transparency) * (1 - MATERIAL(scene, value, metallic));
}

// Whether no lane needs more than the diffuse BSDF, as in most scenes.
V_INLINE bool is_all_diffuse(const oct_render_scene *scene, const surface *s) {
    return scene->is_material_0_plain &&
           !vm_any(vm_or(s->is_exit, vi_has_any_of(s->value, 0xff000000U)));
}

// `choice`, from 0 up to 1, picks among the material's BSDFs.
V_INLINE bsdf bsdf_at(const oct_render_scene *scene, const rays *r, const surface *s,
                      vfloat choice) {
    bsdf b = {.wo = to_surface(s, vec_scale(r->direction, vf(-1))),
              .color = s->color,
              .diffuse = s->color};
    b.wo.z = vf_max(b.wo.z, vf(1e-6F));
    if (is_all_diffuse(scene, s))
        return b;

    // The ground is always diffuse, though its value is that of material 0.
    const vint value = vi_select(s->is_exit, r->medium, s->value);
    const vfloat metallic = MATERIAL(scene, value, metallic),
                 roughness = MATERIAL(scene, value, roughness);
    b.is_metal = vm_and(s->is_solid, vf_less(choice, metallic));
    const vmask is_clear = vf_less(choice, metallic + glass_share(scene, value));
    b.is_glass = vm_or(s->is_exit, vm_and_not(vm_and(s->is_solid, is_clear), b.is_metal));
    b.alpha = vf_max(roughness * roughness, vf(MIN_ALPHA));
    b.eta = relative_index(scene, r, s);
    b.coat = vf_select(b.is_glass, vf(1), vf_where(s->is_solid, MATERIAL(scene, value, gloss)));
    const vmask is_bare = vm_or(b.is_metal, b.is_glass);
    b.has_specular = vm_or(is_bare, vf_is_positive(b.coat));

    const vfloat albedo = lobe_albedo(b.wo.z, b.alpha);
    b.multiscatter = 1 / albedo - 1;
    const vfloat reflected = b.coat * albedo * fresnel(facet_cosine(b.wo.z, b.alpha), b.eta);
    b.diffuse = vec_select(
        b.has_specular, vec_where(vm_not(is_bare), vec_scale(s->color, 1 - reflected)), s->color);
    const vfloat coat_chance =
        vf_clamp(reflected / (reflected + vec_largest(b.diffuse)), 0.1F, 0.9F);
    b.specular_chance = vf_where(b.has_specular, vf_select(is_bare, vf(1), coat_chance));
    return b;
}

// Reflection only. `wi` is the unit direction toward the light.
V_INLINE bsdf_value evaluate_bsdf(const bsdf *b, vec wi) {
    const vmask is_above = vf_is_positive(wi.z);
    const vfloat lambert = vf_where(is_above, wi.z * (1 / V_PI));
    bsdf_value result = {.diffuse = vec_scale(b->diffuse, lambert),
                         .pdf = (1 - b->specular_chance) * lambert};
    const vmask is_specular = vm_and(b->has_specular, is_above);
    if (!vm_any(is_specular))
        return result;

    const vec half = vec_unit(vec_add(b->wo, wi));
    const vfloat alpha2 = b->alpha * b->alpha;
    const vfloat spread = (half.x * half.x + half.y * half.y) / alpha2 + half.z * half.z;
    const vfloat pdf =
        smith_g1(b->wo.z, b->alpha) / (4 * V_PI * alpha2 * spread * spread * b->wo.z);
    const vfloat cosine = vf_clamp(vec_dot(b->wo, half), 1e-6F, 1), grazing = 1 - cosine;
    const vfloat dielectric = b->coat * fresnel(cosine, b->eta);
    const vec metal =
        vec_mul(vec_mix(b->color, vec_all(vf(1)), grazing * grazing * grazing * grazing * grazing),
                vec_add_scaled(vec_all(vf(1)), b->color, b->multiscatter));
    const vec lobe = vec_scale(vec_select(b->is_metal, metal, vec_all(dielectric)),
                               pdf * vf_select(b->is_glass, vf(1), smith_g1(wi.z, b->alpha)));
    result.specular = vec_where(is_specular, lobe);
    result.pdf +=
        vf_where(is_specular, vf_select(b->is_glass, dielectric, b->specular_chance) * pdf);
    return result;
}

// Samples the GGX distribution of visible normals (Dupuy and Benyoub 2023).
V_INLINE vec sample_visible_normal(const bsdf *b, sample_pair pair) {
    const vec wo = vec_unit((vec){{b->wo.x * b->alpha, b->wo.y * b->alpha, b->wo.z}});
    const vfloat z = (1 - pair.u) * (1 + wo.z) - wo.z;
    vec normal = vec_add(sample_disc((sample_pair){vf_max(1 - z * z, vf(0)), pair.v}), wo);
    return vec_unit(
        (vec){{normal.x * b->alpha, normal.y * b->alpha, vf_max(normal.z + z, vf(1e-9F))}});
}

// `choice`, from 0 up to 1, picks the lobe. The weight is BSDF * cosine / pdf, or 0 on failure.
V_INLINE bsdf_sample sample_bsdf(const bsdf *b, sample_pair pair, vfloat choice) {
    bsdf_sample next = {.direction = sample_cosine(pair), .is_diffuse = vm_all_if(true)};
    if (vm_any(b->has_specular)) {
        const vec facet = sample_visible_normal(b, pair);
        const vfloat cosine = vf_clamp(vec_dot(b->wo, facet), 1e-6F, 1);
        const vmask reflects =
            vf_less(choice, vf_select(b->is_glass, fresnel(cosine, b->eta), b->specular_chance));
        next.is_refracted = vm_and_not(b->is_glass, reflects);
        next.is_diffuse = vm_not(vm_or(reflects, b->is_glass));
        const vfloat toward_facet =
            vf_select(reflects, 2 * cosine, cosine / b->eta - refracted_cosine(cosine, b->eta));
        const vec turned = vec_add_scaled(vec_scale(facet, toward_facet), b->wo,
                                          vf_select(reflects, vf(-1), -1 / b->eta));
        next.direction = vec_select(next.is_diffuse, next.direction, vec_unit(turned));
    }
    const bsdf_value reflected = evaluate_bsdf(b, next.direction);
    next.pdf = reflected.pdf;
    next.weight =
        vec_where(vf_is_positive(reflected.pdf),
                  vec_scale(vec_add(reflected.diffuse, reflected.specular), 1 / reflected.pdf));
    next.weight = vec_select(b->is_glass, vec_all(vf(1)), next.weight);
    // Light sampling cannot produce a folded reflection. An infinite pdf makes its MIS weight 1.
    next.pdf = vf_select(vf_is_positive(next.pdf), next.pdf, vf(INFINITY));
    const vfloat rise = vf_abs(next.direction.z);
    next.direction.z =
        vf_select(b->is_glass, vf_select(next.is_refracted, -rise, rise), next.direction.z);
    return next;
}

#endif
