#include "app/cli/cluster/fingerprint.h"

#include "octray.h"

#include <string.h>
#include <zlib.h>

static uint32_t add_bytes(uint32_t sum, const void *bytes, size_t size) {
    return (uint32_t)crc32_z(sum, bytes, size);
}

uint32_t cluster_fingerprint_arguments(int count, char *const *arguments) {
    uint32_t sum = add_bytes(0, octray_version(), strlen(octray_version()));
    for (int i = 0; i < count; i++)
        sum = add_bytes(sum, arguments[i], strlen(arguments[i]) + 1);
    return sum;
}

static uint32_t add_film(uint32_t sum, const oct_film *film) {
    for (int channel = 0; channel < OCT_CHANNEL_COUNT; channel++)
        if (film->channels[channel])
            sum = add_bytes(sum, film->channels[channel],
                            film->stride * (size_t)film->height * sizeof(float));
    return sum;
}

bool cluster_fingerprint_render_scene(const oct_render_scene *scene, const oct_camera *camera,
                                      const oct_renderer *renderer, uint32_t *fingerprint,
                                      oct_error *error) {
    oct_film film;
    if (!oct_film_create(&film, OCT_MODE_PATH, false, OCT_TILE_SIDE, OCT_TILE_SIDE, error))
        return false;
    // Not the renderer's back end, since GPUs give different sums.
    oct_tracer *tracer = oct_tracer_create(renderer->workers, renderer->isa, error);
    if (tracer) {
        oct_tracer_pass(tracer, scene, &(oct_render_params){.camera = *camera, .bounces = 2}, &film,
                        1, NULL);
        const oct_box *bounds = &scene->snapshot.bounds;
        *fingerprint = add_film(add_bytes(0, bounds, sizeof *bounds), &film);
    }
    const bool ok = tracer && oct_snapshot_check(&scene->snapshot, error);
    oct_tracer_destroy(tracer);
    oct_film_free(&film);
    return ok;
}
