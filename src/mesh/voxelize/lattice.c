#include "mesh/voxelize/lattice.h"

#include <assert.h>

enum { MIN_LEVEL = 4 };

typedef struct grid_fit {
    oct_up up;
    double min[3], max[3]; // after the rotation
    double scale;          // voxels to a unit of the mesh
    double noise;          // in voxels: how far a float may have moved a corner
    int32_t last[3];       // the highest point of the last voxel
} grid_fit;

// A rotation, never a mirror image. Each row holds the mesh's axes for x, y and z, from 1.
static void rotate_up(oct_up up, const double position[3], double rotated[3]) {
    static const int axes[][3] = {
        [0] = {1, 2, 3},
        [OCT_UP_X] = {-3, 2, 1},
        [OCT_UP_Y] = {1, -3, 2},
        [OCT_UP_Z] = {1, 2, 3},
        [OCT_UP_MINUS_X] = {3, 2, -1},
        [OCT_UP_MINUS_Y] = {1, 3, -2},
        [OCT_UP_MINUS_Z] = {1, -2, -3},
    };
    for (int axis = 0; axis < 3; axis++) {
        const int from = axes[up][axis];
        rotated[axis] = from > 0 ? position[from - 1] : -position[-from - 1];
    }
}

static bool has_area(const oct_mesh *mesh, size_t triangle) {
    oct_vec3 corners[3];
    for (int i = 0; i < 3; i++)
        corners[i] = oct_vec3_from(oct_mesh_corner(mesh, triangle, i)->position);
    const oct_vec3 area = oct_vec3_triangle_area(corners[0], corners[1], corners[2]);
    return area.x != 0 || area.y != 0 || area.z != 0;
}

static bool find_bounds(grid_fit *fit, const oct_mesh *mesh, oct_error *error) {
    for (int axis = 0; axis < 3; axis++) {
        fit->min[axis] = INFINITY;
        fit->max[axis] = -INFINITY;
    }
    for (size_t triangle = 0; triangle < mesh->triangles.count; triangle++) {
        const bool counts = has_area(mesh, triangle);
        for (int i = 0; i < 3; i++) {
            double rotated[3];
            rotate_up(fit->up, oct_mesh_corner(mesh, triangle, i)->position, rotated);
            for (int axis = 0; axis < 3; axis++) {
                if (!(fabs(rotated[axis]) < 1e100))
                    return oct_fail(error, OCTRAY_BAD_DATA, "triangle %zu: a coordinate is %s",
                                    triangle + 1,
                                    isnan(rotated[axis]) ? "not a number (NaN)" : "infinite");
                if (counts && rotated[axis] < fit->min[axis])
                    fit->min[axis] = rotated[axis];
                if (counts && rotated[axis] > fit->max[axis])
                    fit->max[axis] = rotated[axis];
            }
        }
    }
    return fit->min[0] <= fit->max[0] ||
           oct_fail(error, OCTRAY_BAD_DATA, "no triangle has any area");
}

// Boxy models have faces on the grid's planes, which must not fall on either side by chance.
static double in_voxels(const grid_fit *fit, double coordinate, int axis) {
    const double voxels = (coordinate - fit->min[axis]) * fit->scale, plane = rint(voxels);
    return fabs(voxels - plane) <= fit->noise ? plane : voxels;
}

static bool choose_grid(oct_lattice *lattice, grid_fit *fit, const oct_mesh_options *options,
                        oct_error *error) {
    double longest = 0, counts[3], max_count = 0;
    for (int axis = 0; axis < 3; axis++)
        longest = fmax(longest, fit->max[axis] - fit->min[axis]);
    const int resolution = options->resolution ? options->resolution : OCT_DEFAULT_RESOLUTION;
    fit->scale = options->voxel_size > 0 ? 1 / options->voxel_size : resolution / longest;
    fit->noise = fmin(longest * fit->scale * 0x1p-22, 0x1p-8);
    for (int axis = 0; axis < 3; axis++) {
        counts[axis] = fmax(1, ceil(in_voxels(fit, fit->max[axis], axis)));
        max_count = fmax(max_count, counts[axis]);
    }
    if (max_count > OCT_MAX_RESOLUTION || !isfinite(fit->scale))
        return oct_fail(error, OCTRAY_OVER_LIMIT,
                        "the mesh is %g long, which makes %.6g voxels; the limit is %d", longest,
                        longest * fit->scale, OCT_MAX_RESOLUTION);
    lattice->level = MIN_LEVEL;
    while (1 << lattice->level < max_count)
        lattice->level += 2;
    lattice->shift = OCT_LATTICE_BITS - lattice->level;
    for (int axis = 0; axis < 3; axis++)
        fit->last[axis] = ((int32_t)counts[axis] << lattice->shift) - 1;
    return true;
}

static oct_lattice_face snap(const grid_fit *fit, int shift, const oct_mesh *mesh,
                             size_t triangle) {
    oct_lattice_face face = {.source = (uint32_t)triangle, .sign = 1};
    for (int i = 0; i < 3; i++) {
        double rotated[3];
        rotate_up(fit->up, oct_mesh_corner(mesh, triangle, i)->position, rotated);
        for (int axis = 0; axis < 3; axis++) {
            const int32_t point = (int32_t)(in_voxels(fit, rotated[axis], axis) * (1 << shift));
            face.corners[i][axis] = point < fit->last[axis] ? point : fit->last[axis];
        }
    }
    return face;
}

bool oct_lattice_fit(oct_lattice *lattice, const oct_mesh *mesh, const oct_mesh_options *options,
                     oct_error *error) {
    assert(options->resolution >= 0 && options->voxel_size >= 0 && options->up <= OCT_UP_MINUS_Z);
    *lattice = (oct_lattice){0};
    if (mesh->triangles.count > OCT_MAX_FACES)
        return oct_fail(error, OCTRAY_OVER_LIMIT, "the mesh has more than %d triangles",
                        OCT_MAX_FACES);
    grid_fit fit = {.up = options->up};
    if (!find_bounds(&fit, mesh, error) || !choose_grid(lattice, &fit, options, error))
        return false;
    if (!OCT_LIST_RESERVE(&lattice->faces, mesh->triangles.count))
        return oct_fail_no_memory(error);
    for (size_t triangle = 0; triangle < mesh->triangles.count; triangle++)
        if (has_area(mesh, triangle))
            lattice->faces.items[lattice->faces.count++] =
                snap(&fit, lattice->shift, mesh, triangle);
    lattice->own_count = lattice->faces.count;
    return true;
}
