#include "io/native/native.h"

#include "io/native/bulk.h"
#include "io/native/records.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_RECORDS = OCT_MAX_LAYERS + OCT_MAX_MATERIALS + OCT_MAX_CAMERAS };

// Records are written from copies, since the functions that transfer them may also read.
typedef struct writer {
    const oct_scene *scene;
    oct_chunk_writer *chunks;
    oct_records records;
    uint8_t content[MOST_RECORDS * OCT_MAX_RECORD_BYTES];
} writer;

static bool end_chunk(writer *out, const char *type) {
    const oct_bytes content = {out->content, (size_t)(out->records.out - out->content)};
    out->records.out = out->content;
    return oct_chunk_write(out->chunks, type, &content, 1, out->records.error);
}

static bool write_scene_record(writer *out) {
    double cell_size = out->scene->cell_size;
    int active_layer = out->scene->active_layer;
    return oct_transfer_scene(&out->records, &cell_size, &active_layer) && end_chunk(out, "SCEN");
}

static bool write_materials(writer *out) {
    for (int i = 0; i < out->scene->material_count; i++) {
        oct_material material = out->scene->materials[i];
        char name[OCT_MAX_NAME_BYTES];
        memcpy(name, out->scene->material_names[i], sizeof name);
        if (!oct_transfer_material(&out->records, &material, name))
            return oct_fail_in(out->records.error, "material %d", i);
    }
    return end_chunk(out, "MATL");
}

static bool write_cameras(writer *out) {
    for (int i = 0; i < out->scene->camera_count; i++) {
        oct_stored_camera camera = out->scene->cameras[i];
        if (!oct_transfer_camera(&out->records, &camera))
            return oct_fail_in(out->records.error, "camera %d", i);
    }
    return out->scene->camera_count == 0 || end_chunk(out, "CAMS");
}

static bool write_lighting(writer *out) {
    oct_lighting lighting = out->scene->lighting;
    const oct_image *map = &lighting.sky.map;
    return oct_transfer_lighting(&out->records, &lighting) && end_chunk(out, "LITE") &&
           (!map->pixels || oct_native_write_map(out->chunks, map, out->records.error));
}

static bool write_layers(writer *out) {
    for (int i = 0; i < out->scene->layer_count; i++) {
        oct_layer layer = out->scene->layers[i];
        if (!oct_transfer_layer(&out->records, &layer))
            return oct_fail_in(out->records.error, "layer %d", i);
    }
    return end_chunk(out, "LAYR");
}

bool oct_native_write_outline(oct_chunk_writer *chunks, const oct_scene *scene, oct_error *error) {
    writer *out = malloc(sizeof *out);
    if (!out)
        return oct_fail_no_memory(error);
    out->scene = scene;
    out->chunks = chunks;
    out->records = (oct_records){.out = out->content, .error = error};
    const bool ok = write_scene_record(out) && write_materials(out) && write_cameras(out) &&
                    write_lighting(out) && write_layers(out);
    free(out);
    return ok;
}

bool oct_native_write(const oct_writing *job, FILE *stream, oct_error *error) {
    oct_tree trees[OCT_MAX_LAYERS];
    for (int i = 0; i < job->scene->layer_count; i++)
        trees[i] = job->scene->layers[i].voxels;
    oct_chunk_writer chunks;
    const bool ok = oct_chunk_writer_open(&chunks, stream, error) &&
                    oct_native_write_outline(&chunks, job->scene, error) &&
                    oct_native_write_trees(&chunks, trees, job->scene->layer_count, error) &&
                    oct_chunk_write(&chunks, "DONE", NULL, 0, error);
    oct_chunk_writer_close(&chunks);
    return ok;
}
