#version 330 core
// The modes that show data about the first voxel that a camera ray meets.
#include "sample.glsl"

void advance() {
    Surface surface;
    if (find_surface(false, surface)) {
        record_first_surface(surface, vec3(0));
        task = TASK_FINISHED;
    }
    found.light += float(step_count);
}
