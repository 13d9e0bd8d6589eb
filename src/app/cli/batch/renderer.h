// Makes the pictures of a batch, with one of its scenes loaded at a time.
#ifndef OCT_APP_CLI_BATCH_RENDERER_H
#define OCT_APP_CLI_BATCH_RENDERER_H

#include "app/cli/batch/outputs.h"
#include "app/cli/options/camera.h"
#include "app/cli/options/light.h"
#include "io/image/png.h"
#include "render/job.h"
#include "script/script.h"

typedef struct cli_batch {
    cli_operands inputs;
    const cli_outputs *outputs; // a follower's have no paths
    bool is_turntable;
    oct_open_options open_options;
    int threads;
    const cli_camera *camera;
    const cli_light *light;
    oct_render_job job; // its camera is set for each picture
    oct_png_options png;
    bool is_quiet;
    bool keeps_only_finished; // Ctrl+C does not write the picture so far
    bool is_on_gpu;
} cli_batch;

typedef struct cli_batch_renderer {
    const cli_batch *batch;
    oct_renderer renderer;
    oct_image sky_map;
    int input; // that is loaded, if there is a render_scene
    oct_scene *scene;
    oct_render_scene *render_scene;
    oct_view view;
} cli_batch_renderer;

// Borrows the batch. Close it even if this fails.
bool cli_batch_renderer_open(cli_batch_renderer *self, const cli_batch *batch, oct_error *error);
void cli_batch_renderer_close(cli_batch_renderer *self);

bool cli_batch_renderer_has(const cli_batch_renderer *self, int input);
// Of all the ranks that load a scene, only one should print its warnings.
bool cli_batch_renderer_load(cli_batch_renderer *self, int input, bool prints_warnings,
                             oct_error *error);
// A checksum by which ranks find out that they loaded different scenes. It is of a thumbnail's
// sums, so it costs the same for any scene and covers all that the scene is made from: imported
// files, materials, the sky's map. It can miss a change to a few voxels.
bool cli_batch_renderer_fingerprint(const cli_batch_renderer *self, uint32_t *fingerprint,
                                    oct_error *error);

typedef struct cli_render_stats {
    int samples;
    bool was_stopped;
    double seconds;
} cli_render_stats;

typedef struct cli_picture {
    const cli_batch *batch;
    oct_image image; // the caller frees it
    cli_render_stats stats;
} cli_picture;

// Renders the output with that index, whose scene is loaded. Of the context only `cancel` is used:
// progress and warnings go to the terminal.
bool cli_batch_renderer_render(cli_batch_renderer *self, int index, cli_picture *picture,
                               const oct_context *context, oct_error *error);
// An oct_file_writer of a cli_picture.
bool cli_picture_encode(const void *picture, FILE *stream, oct_error *error);

#endif
