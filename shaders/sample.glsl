// What the modes share: starting a pixel's sample or taking it up again, and saving it.
#include "camera.glsl"
#include "state.glsl"

// A batch of the film's tiles is drawn as one column.
uniform int first_tile, tiles_across;
uniform bool is_transparent;
uniform bool is_resumed;
uniform int fuel_per_draw;

layout(location = 0) out uvec4 state[STATE_TEXELS];

// What shading, or crossing a face of glass, costs beyond the loops that it enters.
const int SURFACE_FUEL = 8;

ivec2 pixel;

// The mode's work, up to TASK_FINISHED or until the fuel runs out.
void advance();

// Marches the path's ray, if that is the task, and finds what it meets. False if it paused.
bool find_surface(bool with_ground, out Surface surface) {
    Ray ray = Ray(path.origin, path.direction, ENDLESS);
    bool may_meet_ground = path.vertex == 0 ? lens.sees_ground : is_over_ground(path.origin);
    ray.reach = reach_to_ground(ray, path.medium, with_ground && may_meet_ground);
    Course course = plot(ray);
    surface = surface_beyond(ray);
    if (task == TASK_PATH) {
        int outcome = march(course, ray.reach, path.medium, path.time);
        if (outcome == MARCH_PAUSED)
            return false;
        path.was_stopped = outcome == MARCH_STOPPED;
    }
    if (path.was_stopped)
        surface = voxel_surface(ray, course, path.medium, path.time);
    fuel -= SURFACE_FUEL;
    return true;
}

void record_first_surface(Surface surface, vec3 background_albedo) {
    found.is_catcher = surface.is_ground && is_transparent;
    found.covers = surface.is_met && !found.is_catcher;
    found.albedo = found.covers ? surface.color : background_albedo;
    if (surface.is_met) {
        found.face = surface.face;
        found.depth = depth_of(surface.point);
    }
}

// Light that is no number is left out, as is the background's share: see render/integrator/light_sums.c.
void deposit(vec3 light) {
    if (!(light.r + light.g + light.b > 0.0))
        return;
    light = min(light, MAX_LIGHT);
    vec3 background = clearness() > 0.0 ? light * (clearness() / found.through) : vec3(0);
    found.light += light - background;
    found.unshaded += luminance(background);
}

// Counts light that reaches a shadow catcher unless a voxel is in its way.
void add_unshaded(vec3 light) {
    if (found.is_catcher && path.vertex == 0)
        found.unshaded += clamp(luminance(light), 0.0, MAX_LIGHT);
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
    path = Path(ray.origin, ray.direction, EMPTY, OCT_DDA_START, false, vec3(1), ENDLESS, 0.0, 0,
                0, false, false, false, false, is_transparent);
    shadow = Shadow(false, vec3(0), EMPTY, 0.0, 0.0, 0);
    found = Findings(false, false, OCT_FACE_NONE, 0.0, vec3(0), vec3(0), 0.0, vec3(0));
}

void main() {
    pixel = pixel_of_fragment();
    if (is_resumed) {
        load_findings();
        load_rays();
        task = task == TASK_FINISHED ? TASK_IDLE : task;
    } else {
        start_sample();
    }
    fuel = fuel_per_draw;
    if (task < TASK_FINISHED)
        advance();
    state = packed_state();
}
