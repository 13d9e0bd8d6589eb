#version 330 core
// The AOV modes: albedo, normal, depth or step count at each camera ray's first hit.
#include "sample.glsl"

void advance() {
    Surface surface;
    if (find_surface(false, surface)) {
        record_first_hit(surface, vec3(0));
        task = TASK_FINISHED;
    }
    outputs.light += float(step_count);
}
