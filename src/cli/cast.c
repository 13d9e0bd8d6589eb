#include "api/cast.h"
#include "api/open.h"
#include "cli/commands.h"
#include "cli/messages.h"
#include "cli/script_limits.h"
#include "io/ray_csv.h"
#include "trace/wave.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

typedef struct cast_settings {
    cli_script_limits script;
} cast_settings;

typedef struct ray_batch {
    octray_ray rays[OCT_WAVE_RAYS];
    octray_hit hits[OCT_WAVE_RAYS];
} ray_batch;

static const char *face_name(const octray_hit *hit) {
    static const char *const names[3][2] = {{"-x", "+x"}, {"-y", "+y"}, {"-z", "+z"}};
    for (int axis = 0; axis < 3; axis++)
        if (hit->normal[axis] != 0)
            return names[axis][hit->normal[axis] > 0];
    return "inside";
}

static bool print_hits(const octray_hit *hits, size_t count, oct_error *error) {
    for (const octray_hit *hit = hits; hit < hits + count; hit++)
        if (hit->hit)
            printf("1,%.12g,%d,%d,%d,%s,#%06x\n", hit->distance, hit->voxel[0], hit->voxel[1],
                   hit->voxel[2], face_name(hit), hit->color);
        else
            fputs("0,,,,,,\n", stdout);
    return cli_flush_output(error);
}

// The rays before a bad row still get their hits.
static bool stream_hits(const oct_snapshot *snapshot, oct_isa isa, oct_ray_csv *csv,
                        oct_error *error) {
    ray_batch *batch = malloc(sizeof *batch);
    if (!batch)
        return oct_fail(error, "out of memory for the rays");
    fputs("hit,distance,x,y,z,face,color\n", stdout);
    bool ok = true;
    for (size_t count = OCT_WAVE_RAYS; ok && count == OCT_WAVE_RAYS;) {
        const bool was_read = oct_ray_csv_read(csv, batch->rays, OCT_WAVE_RAYS, &count, error);
        ok = oct_cast_rays(snapshot, isa, batch->rays, count, batch->hits, error) &&
             print_hits(batch->hits, count, error) && was_read;
    }
    free(batch);
    return ok;
}

static bool cast_at_scene(const char *path, const cast_settings *settings, oct_ray_csv *csv,
                          oct_error *error) {
    oct_isa isa = OCT_ISA_PLAIN;
    if (!oct_isa_choose(&isa, error))
        return false;
    const oct_script_options options = cli_script_options(&settings->script);
    oct_scene *scene = oct_scene_load(path, &options, error);
    oct_snapshot snapshot = {0};
    const bool ok = scene && oct_snapshot_take(&snapshot, &scene->voxels, error) &&
                    stream_hits(&snapshot, isa, csv, error);
    oct_snapshot_release(&snapshot);
    oct_scene_unload(scene);
    return ok;
}

static bool open_rays(oct_input *input, const char *path, oct_error *error) {
    if (strcmp(path, "-") != 0)
        return oct_input_open(input, path, error);
    // Not opened again by name, which would rewind a file and fail on a socket.
    *input = (oct_input){.name = "standard input", .descriptor = STDIN_FILENO};
    if (oct_input_peek(input, BUFSIZ, error))
        return true;
    oct_input_close(input);
    return oct_fail_in(error, "standard input");
}

static int run_cast(const cli_command *command, const void *given, cli_operands operands) {
    (void)command;
    oct_error error;
    oct_input input;
    if (!open_rays(&input, operands.values[1], &error))
        return cli_failed(&error);
    oct_ray_csv *csv = oct_ray_csv_open(&input, &cli_warnings, &error);
    const bool ok = csv && cast_at_scene(operands.values[0], given, csv, &error);
    oct_ray_csv_close(csv);
    oct_input_close(&input);
    return ok ? CLI_DONE : cli_failed(&error);
}

const cli_command cli_cast = {
    .name = "cast",
    .synopsis = "SCENE RAYS.csv",
    .summary = "Find the first voxel that each ray hits",
    .details = "RAYS.csv, or - for standard input, has a row for each ray: ox,oy,oz,dx,dy,dz.\n"
               "With those names in a header, the columns may be in any order, among others.\n\n"
               "The output has a row for each ray, in order: hit,distance,x,y,z,face,color.\n"
               "hit is 0 or 1, and the other fields are empty after a 0. distance is in voxels.\n"
               "face is -x, +x, -y, +y, -z or +z, or inside if the ray starts in the voxel.\n\n"
               "Example:\n"
               "  echo 0.5,0.5,100,0,0,-1 | octray cast house.vox -\n",
    .groups = (const cli_group[]){CLI_SCRIPT_GROUP(cast_settings), {0}},
    .min_operands = 2,
    .max_operands = 2,
    .settings_size = sizeof(cast_settings),
    .run = run_cast,
};
