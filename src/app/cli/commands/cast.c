#include "trace/cast.h"
#include "app/cli/commands/commands.h"
#include "app/cli/options/load.h"
#include "app/cli/options/units.h"
#include "app/cli/row_stream.h"
#include "base/decimal.h"
#include "base/strings.h"
#include "measure/visibility/line_of_sight.h"

#include <stdlib.h>

#define HEADER "hit,distance,x,y,z,face,color"

typedef struct cast_settings {
    cli_integer units;
    cli_load_settings load;
} cast_settings;

static oct_face face_of(const octray_hit *hit) {
    for (int axis = 0; axis < 3; axis++)
        if (hit->normal[axis] != 0)
            return oct_face_of(axis, hit->normal[axis] > 0);
    return OCT_FACE_NONE;
}

static char *put_hit(char *text, const octray_hit *hit, double voxel_length) {
    if (!hit->hit)
        return oct_stpcpy(text, "0,,,,,,\n");
    text = oct_print_decimal(oct_stpcpy(text, "1,"), hit->distance * voxel_length);
    return cli_put_voxel(text, hit->voxel, face_of(hit), hit->color);
}

static char *answer_rays(const cli_ray_scene *scene, void *rows, size_t count, char *text,
                         oct_error *error) {
    octray_ray *rays = rows;
    octray_hit *hits = malloc(count * sizeof *hits);
    if (!hits) {
        oct_fail(error, OCTRAY_NO_MEMORY, "out of memory for the rays");
        return NULL;
    }
    for (size_t i = 0; i < count; i++)
        oct_point_to_voxels(rays[i].origin, scene->voxel_length);
    const bool ok = oct_cast_rays(&scene->snapshot, scene->isa, rays, count, hits, error);
    for (size_t i = 0; ok && i < count; i++)
        text = put_hit(text, &hits[i], scene->voxel_length);
    free(hits);
    return ok ? text : NULL;
}

static int run_cast(const void *given, cli_operands operands, oct_error *error) {
    const cast_settings *settings = given;
    const cli_row_query query = {operands,         &settings->load, settings->units,
                                 OCT_ROWS_OF_RAYS, HEADER,          .answer = answer_rays};
    return cli_answer_rows(&query, error) ? CLI_DONE : CLI_FAILED;
}

const cli_command cli_cast = {
    .name = "cast",
    .synopsis = "SCENE RAYS.csv",
    .summary = "Find the first voxel that each ray hits",
    .details = "RAYS.csv, or - for standard input, has a row for each ray: ox,oy,oz,dx,dy,dz.\n"
               "With those names in a header, the columns may be in any order, among others.\n\n"
               "The output has a row for each ray, in order: " HEADER ".\n"
               "hit is 0 or 1, and the other fields are empty after a 0. distance is in --units.\n"
               "face is -x, +x, -y, +y, -z or +z, or inside if the ray starts in the voxel.\n\n"
               "Example:\n"
               "  echo 0.5,0.5,100,0,0,-1 | octray cast house.vox -\n",
    .groups =
        (const cli_group[]){CLI_UNITS_GROUP(cast_settings), CLI_LOAD_GROUP(cast_settings), {0}},
    .min_operands = 2,
    .max_operands = 2,
    .settings_size = sizeof(cast_settings),
    .run = run_cast,
};
