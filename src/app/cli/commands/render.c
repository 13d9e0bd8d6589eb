#include "app/cli/batch/queue.h"
#include "app/cli/cluster/ranks.h"
#include "app/cli/commands/commands.h"
#include "app/cli/options/frames.h"
#include "app/cli/options/load.h"

enum { DEFAULT_WIDTH = 1280, DEFAULT_HEIGHT = 720 };
enum { BACKEND_CPU, BACKEND_GL };
enum { DEPTH_8_BITS, DEPTH_16_BITS };

typedef struct render_settings {
    const char *output;
    cli_size size;
    cli_integer bit_depth, turntable;
    cli_frame_range frames;
    bool skip_existing, transparent, quiet;

    cli_integer mode, samples, bounces, seed, backend;
    oct_optional_number seconds;

    cli_properties film;
    bool no_denoise;

    cli_camera camera;
    cli_light light;
    cli_load_settings load;
} render_settings;

static const char *const bit_depths[] = {[DEPTH_8_BITS] = "8", [DEPTH_16_BITS] = "16", NULL};
static const char *const backends[] = {[BACKEND_CPU] = "cpu", [BACKEND_GL] = "gl", NULL};
static const char *const modes[OCT_MODE_COUNT + 1] = {
    [OCT_MODE_PATH] = "path",     [OCT_MODE_PREVIEW] = "preview", [OCT_MODE_ALBEDO] = "albedo",
    [OCT_MODE_NORMAL] = "normal", [OCT_MODE_DEPTH] = "depth",     [OCT_MODE_STEPS] = "steps",
};

#define FIELD(name) offsetof(render_settings, name)

static const cli_option output_options[] = {
    {"output", "OUT", cli_read_text, FIELD(output), .letter = 'o',
     .help = "a .png or .hdr file, or a folder; {name} in it is the scene's name"},
    {"size", "WxH", cli_read_size, FIELD(size), .help = "in pixels (default 1280x720)"},
    {"transparent", .offset = FIELD(transparent),
     .help = "no background; the ground only catches shadows"},
    {"bit-depth", "8|16", cli_read_choice, FIELD(bit_depth), .choices = bit_depths,
     .help = "of a PNG (default 8)"},
    {"turntable", "FRAMES", cli_read_integer, FIELD(turntable), .min = 1, .max = CLI_MAX_OUTPUTS,
     .help = "go once around the scene; #### or %04d in OUT is the frame's number, from 0"},
    {"frames", "FIRST-LAST[:STEP]", cli_read_frame_range, FIELD(frames),
     .help = "only these of the turntable's, such as 7, 0-29, 30- or 1-59:2"},
    {"skip-existing", .offset = FIELD(skip_existing),
     .help = "keep the pictures that are there already, to resume a job"},
    {"quiet", .offset = FIELD(quiet), .letter = 'q', .help = "print only warnings and errors"},
    {0},
};

static const cli_option sampling_options[] = {
    {"mode", "path|preview|albedo|normal|depth|steps", cli_read_choice, FIELD(mode),
     .choices = modes,
     .help = "path tracing (the default), sun and ambient occlusion, or data about the voxels"},
    {"samples", "N", cli_read_integer, FIELD(samples), .min = 1, .max = OCT_MAX_SAMPLES,
     .help = "for each pixel (default: path 64, preview 16, others 1)"},
    {"time", "SECONDS", cli_read_number, FIELD(seconds), .min = 0.001, .max = 1e7,
     .help = "sample each picture for this long, or until --samples"},
    {"bounces", "N", cli_read_integer, FIELD(bounces), .max = OCT_MAX_BOUNCES,
     .help = "of light after the first hit; 0 is direct light (default 24)"},
    {"seed", "N", cli_read_integer, FIELD(seed), .max = UINT32_MAX,
     .help = "of the noise (default 0)"},
    {"backend", "cpu|gl", cli_read_choice, FIELD(backend), .choices = backends,
     .help = "trace on the processor (the default), or on a GPU with OpenGL 3.3"},
    {0},
};

static const cli_option film_options[] = {
    {CLI_PROPERTY_OPTIONS(oct_film_properties, FIELD(film))},
    {"no-denoise", .offset = FIELD(no_denoise), .help = "keep the noise"},
    {0},
};

static oct_render_job job_of(const render_settings *settings, bool is_hdr) {
    oct_render_job job = oct_render_job_for((oct_render_mode)settings->mode.value);
    job.width = settings->size.width ? settings->size.width : DEFAULT_WIDTH;
    job.height = settings->size.height ? settings->size.height : DEFAULT_HEIGHT;
    job.transparent = settings->transparent;
    job.samples = (int)settings->samples.value;
    job.seconds = settings->seconds.value;
    job.params.seed = (uint32_t)settings->seed.value;
    if (settings->bounces.is_given)
        job.params.bounces = (int)settings->bounces.value;
    job.post.linear = is_hdr;
    job.post.denoise &= !settings->no_denoise;
    oct_film_settings *film = &job.post.film;
    cli_apply_properties(&settings->film, &oct_film_properties, film);
    // Without a tone map the default is no bloom, which --bloom may still override.
    if (is_hdr || film->tonemap == OCT_TONEMAP_NONE) {
        film->bloom = 0;
        cli_apply_properties(&settings->film, &oct_film_properties, film);
    }
    return job;
}

static bool plan_outputs(cli_outputs *outputs, const render_settings *settings, cli_operands inputs,
                         oct_error *error) {
    if (!settings->output)
        return oct_fail(error, OCTRAY_BAD_ARGUMENT,
                        "render needs a name for the picture: -o OUT.png");
    if (!cli_frame_range_check(&settings->frames, (int)settings->turntable.value, error) ||
        !cli_outputs_plan(outputs, settings->output, ".hdr", inputs, (int)settings->turntable.value,
                          error))
        return false;
    if (!outputs->is_png && (settings->transparent || settings->bit_depth.is_given))
        return oct_fail(error, OCTRAY_BAD_ARGUMENT, "--%s needs a .png output",
                        settings->transparent ? "transparent" : "bit-depth");
    const char *const *map_path = &settings->light.sky.map_path;
    return cli_outputs_check_not_inputs(outputs, (const char *const *)inputs.values, inputs.count,
                                        error) &&
           (!*map_path || cli_outputs_check_not_inputs(outputs, map_path, 1, error));
}

static int render_outputs(const render_settings *settings, cli_operands inputs,
                          const cli_outputs *outputs, oct_error *error) {
    const bool is_on_gpu = settings->backend.value != BACKEND_CPU;
    const oct_render_job job = job_of(settings, !outputs->is_png);
    const cli_batch batch = {
        .inputs = inputs,
        .outputs = outputs,
        .is_turntable = settings->turntable.is_given,
        .open_options = cli_open_options(&settings->load, !is_on_gpu),
        .threads = (int)settings->load.threads.value,
        .camera = &settings->camera,
        .light = &settings->light,
        .job = job,
        .png = {.has_alpha = settings->transparent,
                .is_16_bit = settings->bit_depth.value == DEPTH_16_BITS,
                .is_data = job.mode == OCT_MODE_NORMAL || job.mode == OCT_MODE_DEPTH},
        .is_quiet = settings->quiet,
        .keeps_only_finished = settings->skip_existing,
        .is_on_gpu = is_on_gpu,
    };
    cli_batch_renderer renderer;
    int status = CLI_DONE;
    if (!cli_batch_renderer_open(&renderer, &batch, error))
        status = CLI_FAILED;
    else if (cli_ranks_role() == CLI_FOLLOWER)
        cli_render_as_follower(&renderer);
    else
        status = (cli_ranks_role() == CLI_LEADER ? cli_render_as_leader
                                                 : cli_render_alone)(&renderer, error);
    cli_batch_renderer_close(&renderer);
    return status;
}

static int render_wanted(const render_settings *settings, cli_operands inputs, cli_outputs *outputs,
                         oct_error *error) {
    cli_keep_frame_range(outputs, &settings->frames);
    const int skipped = settings->skip_existing ? cli_skip_existing(outputs) : 0;
    const int wanted = cli_outputs_count_wanted(outputs);
    if (skipped > 0 && !settings->quiet)
        fprintf(stderr, "skipped %d existing picture%s; %d to render\n", skipped,
                skipped == 1 ? "" : "s", wanted);
    if (wanted == 0)
        return CLI_DONE;
    return cli_outputs_prepare(outputs, error) ? render_outputs(settings, inputs, outputs, error)
                                               : CLI_FAILED;
}

static int run_render(const void *given, cli_operands inputs, oct_error *error) {
    const render_settings *settings = given;
    if (cli_ranks_role() == CLI_FOLLOWER) {
        // Only rank 0 writes, so the outputs' folder need not even exist on a follower's machine.
        const cli_outputs nameless = {
            .frames = settings->turntable.is_given ? (int)settings->turntable.value : 1,
            .is_png = cli_ranks_write_png()};
        return render_outputs(settings, inputs, &nameless, error);
    }
    cli_outputs outputs = {0};
    const bool is_valid = cli_camera_check(&settings->camera, error) &&
                          plan_outputs(&outputs, settings, inputs, error);
    const int status =
        is_valid ? render_wanted(settings, inputs, &outputs, error) : CLI_WRONG_USAGE;
    cli_outputs_free(&outputs);
    return status;
}

const cli_command cli_render = {
    .name = "render",
    .synopsis = "SCENE... -o OUT.png",
    .summary = "Render scenes to pictures, with no display or GPU",
    .details = "Ctrl+C writes the picture so far; a second one quits at once.\n\n"
               "Examples:\n"
               "  octray render house.vox -o house.png\n"
               "  octray render house.vox -o icon.png --size 256x256 --isometric --transparent\n"
               "  octray render house.vox -o spin/####.png --turntable 60 --time 2\n"
               "  octray render models/*.vox -o pictures/\n"
               "  mpirun octray render house.vox -o spin/ --turntable 600 --skip-existing\n",
    .groups = (const cli_group[]){{"Output", output_options, 0},
                                  {"Sampling", sampling_options, 0},
                                  {"Camera", cli_camera_options, FIELD(camera)},
                                  {"Light (default: the scene's)", cli_light_options, FIELD(light)},
                                  {"Film", film_options, 0},
                                  CLI_LOAD_GROUP(render_settings),
                                  {0}},
    .min_operands = 1,
    .max_operands = INT32_MAX,
    .settings_size = sizeof(render_settings),
    .run = run_render,
    .spreads_over_ranks = true,
};
