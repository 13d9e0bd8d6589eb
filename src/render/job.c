#include "render/job.h"

#include "os/clock.h"
#include "os/thread.h"
#include "render/adaptive_aa.h"

#include <math.h>
#include <stdatomic.h>

// Long enough that workers seldom wait for each other, and short enough that a stopped picture is
// equally clean all over.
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
        .mode = mode, .shot.bounces = OCT_DEFAULT_BOUNCES, .look.denoise = oct_mode_is_lit(mode)};
    oct_properties_reset(&oct_film_properties, &job.look.film);
    if (mode != OCT_MODE_PATH)
        job.look.film.bloom = 0;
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

typedef struct exposure {
    const oct_render_job *job;
    uintptr_t owner;
    double start;
    int tiles;
    int samples, limit;              // finished, and wanted
    atomic_llong tile_samples_begun; // in this pass
    atomic_bool stop;
} exposure;

static void report_progress(exposure *state) {
    const oct_render_job *job = state->job;
    if (!job->progress.report || state->stop)
        return;
    const double samples = state->samples + (double)state->tile_samples_begun / state->tiles;
    const double time_spent = job->seconds > 0 ? (oct_seconds() - state->start) / job->seconds : 0;
    const double done = fmin(fmax(samples / state->limit, time_spent), 1);
    state->stop = !job->progress.report(job->progress.user, done);
}

static bool is_cancelled(const oct_render_job *job) {
    return job->is_cancelled && job->is_cancelled(job->progress.user);
}

static bool keep_going(void *user) {
    exposure *state = user;
    if (oct_thread_id() == state->owner)
        report_progress(state);
    state->tile_samples_begun++;
    return (!state->stop || state->samples == 0) && !is_cancelled(state->job);
}

// A time budget is kept by planning whole passes, not by cutting one short, so the picture is the
// one that the same number of samples gives. Returns 0 when no more fit.
static int next_pass_samples(const exposure *state) {
    // Nobody waits for a crew's picture so far, and each of its passes sends the film about.
    const bool has_crew = state->job->crew;
    if (has_crew && state->job->seconds <= 0)
        return state->limit - state->samples;
    if (state->samples == 0)
        return 1;
    const double spent = fmax(oct_seconds() - state->start, 1e-9);
    const double each = spent / state->samples;
    double samples = fmin(3.0 * state->samples, has_crew ? INFINITY : ceil(pass_seconds / each));
    if (state->job->seconds > 0) {
        // Half of what seems to fit, in case the machine slows down.
        const double fitting = floor(fmax(state->job->seconds - spent, 0) / each);
        samples = fmin(samples, ceil(fitting / 2));
    }
    return (int)fmin(samples, state->limit - state->samples);
}

static bool expose(const oct_render_job *job, const oct_backend *backend,
                   const oct_render_scene *stage, oct_film *film, oct_picture *picture,
                   oct_error *error) {
    // Compiling and uploading would otherwise pass for the cost of a sample.
    if (job->seconds > 0 && !backend->pass(backend->self, stage, &job->shot, film, 0, NULL, error))
        return false;
    exposure state = {.job = job,
                      .owner = oct_thread_id(),
                      .start = oct_seconds(),
                      .tiles = oct_film_tile_count(film),
                      .limit = sample_limit(job)};
    const oct_pass_watcher watcher = {keep_going, &state};
    oct_render_params shot = job->shot;
    shot.pixel_centers = !oct_mode_is_lit(job->mode) && state.limit == 1;
    for (int more = next_pass_samples(&state); more > 0 && !state.stop;
         more = next_pass_samples(&state)) {
        if (job->crew)
            job->crew->pass(job->crew->self, &shot, film, state.samples + more);
        else if (!backend->pass(backend->self, stage, &shot, film, state.samples + more, &watcher,
                                error))
            return false;
        if (is_cancelled(job))
            return oct_fail(error, OCTRAY_CANCELLED, "cancelled");
        if (!state.stop || state.samples == 0)
            state.samples += more;
        state.tile_samples_begun = 0;
        report_progress(&state);
    }
    picture->samples = state.samples;
    picture->was_stopped = state.stop && state.samples < state.limit;
    return true;
}

// Without the memory to split the film, the job goes on, and `develop` says what that costs.
static void split_if_useful(oct_film *film, const oct_render_job *job, const oct_backend *backend) {
    if (job->look.denoise && job->mode == OCT_MODE_PATH && oct_backend_splits_light(backend))
        oct_film_split(film, &(oct_error){0});
}

// Whoever stops a job wants its picture at once.
static bool touch_up(oct_film *film, const oct_render_job *job, const oct_renderer *renderer,
                     const oct_render_scene *stage, const oct_picture *picture, oct_error *error) {
    const oct_adaptive_aa_job touches = {.stage = stage,
                                         .shot = &job->shot,
                                         .exposure = job->look.film.exposure,
                                         .workers = renderer->workers,
                                         .isa = renderer->isa,
                                         .crew = job->crew};
    return !job->look.denoise || picture->was_stopped || !oct_adaptive_aa_helps(film) ||
           oct_adaptive_aa(film, &touches, error);
}

// The samples may have taken hours, so a lack of memory costs only the effects that need it.
static bool develop(oct_film *film, const oct_render_job *job, const oct_renderer *renderer,
                    const oct_render_scene *stage, oct_picture *picture, oct_error *error) {
    oct_post_settings look = job->look;
    if (touch_up(film, job, renderer, stage, picture, error) &&
        oct_post_process(film, &look, renderer->workers, renderer->isa, &picture->image, error))
        return true;
    if (look.denoise) {
        oct_warn(&job->context, "%s, so it is not denoised", error->message);
        look.denoise = false;
        if (oct_post_process(film, &look, renderer->workers, renderer->isa, &picture->image, error))
            return true;
    }
    oct_warn(&job->context, "%s, so it has no bloom", error->message);
    look.film.bloom = 0;
    return oct_post_process(film, &look, renderer->workers, renderer->isa, &picture->image, error);
}

bool oct_render_job_run(const oct_render_job *job, oct_renderer *renderer,
                        const oct_render_scene *stage, oct_picture *picture, oct_error *error) {
    *picture = (oct_picture){0};
    oct_film film;
    // The picture is made first, so that a lack of memory shows before the work and not after it.
    bool ok = oct_film_create(&film, job->mode, job->transparent, job->width, job->height, error) &&
              oct_image_create(&picture->image, job->width, job->height, error);
    if (ok) {
        split_if_useful(&film, job, &renderer->backend);
        ok = expose(job, &renderer->backend, stage, &film, picture, error) &&
             develop(&film, job, renderer, stage, picture, error) &&
             oct_snapshot_check(&stage->snapshot, error);
    }
    oct_film_free(&film);
    if (!ok)
        oct_image_free(&picture->image);
    return ok;
}
