// How a surface scatters light, in its own frame. As render/integrator/bsdf.h: a sample picks metal,
// glass, or diffuse colour under a clear coat, and all reflect by one GGX lobe.
#include "microfacet.glsl"
#include "sampler.glsl"
#include "surface.glsl"

struct Bsdf {
    vec3 view; // toward where the ray came from
    vec3 color, diffuse;
    bool is_metal, is_glass, is_shiny;
    float alpha;
    float eta; // the refractive index beyond the surface over that before it
    float coat;
    float regained;     // by a white metal, as a share of its single reflection
    float shine_chance; // of sampling the lobe and not the diffuse colour; 1 for glass
};

// The diffuse colour's part and the lobe's, each with the cosine.
struct Scattering {
    vec3 matte, shine;
    float density;
};

struct Bounce {
    vec3 direction, weight;
    float density;
    bool is_refracted, is_diffuse;
};

// `choice`, from 0 up to 1, picks among the material's surfaces.
Bsdf bsdf_at(Surface surface, vec3 direction, Matter medium, float choice) {
    Bsdf b;
    b.view = to_face(surface.face, -direction);
    b.view.z = max(b.view.z, 1e-6);
    b.color = b.diffuse = surface.color;
    uint value = surface.is_exit ? medium.value : surface.matter.value;
    float metallic = material(value, MATERIAL_METALLIC);
    float roughness = material(value, MATERIAL_ROUGHNESS);
    b.is_metal = surface.matter.is_solid && choice < metallic;
    b.is_glass = surface.is_exit || (!b.is_metal && choice < metallic + glass_share(value));
    b.alpha = max(roughness * roughness, MIN_ALPHA);
    b.eta = relative_index(medium, surface);
    b.coat = b.is_glass ? 1.0 : material(value, MATERIAL_GLOSS);
    b.is_shiny = b.is_metal || b.coat > 0.0;
    float albedo = lobe_albedo(b.view.z, b.alpha);
    b.regained = 1.0 / albedo - 1.0;
    b.shine_chance = 0.0;
    if (b.is_metal || b.is_glass) {
        b.diffuse = vec3(0);
        b.shine_chance = 1.0;
    } else if (b.is_shiny) {
        float reflected = b.coat * albedo * fresnel(facet_cosine(b.view.z, b.alpha), b.eta);
        b.diffuse *= 1.0 - reflected;
        b.shine_chance = clamp(reflected / max(reflected + largest(b.diffuse), 1e-30), 0.1, 0.9);
    }
    return b;
}

// For light that is reflected from a unit direction.
Scattering bsdf_evaluate(Bsdf b, vec3 light) {
    float lambert = max(light.z, 0.0) / PI;
    Scattering result = Scattering(b.diffuse * lambert, vec3(0), (1.0 - b.shine_chance) * lambert);
    if (!b.is_shiny || light.z <= 0.0)
        return result;

    vec3 facet = normalize(b.view + light);
    float alpha2 = b.alpha * b.alpha;
    float spread = dot(facet.xy, facet.xy) / alpha2 + facet.z * facet.z;
    float density = unmasked(b.view.z, b.alpha) / (4.0 * PI * alpha2 * spread * spread * b.view.z);
    float cosine = clamp(dot(b.view, facet), 1e-6, 1.0), grazing = 1.0 - cosine;
    float clear = b.coat * fresnel(cosine, b.eta);
    vec3 metal = mix(b.color, vec3(1), grazing * grazing * grazing * grazing * grazing) *
                 (1.0 + b.color * b.regained);
    result.shine = (b.is_metal ? metal : vec3(clear)) *
                   (density * (b.is_glass ? 1.0 : unmasked(light.z, b.alpha)));
    result.density += (b.is_glass ? clear : b.shine_chance) * density;
    return result;
}

// A microfacet's normal, as the view sees them (Dupuy and Benyoub 2023).
vec3 sample_microfacet(Bsdf b, vec2 pair) {
    vec3 view = normalize(vec3(b.view.xy * b.alpha, b.view.z));
    float z = (1.0 - pair.x) * (1.0 + view.z) - view.z;
    vec3 normal = vec3(sample_disc(vec2(max(1.0 - z * z, 0.0), pair.y)), z) + view;
    return normalize(vec3(normal.xy * b.alpha, max(normal.z, 1e-9)));
}

// `choice`, from 0 up to 1, picks the lobe. A bounce that fails has no weight.
Bounce bsdf_sample(Bsdf b, vec2 pair, float choice) {
    Bounce next = Bounce(sample_cosine(pair), vec3(0), 0.0, false, true);
    if (b.is_shiny) {
        vec3 facet = sample_microfacet(b, pair);
        float cosine = clamp(dot(b.view, facet), 1e-6, 1.0);
        bool reflects = choice < (b.is_glass ? fresnel(cosine, b.eta) : b.shine_chance);
        next.is_refracted = b.is_glass && !reflects;
        next.is_diffuse = !b.is_glass && !reflects;
        if (reflects)
            next.direction = normalize(facet * (2.0 * cosine) - b.view);
        else if (b.is_glass)
            next.direction = normalize(facet * (cosine / b.eta - refracted_cosine(cosine, b.eta)) -
                                       b.view / b.eta);
    }
    Scattering reflected = bsdf_evaluate(b, next.direction);
    // No shadow ray stands for a folded reflection, so it has all of the light that it finds.
    next.density = reflected.density > 0.0 ? reflected.density : ENDLESS;
    if (b.is_glass) {
        next.weight = vec3(1);
        next.direction.z = abs(next.direction.z) * (next.is_refracted ? -1.0 : 1.0);
    } else if (reflected.density > 0.0) {
        next.weight = (reflected.matte + reflected.shine) / reflected.density;
    }
    return next;
}
