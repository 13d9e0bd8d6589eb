// A run: one row of one tile, the unit of post-processing. Its pixels have one sample count, and
// the compiler vectorises loops over its fixed length.
#ifndef OCT_RENDER_POST_RUN_H
#define OCT_RENDER_POST_RUN_H

#include "render/post/post_process.h"

enum { OCT_RUN = OCT_TILE_SIDE };

// Means of samples, in linear light.
typedef struct oct_run {
    float light[3][OCT_RUN]; // premultiplied by the coverage
    float cover[OCT_RUN];
    float catcher[OCT_RUN], shadow[OCT_RUN];
} oct_run;

// Tone maps and encodes the run's first `count` pixels, with straight alpha, and overwrites the
// run. Unless `transparent`, it reads only the light.
typedef void oct_tone_function(oct_run *run, const oct_post_settings *settings, bool transparent,
                               int count, float (*pixels)[4]);
OCT_WIDE_DECLARE(oct_tone_function, oct_tone);

typedef void oct_row_job(const void *user, int y);

enum { OCT_ROWS_PER_CHUNK = 16 };

typedef struct oct_row_work {
    int first, end;
    oct_row_job *job;
    const void *user;
} oct_row_work;

static inline void oct_run_chunk(void *user, int chunk, int worker) {
    (void)worker;
    const oct_row_work *work = user;
    const int first = work->first + chunk * OCT_ROWS_PER_CHUNK;
    for (int y = first; y < first + OCT_ROWS_PER_CHUNK && y < work->end; y++)
        work->job(work->user, y);
}

// Shares `count` rows, from `first` on, among the workers, and waits for them all.
static inline void oct_run_rows(oct_workers *workers, int first, int count, oct_row_job *job,
                                const void *user) {
    oct_row_work work = {first, first + count, job, user};
    oct_workers_run(workers, (count + OCT_ROWS_PER_CHUNK - 1) / OCT_ROWS_PER_CHUNK, oct_run_chunk,
                    &work);
}

// Unlike fminf and fmaxf these are one instruction. If `a` is not a number they give `b`.
static inline float oct_minf(float a, float b) {
    return a < b ? a : b;
}

static inline float oct_maxf(float a, float b) {
    return a > b ? a : b;
}

static inline float oct_peak(float red, float green, float blue) {
    return oct_maxf(red, oct_maxf(green, blue));
}

// Reads a channel's means times `gain`: zeros if the film lacks the channel or the tile samples.
static inline void oct_run_read(const oct_film *film, int channel, int x, int y, float gain,
                                float *restrict means) {
    const int samples = oct_film_samples_at(film, x, y);
    if (!film->channels[channel] || samples == 0) {
        for (int i = 0; i < OCT_RUN; i++)
            means[i] = 0;
        return;
    }
    const float *sums = oct_film_sums(film, channel, x, y);
    const float scale = gain / (float)samples;
    for (int i = 0; i < OCT_RUN; i++)
        means[i] = sums[i] * scale;
}

#endif
