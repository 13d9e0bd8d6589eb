// How a surface scatters light, in its own frame.
//
// A material mixes three surfaces, of which each sample picks one: metal, glass, and diffuse colour
// under a clear coat. All reflect by one GGX lobe (Walter et al. 2007), and differ in its Fresnel
// term and in what becomes of the rest of the light.
//
// One lobe leaves out the light that meets several microfacets. Metal is brightened to make up for
// it (Turquin 2019), a coat leaves it to the colour beneath, and glass lets no microfacet hide
// another: a ray that heads to the wrong side of the surface is folded back.
#ifndef OCT_RENDER_INTEGRATOR_BSDF_H
#define OCT_RENDER_INTEGRATOR_BSDF_H

#include "render/integrator/microfacet.h"
#include "render/integrator/sampler.h"
#include "render/integrator/surface.h"

typedef struct bsdf {
    vec view; // toward where the ray came from
    vec color, diffuse;
    vmask is_metal, is_glass, is_shiny;
    vfloat alpha;
    vfloat eta; // the refractive index beyond the surface over that before it
    vfloat coat;
    vfloat regained;     // by a white metal, as a share of its single reflection
    vfloat shine_chance; // of sampling the lobe and not the diffuse colour; 1 for glass
} bsdf;

// The diffuse colour's part and the lobe's, each with the cosine.
typedef struct scattering {
    vec matte, shine;
    vfloat density;
} scattering;

typedef struct bounce {
    vec direction, weight;
    vfloat density;
    vmask is_refracted, is_diffuse;
} bounce;

// The refractive index beyond the surface over that before it.
V_INLINE vfloat relative_index(const oct_render_scene *stage, const rays *r, const surface *s) {
    return vf_select(s->is_exit, vf(1), MATERIAL(stage, s->value, ior)) /
           vf_select(r->in_glass, MATERIAL(stage, r->medium, ior), vf(1));
}

// The share of a solid surface that is glass.
V_INLINE vfloat glass_share(const oct_render_scene *stage, vint value) {
    return MATERIAL(stage, value, transparency) * (1 - MATERIAL(stage, value, metallic));
}

// `choice`, from 0 up to 1, picks among the material's surfaces.
V_INLINE bsdf bsdf_at(const oct_render_scene *stage, const rays *r, const surface *s,
                      vfloat choice) {
    bsdf b = {.view = to_surface(s, vec_scale(r->direction, vf(-1))),
              .color = s->color,
              .diffuse = s->color};
    b.view.z = vf_max(b.view.z, vf(1e-6F));
    const vint value = vi_select(s->is_exit, r->medium, s->value);
    if (!vm_any(vi_has_any_of(value, 0xff000000U)))
        return b;

    const vfloat metallic = MATERIAL(stage, value, metallic),
                 roughness = MATERIAL(stage, value, roughness);
    b.is_metal = vm_and(s->is_solid, vf_less(choice, metallic));
    b.is_glass = vm_or(
        s->is_exit, vm_and_not(vf_less(choice, metallic + glass_share(stage, value)), b.is_metal));
    b.alpha = vf_max(roughness * roughness, vf(MIN_ALPHA));
    b.eta = relative_index(stage, r, s);
    b.coat = vf_select(b.is_glass, vf(1), MATERIAL(stage, value, gloss));
    const vmask is_bare = vm_or(b.is_metal, b.is_glass);
    b.is_shiny = vm_or(is_bare, vf_is_positive(b.coat));

    const vfloat albedo = lobe_albedo(b.view.z, b.alpha);
    b.regained = 1 / albedo - 1;
    const vfloat reflected = b.coat * albedo * fresnel(facet_cosine(b.view.z, b.alpha), b.eta);
    b.diffuse = vec_select(
        b.is_shiny, vec_where(vm_not(is_bare), vec_scale(s->color, 1 - reflected)), s->color);
    const vfloat coat_chance =
        vf_clamp(reflected / (reflected + vec_largest(b.diffuse)), 0.1F, 0.9F);
    b.shine_chance = vf_where(b.is_shiny, vf_select(is_bare, vf(1), coat_chance));
    return b;
}

// For light that is reflected from a unit direction.
V_INLINE scattering bsdf_evaluate(const bsdf *b, vec light) {
    const vmask is_above = vf_is_positive(light.z);
    const vfloat lambert = vf_where(is_above, light.z * (1 / V_PI));
    scattering result = {.matte = vec_scale(b->diffuse, lambert),
                         .density = (1 - b->shine_chance) * lambert};
    const vmask shines = vm_and(b->is_shiny, is_above);
    if (!vm_any(shines))
        return result;

    const vec half = vec_unit(vec_add(b->view, light));
    const vfloat alpha2 = b->alpha * b->alpha;
    const vfloat spread = (half.x * half.x + half.y * half.y) / alpha2 + half.z * half.z;
    const vfloat density =
        unmasked(b->view.z, b->alpha) / (4 * V_PI * alpha2 * spread * spread * b->view.z);
    const vfloat cosine = vf_clamp(vec_dot(b->view, half), 1e-6F, 1), grazing = 1 - cosine;
    const vfloat clear = b->coat * fresnel(cosine, b->eta);
    const vec metal =
        vec_mul(vec_mix(b->color, vec_all(vf(1)), grazing * grazing * grazing * grazing * grazing),
                vec_add_scaled(vec_all(vf(1)), b->color, b->regained));
    const vec lobe =
        vec_scale(vec_select(b->is_metal, metal, vec_all(clear)),
                  density * vf_select(b->is_glass, vf(1), unmasked(light.z, b->alpha)));
    result.shine = vec_where(shines, lobe);
    result.density += vf_where(shines, vf_select(b->is_glass, clear, b->shine_chance) * density);
    return result;
}

// A microfacet's normal, as the view sees them (Dupuy and Benyoub 2023).
V_INLINE vec sample_microfacet(const bsdf *b, sample_pair pair) {
    const vec view = vec_unit((vec){{b->view.x * b->alpha, b->view.y * b->alpha, b->view.z}});
    const vfloat z = (1 - pair.u) * (1 + view.z) - view.z;
    vec normal = vec_add(sample_disc((sample_pair){vf_max(1 - z * z, vf(0)), pair.v}), view);
    return vec_unit(
        (vec){{normal.x * b->alpha, normal.y * b->alpha, vf_max(normal.z + z, vf(1e-9F))}});
}

// `choice`, from 0 up to 1, picks the lobe. A bounce that fails has no weight.
V_INLINE bounce bsdf_sample(const bsdf *b, sample_pair pair, vfloat choice) {
    bounce next = {.direction = sample_cosine(pair), .is_diffuse = vm_all_if(true)};
    if (vm_any(b->is_shiny)) {
        const vec facet = sample_microfacet(b, pair);
        const vfloat cosine = vf_clamp(vec_dot(b->view, facet), 1e-6F, 1);
        const vmask reflects =
            vf_less(choice, vf_select(b->is_glass, fresnel(cosine, b->eta), b->shine_chance));
        next.is_refracted = vm_and_not(b->is_glass, reflects);
        next.is_diffuse = vm_not(vm_or(reflects, b->is_glass));
        const vfloat toward_facet =
            vf_select(reflects, 2 * cosine, cosine / b->eta - refracted_cosine(cosine, b->eta));
        const vec turned = vec_add_scaled(vec_scale(facet, toward_facet), b->view,
                                          vf_select(reflects, vf(-1), -1 / b->eta));
        next.direction = vec_select(next.is_diffuse, next.direction, vec_unit(turned));
    }
    const scattering reflected = bsdf_evaluate(b, next.direction);
    next.density = reflected.density;
    next.weight =
        vec_where(vf_is_positive(reflected.density),
                  vec_scale(vec_add(reflected.matte, reflected.shine), 1 / reflected.density));
    next.weight = vec_select(b->is_glass, vec_all(vf(1)), next.weight);
    // No shadow ray stands for a folded reflection, so it has all of the light that it finds.
    next.density = vf_select(vf_is_positive(next.density), next.density, vf(INFINITY));
    const vfloat rise = vf_abs(next.direction.z);
    next.direction.z =
        vf_select(b->is_glass, vf_select(next.is_refracted, -rise, rise), next.direction.z);
    return next;
}

#endif
