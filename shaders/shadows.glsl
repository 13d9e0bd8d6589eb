// Shadow rays. As in render/integrator/shadows.c, they go straight through glass, dimmed by its
// faces and its tint.
#include "bsdf.glsl"
#include "sample.glsl"

// Sends the ray on its way, unless it brings no light or the ground stops it.
bool start_shadow(Ray ray, vec3 light) {
    float to_ground = ground_t_max(ray, path.medium, is_over_ground(ray.origin));
    shadow = Shadow(largest(light) > 0.0 && to_ground >= ray.t_max, light, path.medium,
                    OCT_DDA_START, 0.0, 0);
    return shadow.is_under_way;
}

// How much a light's apparent width grows when the `remaining` way to it lies in the next medium.
float magnification(float remaining, float eta) {
    float behind = shadow.travelled * index_of(shadow.medium) / max(remaining, 1e-6);
    return (behind + 1.0) / (behind + 1.0 / eta);
}

// Whether any light gets past the surface.
bool cross_glass(Ray ray, Surface surface) {
    float share = surface.is_exit ? 1.0 : glass_share(surface.matter.value);
    if (!is_inside(surface)) {
        // Fresnel is evaluated from the less dense side, so there is no total internal reflection.
        float eta = relative_index(shadow.medium, surface);
        float cosine = max(abs(to_face(surface.face, ray.direction).z), 1e-6);
        float wider = magnification(ray.t_max - surface.distance, eta);
        shadow.light *= share * (1.0 - fresnel(cosine, max(eta, 1.0 / eta))) * wider * wider;
    }
    shadow.medium = surface.matter;
    shadow.faces++;
    return share > 0.0 && largest(shadow.light) > 1e-6 && shadow.faces <= MAX_GLASS_FACES;
}

int march_shadow(Ray ray, Dda dda) {
    float from = distance_at(dda, shadow.t);
    int outcome = march(dda, ray.t_max, shadow.medium, shadow.t);
    float span = (outcome == MARCH_MISSED ? ray.t_max : distance_at(dda, shadow.t)) - from;
    shadow.travelled += span / index_of(shadow.medium);
    if (shadow.medium.is_solid)
        shadow.light *= glass_transmittance(shadow.medium.value, span);
    return outcome;
}

// Deposits the light if it gets through. The shadow ray is still under way if the budget ran out.
void follow_shadow(Ray ray, bool through_glass) {
    Dda dda = dda_setup(ray);
    while (shadow.is_under_way) {
        int outcome = march_shadow(ray, dda);
        if (outcome == MARCH_MISSED)
            deposit(shadow.light);
        if (outcome == MARCH_STOPPED && through_glass)
            shadow.is_under_way =
                cross_glass(ray, voxel_surface(ray, dda, shadow.medium, shadow.t));
        else
            shadow.is_under_way = outcome == MARCH_PAUSED;
        budget -= SURFACE_COST;
        if (budget <= 0)
            break;
    }
}
