// The BSDF in the surface's local frame, as in render/integrator/bsdf.h: a sample picks metal,
// glass, or a diffuse base under a clear coat, and all have one GGX specular lobe.
#include "microfacet.glsl"
#include "sampler.glsl"
#include "surface.glsl"

struct Bsdf {
    vec3 wo; // the outgoing direction: back along the ray
    vec3 color, diffuse;
    bool is_metal, is_glass, has_specular;
    float alpha;
    float eta; // the refractive index beyond the surface over that before it
    float coat;
    float multiscatter;    // the energy that a white metal regains, over its single scattering
    float specular_chance; // of sampling the specular lobe; 1 for metal and glass
};

// The BSDF times the cosine, by lobe, and the pdf of sampling that direction.
struct BsdfValue {
    vec3 diffuse, specular;
    float pdf;
};

struct BsdfSample {
    vec3 direction, weight;
    float pdf;
    bool is_refracted, is_diffuse;
};

// `choice`, from 0 up to 1, picks among the material's BSDFs.
Bsdf bsdf_at(Surface surface, vec3 direction, Matter medium, float choice) {
    Bsdf b;
    b.wo = to_face(surface.face, -direction);
    b.wo.z = max(b.wo.z, 1e-6);
    b.color = b.diffuse = surface.color;
    uint value = surface.is_exit ? medium.value : surface.matter.value;
    float metallic = material(value, MATERIAL_METALLIC);
    float roughness = material(value, MATERIAL_ROUGHNESS);
    bool is_voxel = surface.matter.is_solid; // the ground is always diffuse
    b.is_metal = is_voxel && choice < metallic;
    b.is_glass =
        surface.is_exit || (is_voxel && !b.is_metal && choice < metallic + glass_share(value));
    b.alpha = max(roughness * roughness, MIN_ALPHA);
    b.eta = relative_index(medium, surface);
    b.coat = b.is_glass ? 1.0 : is_voxel ? material(value, MATERIAL_GLOSS) : 0.0;
    b.has_specular = b.is_metal || b.coat > 0.0;
    float albedo = lobe_albedo(b.wo.z, b.alpha);
    b.multiscatter = 1.0 / albedo - 1.0;
    b.specular_chance = 0.0;
    if (b.is_metal || b.is_glass) {
        b.diffuse = vec3(0);
        b.specular_chance = 1.0;
    } else if (b.has_specular) {
        float reflected = b.coat * albedo * fresnel(facet_cosine(b.wo.z, b.alpha), b.eta);
        b.diffuse *= 1.0 - reflected;
        b.specular_chance = clamp(reflected / max(reflected + largest(b.diffuse), 1e-30), 0.1, 0.9);
    }
    return b;
}

// Reflection only. `wi` is the unit direction toward the light.
BsdfValue evaluate_bsdf(Bsdf b, vec3 wi) {
    float lambert = max(wi.z, 0.0) / PI;
    BsdfValue result = BsdfValue(b.diffuse * lambert, vec3(0), (1.0 - b.specular_chance) * lambert);
    if (!b.has_specular || wi.z <= 0.0)
        return result;

    vec3 facet = normalize(b.wo + wi);
    float alpha2 = b.alpha * b.alpha;
    float spread = dot(facet.xy, facet.xy) / alpha2 + facet.z * facet.z;
    float pdf = smith_g1(b.wo.z, b.alpha) / (4.0 * PI * alpha2 * spread * spread * b.wo.z);
    float cosine = clamp(dot(b.wo, facet), 1e-6, 1.0), grazing = 1.0 - cosine;
    float dielectric = b.coat * fresnel(cosine, b.eta);
    vec3 metal = mix(b.color, vec3(1), grazing * grazing * grazing * grazing * grazing) *
                 (1.0 + b.color * b.multiscatter);
    result.specular = (b.is_metal ? metal : vec3(dielectric)) *
                      (pdf * (b.is_glass ? 1.0 : smith_g1(wi.z, b.alpha)));
    result.pdf += (b.is_glass ? dielectric : b.specular_chance) * pdf;
    return result;
}

// Samples the GGX distribution of visible normals (Dupuy and Benyoub 2023).
vec3 sample_visible_normal(Bsdf b, vec2 pair) {
    vec3 wo = normalize(vec3(b.wo.xy * b.alpha, b.wo.z));
    float z = (1.0 - pair.x) * (1.0 + wo.z) - wo.z;
    vec3 normal = vec3(sample_disc(vec2(max(1.0 - z * z, 0.0), pair.y)), z) + wo;
    return normalize(vec3(normal.xy * b.alpha, max(normal.z, 1e-9)));
}

// `choice`, from 0 up to 1, picks the lobe. The weight is BSDF * cosine / pdf, or 0 on failure.
BsdfSample sample_bsdf(Bsdf b, vec2 pair, float choice) {
    BsdfSample next = BsdfSample(sample_cosine(pair), vec3(0), 0.0, false, true);
    if (b.has_specular) {
        vec3 facet = sample_visible_normal(b, pair);
        float cosine = clamp(dot(b.wo, facet), 1e-6, 1.0);
        bool reflects = choice < (b.is_glass ? fresnel(cosine, b.eta) : b.specular_chance);
        next.is_refracted = b.is_glass && !reflects;
        next.is_diffuse = !b.is_glass && !reflects;
        if (reflects)
            next.direction = normalize(facet * (2.0 * cosine) - b.wo);
        else if (b.is_glass)
            next.direction = normalize(facet * (cosine / b.eta - refracted_cosine(cosine, b.eta)) -
                                       b.wo / b.eta);
    }
    BsdfValue reflected = evaluate_bsdf(b, next.direction);
    // Light sampling cannot produce a folded reflection. An infinite pdf makes its MIS weight 1.
    next.pdf = reflected.pdf > 0.0 ? reflected.pdf : HUGE;
    if (b.is_glass) {
        next.weight = vec3(1);
        next.direction.z = abs(next.direction.z) * (next.is_refracted ? -1.0 : 1.0);
    } else if (reflected.pdf > 0.0) {
        next.weight = (reflected.diffuse + reflected.specular) / reflected.pdf;
    }
    return next;
}
