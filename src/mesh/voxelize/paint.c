#include "mesh/voxelize/paint.h"

#include "base/color.h"
#include "tree/masks.h"

// The face whose colours a face has: a cap continues those of its rim.
static const oct_lattice_face *painted_face(const oct_lattice *lattice, uint32_t face) {
    const oct_lattice_face *faces = lattice->faces.items;
    return &faces[face < lattice->own_count ? face : faces[face].source];
}

static const oct_paint *paint_of(const oct_mesh *mesh, const oct_lattice_face *face) {
    return mesh->paints.count ? &mesh->paints.items[mesh->triangles.items[face->source].paint]
                              : NULL;
}

// NaN gives black.
static oct_value pack(const float color[3], bool is_linear) {
    oct_value packed = 0;
    for (int channel = 0; channel < 3; channel++) {
        const float level = is_linear ? oct_linear_to_srgb(color[channel]) : color[channel];
        packed = packed << 8 | (level >= 1 ? 255 : level > 0 ? (uint32_t)(level * 255 + 0.5F) : 0);
    }
    return packed;
}

bool oct_face_is_plain(const oct_mesh *mesh, const oct_lattice *lattice, uint32_t face,
                       oct_value *color) {
    const oct_paint *paint = paint_of(mesh, painted_face(lattice, face));
    if (paint && (paint->uses_texture || paint->uses_vertex_colors))
        return false;
    *color = paint ? pack(paint->color, paint->is_linear) : OCT_MESH_GRAY;
    return true;
}

// ---- The colour at a point of a triangle

static int texel_index(double coordinate, oct_wrap wrap, int count) {
    if (!(coordinate >= 0 && coordinate < 1)) {
        if (wrap == OCT_WRAP_REPEAT)
            coordinate -= floor(coordinate);
        else if (wrap == OCT_WRAP_MIRROR)
            coordinate = fabs(coordinate - 2 * rint(coordinate / 2));
    }
    return coordinate >= 1 ? count - 1 : coordinate > 0 ? (int)(coordinate * count) : 0;
}

typedef struct triangle_paint {
    const oct_paint *paint;
    const oct_texture *texture;
    const oct_vertex *corners[3];
} triangle_paint;

// The nearest texel: blending would invent colours between those of a palette or an atlas.
static oct_value texel_at(const triangle_paint *s, const double weights[3]) {
    double uv[2] = {0, 0};
    for (int i = 0; i < 3; i++)
        for (int axis = 0; axis < 2; axis++)
            uv[axis] += weights[i] * s->corners[i]->uv[axis];
    const int width = s->texture->width, height = s->texture->height;
    const size_t column = (size_t)texel_index(uv[0], s->paint->wrap[0], width);
    const size_t row = (size_t)(height - 1 - texel_index(uv[1], s->paint->wrap[1], height));
    const uint8_t *texel = s->texture->pixels + 3 * (row * (size_t)width + column);
    return (oct_value)texel[0] << 16 | (oct_value)texel[1] << 8 | texel[2];
}

static oct_value color_at(const triangle_paint *s, const double weights[3]) {
    float tint[3];
    for (int channel = 0; channel < 3; channel++) {
        double blend = 0;
        for (int i = 0; s->paint->uses_vertex_colors && i < 3; i++)
            blend += weights[i] * s->corners[i]->color[channel];
        tint[channel] =
            s->paint->color[channel] * (s->paint->uses_vertex_colors ? (float)blend : 1);
    }
    if (!s->texture)
        return pack(tint, s->paint->is_linear);
    const oct_value texel = texel_at(s, weights);
    if (tint[0] == 1 && tint[1] == 1 && tint[2] == 1)
        return texel;
    float product[3];
    oct_color_to_linear(texel, product);
    for (int channel = 0; channel < 3; channel++)
        product[channel] *= s->paint->is_linear ? tint[channel] : oct_srgb_to_linear(tint[channel]);
    return pack(product, true);
}

// ---- The nearest point of a triangle

typedef struct triangle_frame {
    oct_vec3 corners[3];
    oct_vec3 normal;       // of length 1
    oct_vec3 gradients[2]; // of the barycentric weights of corners 1 and 2
    bool is_sliver;        // it has no area on the lattice, so no normal or gradients
} triangle_frame;

static triangle_frame frame_of(const oct_lattice_face *face) {
    triangle_frame s = {0};
    for (int i = 0; i < 3; i++)
        s.corners[i] = oct_vec3_from_ints(face->corners[i]);
    const oct_vec3 first = oct_vec3_sub(s.corners[1], s.corners[0]);
    const oct_vec3 second = oct_vec3_sub(s.corners[2], s.corners[0]);
    const oct_vec3 cross = oct_vec3_cross(first, second);
    const double length = oct_vec3_length(cross);
    s.is_sliver = length == 0;
    if (s.is_sliver)
        return s;
    s.normal = oct_vec3_scale(cross, 1 / length);
    s.gradients[0] = oct_vec3_scale(oct_vec3_cross(second, s.normal), 1 / length);
    s.gradients[1] = oct_vec3_scale(oct_vec3_cross(s.normal, first), 1 / length);
    return s;
}

// Gives the corners' weights at the nearest point, and returns the squared distance.
static double find_nearest(const triangle_frame *s, oct_vec3 point, double weights[3]) {
    const oct_vec3 offset = oct_vec3_sub(point, s->corners[0]);
    weights[1] = oct_vec3_dot(offset, s->gradients[0]);
    weights[2] = oct_vec3_dot(offset, s->gradients[1]);
    weights[0] = 1 - weights[1] - weights[2];
    const bool is_beyond[3] = {weights[2] <= 0, weights[0] <= 0, weights[1] <= 0};
    if (!is_beyond[0] && !is_beyond[1] && !is_beyond[2]) {
        const double height = oct_vec3_dot(offset, s->normal);
        return height * height;
    }
    // Just inside the edge: a texture coordinate of exactly 1 would wrap round to 0.
    const double inset = 1e-4;
    double nearest = INFINITY;
    for (int from = 0; from < 3; from++) {
        if (!is_beyond[from] && !s->is_sliver)
            continue;
        const int to = (from + 1) % 3;
        const oct_vec3 edge = oct_vec3_sub(s->corners[to], s->corners[from]);
        const oct_vec3 away = oct_vec3_sub(point, s->corners[from]);
        const double along = oct_vec3_dot(away, edge), length = oct_vec3_dot(edge, edge);
        const double share = along <= 0 ? 0 : along >= length ? 1 : along / length;
        const oct_vec3 gap = oct_vec3_sub(away, oct_vec3_scale(edge, share));
        if (oct_vec3_dot(gap, gap) < nearest) {
            nearest = oct_vec3_dot(gap, gap);
            weights[to] = inset + (1 - 3 * inset) * share;
            weights[from] = 1 - inset - weights[to];
            weights[3 - from - to] = inset;
        }
    }
    return nearest;
}

void oct_brick_paint(oct_brick *brick, uint64_t voxels, const oct_mesh *mesh,
                     const oct_lattice *lattice, uint32_t face) {
    const oct_lattice_face *painted = painted_face(lattice, face);
    const triangle_frame triangle = frame_of(painted);
    oct_value plain = 0;
    const bool is_plain = oct_face_is_plain(mesh, lattice, face, &plain);
    triangle_paint s = {.paint = paint_of(mesh, painted)};
    if (!is_plain && s.paint->uses_texture)
        s.texture = &mesh->textures.items[s.paint->texture];
    for (int i = 0; i < 3; i++)
        s.corners[i] = oct_mesh_corner(mesh, painted->source, i);
    const double side = 1 << lattice->shift;
    const oct_vec3 first_center =
        oct_vec3_add(oct_vec3_from_ints(brick->origin.axis), (oct_vec3){0.5, 0.5, 0.5});
    for (uint64_t left = voxels; left; left &= left - 1) {
        const int cell = __builtin_ctzll(left);
        const oct_vec3 step = {oct_plane_of(0, cell), oct_plane_of(1, cell), oct_plane_of(2, cell)};
        double weights[3];
        const double distance = find_nearest(
            &triangle, oct_vec3_scale(oct_vec3_add(first_center, step), side), weights);
        if (brick->painted >> cell & 1 && brick->distances[cell] <= distance)
            continue;
        brick->distances[cell] = distance;
        brick->colors[cell] = is_plain ? plain : color_at(&s, weights);
    }
    brick->painted |= voxels;
}
