// What the modes share: starting a pixel's sample or taking it up again, and saving it.
#include "camera.glsl"
#include "state.glsl"

// A batch of the film's tiles is drawn at once, one above another: see gl/tile_atlas.h.
uniform int first_tile, tiles_across;
uniform bool is_transparent;
uniform bool is_resumed;
uniform int budget_per_draw;

layout(location = 0) out uvec4 state[STATE_TEXELS];

// What shading, or crossing a face of glass, costs beyond the loops that it enters.
const int SURFACE_COST = 8;

ivec2 pixel;

// The mode's work, up to TASK_FINISHED or until the budget runs out.
void advance();

// Marches the path's ray, if that is the task, and finds what it hits. False if it paused.
bool find_surface(bool with_ground, out Surface surface) {
    Ray ray = Ray(path.origin, path.direction, HUGE);
    bool may_hit_ground = path.vertex == 0 ? lens.sees_ground : is_over_ground(path.origin);
    ray.t_max = ground_t_max(ray, path.medium, with_ground && may_hit_ground);
    Dda dda = dda_setup(ray);
    surface = surface_beyond(ray);
    if (task == TASK_PATH) {
        int outcome = march(dda, ray.t_max, path.medium, path.t);
        if (outcome == MARCH_PAUSED)
            return false;
        path.was_stopped = outcome == MARCH_STOPPED;
    }
    if (path.was_stopped)
        surface = voxel_surface(ray, dda, path.medium, path.t);
    budget -= SURFACE_COST;
    return true;
}

void record_first_hit(Surface surface, vec3 background_albedo) {
    outputs.is_catcher = surface.is_ground && is_transparent;
    outputs.covers = surface.is_hit && !outputs.is_catcher;
    outputs.albedo = outputs.covers ? surface.color : background_albedo;
    if (surface.is_hit) {
        outputs.face = surface.face;
        outputs.depth = depth_of(surface.point);
    }
}

// Leaves out NaN, and the background's share: see render/integrator/light_sums.c.
void deposit(vec3 light) {
    if (!(light.r + light.g + light.b > 0.0))
        return;
    light = min(light, MAX_LIGHT);
    vec3 background = clearness() > 0.0 ? light * (clearness() / outputs.through) : vec3(0);
    outputs.light += light - background;
    outputs.unshaded += luminance(background);
}

// Adds the light that the shadow catcher would get without the voxels.
void add_unshaded(vec3 light) {
    if (outputs.is_catcher && path.vertex == 0)
        outputs.unshaded += clamp(luminance(light), 0.0, MAX_LIGHT);
}

ivec2 pixel_of_fragment() {
    ivec2 fragment = ivec2(gl_FragCoord.xy);
    int tile = first_tile + fragment.y / OCT_TILE_SIDE;
    return ivec2(tile % tiles_across, tile / tiles_across) * OCT_TILE_SIDE +
           fragment % OCT_TILE_SIDE;
}

void start_sample() {
    Ray ray = camera_ray(pixel);
    task = all(lessThan(pixel, film_size)) ? TASK_PATH : TASK_FINISHED;
    path = Path(ray.origin, ray.direction, EMPTY, OCT_DDA_START, false, vec3(1), HUGE, 0.0, 0, 0,
                false, false, false, false, is_transparent);
    shadow = Shadow(false, vec3(0), EMPTY, 0.0, 0.0, 0);
    outputs = Outputs(false, false, OCT_FACE_NONE, 0.0, vec3(0), vec3(0), 0.0, vec3(0));
}

void main() {
    pixel = pixel_of_fragment();
    if (is_resumed) {
        load_outputs();
        load_rays();
        task = task == TASK_FINISHED ? TASK_IDLE : task;
    } else {
        start_sample();
    }
    budget = budget_per_draw;
    if (task < TASK_FINISHED)
        advance();
    state = packed_state();
}
