#include "app/viewer/viewport/overlay_mesh.h"

#define DIMMED_SHARE 0.3F
#define NEAREST_W 1e-3
// Lines are clipped this far out, so that one just outside the viewport still shows its width.
#define EDGE 1.02

enum { X, Y, DEPTH, W };

typedef struct clip_point {
    double at[4];
} clip_point;

static clip_point project(const oct_camera *camera, oct_vec3 point) {
    const double offset[3] = {point.x - camera->eye[0], point.y - camera->eye[1],
                              point.z - camera->eye[2]};
    const double depth = oct_dot(offset, camera->forward);
    return (clip_point){{oct_dot(offset, camera->right) / camera->half_width,
                         oct_dot(offset, camera->up) / camera->half_height, depth,
                         camera->is_orthographic ? 1 : depth}};
}

// The signed distance inside a clip plane: 0 to 3 are the sides, and 4 is the near plane.
static double plane_distance(const clip_point *point, int plane) {
    if (plane == 4)
        return point->at[W] - NEAREST_W;
    return EDGE * point->at[W] + (plane % 2 ? 1 : -1) * point->at[plane / 2];
}

// False if nothing is left.
static bool clip(clip_point ends[2]) {
    for (int plane = 0; plane < 5; plane++) {
        const double from = plane_distance(&ends[0], plane), to = plane_distance(&ends[1], plane);
        if (from < 0 && to < 0)
            return false;
        if (from >= 0 && to >= 0)
            continue;
        for (int i = 0; i < 4; i++)
            ends[to < 0].at[i] =
                ends[0].at[i] + from / (from - to) * (ends[1].at[i] - ends[0].at[i]);
    }
    return true;
}

static oct_overlay_vertex vertex_of(clip_point point, oct_overlay_style style) {
    static const float behind[] = {
        [OCT_OVERLAY_HIDDEN] = 0, [OCT_OVERLAY_DIMMED] = DIMMED_SHARE, [OCT_OVERLAY_ON_TOP] = 1};
    oct_overlay_vertex vertex = {.half_width = 1, .behind = behind[style.depth]};
    for (int i = 0; i < 4; i++) {
        vertex.position[i] = (float)point.at[i];
        vertex.color[i] = (uint8_t)(style.color >> (24 - 8 * i));
    }
    return vertex;
}

static void add_line(oct_overlay_mesh *mesh, const oct_overlay_line *line,
                     const oct_viewport *viewport) {
    clip_point ends[2] = {project(&viewport->camera, line->ends[0]),
                          project(&viewport->camera, line->ends[1])};
    if (!clip(ends))
        return;
    const double *from = ends[0].at, *to = ends[1].at;
    const double across = (to[X] / to[W] - from[X] / from[W]) * viewport->width,
                 upward = (to[Y] / to[W] - from[Y] / from[W]) * viewport->height;
    const double length = hypot(across, upward);
    if (!(length > 0))
        return;
    const double half_width = line->style.width * oct_display_scale(viewport) / 2;
    const double offset_scale = (half_width + 0.5) / length; // with room for a soft edge
    static const int corners[6][2] = {{0, -1}, {0, 1}, {1, 1}, {0, -1}, {1, 1}, {1, -1}};
    for (int i = 0; i < 6; i++) {
        oct_overlay_vertex vertex = vertex_of(ends[corners[i][0]], line->style);
        vertex.offset[0] = (float)(-upward * offset_scale * corners[i][1]);
        vertex.offset[1] = (float)(across * offset_scale * corners[i][1]);
        vertex.half_width = (float)half_width;
        mesh->items[mesh->count++] = vertex;
    }
}

void oct_overlay_mesh_fill(oct_overlay_mesh *mesh, const oct_draw_list *overlay,
                           const oct_viewport *viewport) {
    mesh->count = 0;
    if (!OCT_LIST_RESERVE(mesh, 3 * overlay->triangles.count + 6 * overlay->lines.count))
        return;
    for (size_t i = 0; i < overlay->triangles.count; i++) {
        const oct_overlay_triangle *triangle = &overlay->triangles.items[i];
        for (int corner = 0; corner < 3; corner++)
            mesh->items[mesh->count++] =
                vertex_of(project(&viewport->camera, triangle->corners[corner]), triangle->style);
    }
    for (size_t i = 0; i < overlay->lines.count; i++)
        add_line(mesh, &overlay->lines.items[i], viewport);
}
