#include "render/job.h"

#include "os/clock.h"
#include "render/adaptive_aa.h"

#include <math.h>

// Long enough that workers seldom wait for each other, and short enough that a picture that is
// finished early has about equal noise everywhere.
static const double pass_seconds = 1;

bool oct_renderer_create(oct_renderer *renderer, int threads, oct_error *error) {
    *renderer = (oct_renderer){0};
    if (!oct_isa_choose(&renderer->isa, error))
        return false;
    renderer->workers = oct_workers_create(threads, error);
    if (renderer->workers &&
        oct_backend_create_cpu(&renderer->backend, renderer->workers, renderer->isa, error))
        return true;
    oct_renderer_destroy(renderer);
    return false;
}

void oct_renderer_destroy(oct_renderer *renderer) {
    oct_backend_destroy(&renderer->backend);
    oct_workers_destroy(renderer->workers);
    *renderer = (oct_renderer){0};
}

oct_render_job oct_render_job_for(oct_render_mode mode) {
    oct_render_job job = {
        .mode = mode, .params.bounces = OCT_DEFAULT_BOUNCES, .post.denoise = oct_mode_is_lit(mode)};
    oct_properties_reset(&oct_film_properties, &job.post.film);
    if (mode != OCT_MODE_PATH)
        job.post.film.bloom = 0;
    return job;
}

static int sample_limit(const oct_render_job *job) {
    if (job->samples > 0)
        return job->samples;
    if (job->seconds > 0)
        return OCT_MAX_SAMPLES;
    if (job->mode == OCT_MODE_PATH)
        return 64;
    return job->mode == OCT_MODE_PREVIEW ? 16 : 1;
}

// ---- Sampling

typedef struct sampling_state {
    const oct_render_job *job;
    const oct_context *context;
    double start;
    int samples, limit; // finished, and wanted
    int pass_samples;   // that the current pass adds
    atomic_bool is_finishing;
} sampling_state;

static void report_progress(void *user, double pass_done, double pass_total) {
    sampling_state *state = user;
    const oct_render_job *job = state->job;
    if (state->is_finishing)
        return;
    const double samples = state->samples + state->pass_samples * pass_done / pass_total;
    const double time_spent = job->seconds > 0 ? (oct_seconds() - state->start) / job->seconds : 0;
    oct_report_progress(state->context, fmin(fmax(samples / state->limit, time_spent), 1), 1);
    state->is_finishing = job->finish_now && *job->finish_now;
}

// Finishing early never cuts the first pass short, which would leave holes in the picture.
static bool is_pass_cancelled(void *user) {
    const sampling_state *state = user;
    return (state->is_finishing && state->samples > 0) || oct_is_cancelled(state->context);
}

// A time budget is kept by planning whole passes, not by cutting one short, so the picture is the
// one that the same number of samples gives. Returns 0 when no more fit.
static int next_pass_samples(const sampling_state *state, bool wants_few_passes) {
    if (wants_few_passes && state->job->seconds <= 0)
        return state->limit - state->samples;
    if (state->samples == 0)
        return 1;
    const double spent = fmax(oct_seconds() - state->start, 1e-9);
    const double each = spent / state->samples;
    double samples =
        fmin(3.0 * state->samples, wants_few_passes ? INFINITY : ceil(pass_seconds / each));
    if (state->job->seconds > 0) {
        // Half of what seems to fit, in case the machine slows down.
        const double fitting = floor(fmax(state->job->seconds - spent, 0) / each);
        samples = fmin(samples, ceil(fitting / 2));
    }
    return (int)fmin(samples, state->limit - state->samples);
}

static bool take_samples(const oct_render_job *job, const oct_backend *backend,
                         const oct_render_scene *scene, oct_film *film, oct_picture *picture,
                         const oct_context *context, oct_error *error) {
    // Compiling and uploading would otherwise be counted in the cost of a sample.
    if (job->seconds > 0 &&
        !backend->pass(backend->self, scene, &job->params, film, 0, NULL, error))
        return false;
    sampling_state state = {job, context, oct_seconds(), .limit = sample_limit(job)};
    oct_context pass_context = oct_context_copy(context);
    pass_context.cancel = (oct_cancel_callback){is_pass_cancelled, &state};
    pass_context.progress = (oct_progress_callback){report_progress, &state};
    oct_render_params params = job->params;
    params.pixel_centers = !oct_mode_is_lit(job->mode) && state.limit == 1;
    while (!state.is_finishing) {
        state.pass_samples = next_pass_samples(&state, backend->wants_few_passes);
        if (state.pass_samples <= 0)
            break;
        const int samples = state.samples + state.pass_samples;
        if (!backend->pass(backend->self, scene, &params, film, samples, &pass_context, error) ||
            !oct_check_cancel(context, error))
            return false;
        if (!state.is_finishing || state.samples == 0)
            state.samples = samples;
        report_progress(&state, 0, 1);
    }
    picture->samples = state.samples;
    picture->was_stopped = state.is_finishing && state.samples < state.limit;
    return true;
}

// ---- Post-processing

// It is skipped if the job was finished early.
static bool refine_edges(oct_film *film, const oct_render_job *job, const oct_renderer *renderer,
                         const oct_render_scene *scene, const oct_picture *picture,
                         oct_error *error) {
    const oct_adaptive_aa_job aa = {.scene = scene,
                                    .params = &job->params,
                                    .exposure = job->post.film.exposure,
                                    .workers = renderer->workers,
                                    .isa = renderer->isa,
                                    .backend = &renderer->backend};
    return !job->post.denoise || picture->was_stopped || !oct_adaptive_aa_helps(film) ||
           oct_adaptive_aa(film, &aa, NULL, error);
}

// The samples may have taken hours, so a lack of memory costs only the effects that need it.
static bool post_process(oct_film *film, const oct_render_job *job, const oct_renderer *renderer,
                         const oct_render_scene *scene, oct_picture *picture,
                         const oct_context *context, oct_error *error) {
    oct_post_settings settings = job->post;
    if (refine_edges(film, job, renderer, scene, picture, error) &&
        oct_post_process(film, &settings, renderer->workers, renderer->isa, &picture->image, error))
        return true;
    if (settings.denoise) {
        oct_warn(context, "%s, so it is not denoised", error->message);
        settings.denoise = false;
        if (oct_post_process(film, &settings, renderer->workers, renderer->isa, &picture->image,
                             error))
            return true;
    }
    oct_warn(context, "%s, so it has no bloom", error->message);
    settings.film.bloom = 0;
    return oct_post_process(film, &settings, renderer->workers, renderer->isa, &picture->image,
                            error);
}

bool oct_render_job_run(const oct_render_job *job, oct_renderer *renderer,
                        const oct_render_scene *scene, oct_picture *picture,
                        const oct_context *context, oct_error *error) {
    *picture = (oct_picture){0};
    oct_film film;
    // The picture is made first, so that a lack of memory shows before the work and not after it.
    bool ok = oct_film_create(&film, job->mode, job->transparent, job->width, job->height, error) &&
              oct_image_create(&picture->image, job->width, job->height, error);
    if (ok) {
        // Without the memory to split the film the job goes on, and post_process warns if it must.
        if (job->post.denoise && job->mode == OCT_MODE_PATH && renderer->backend.splits_light)
            oct_film_split(&film, &(oct_error){0});
        ok = take_samples(job, &renderer->backend, scene, &film, picture, context, error) &&
             post_process(&film, job, renderer, scene, picture, context, error) &&
             oct_snapshot_check(&scene->snapshot, error);
    }
    oct_film_free(&film);
    if (!ok)
        oct_image_free(&picture->image);
    return ok;
}
