// The .octdb file: a linear octree in SQLite, for scenes larger than memory. See docs/octdb.md.
#include "disk/reader.h"
#include "io/format.h"
#include "scene/layers.h"

#include <errno.h>
#include <stdlib.h>

static bool matches(const oct_input *input) {
    return oct_database_matches((oct_bytes){input->data, input->size});
}

// SQLite needs random access, so a pipe's bytes pass through a temporary one.
static bool fail_with_copy(oct_error *error) {
    return oct_fail_with_errno(error, "keep a temporary copy", errno);
}

// ---- Reading

// No more is copied than the header states, so an endless input cannot fill the disk.
static bool copy_input(oct_input *input, FILE *copy, oct_error *error) {
    uint64_t left = 0;
    if (!oct_database_stated_size((oct_bytes){input->data, input->size}, &left, error) ||
        (input->has_stream_limit && !oct_check_stream_bytes(left, error)))
        return false;
    while (left > 0 && input->size > 0) {
        const size_t size = input->size < left ? input->size : (size_t)left;
        if (fwrite(input->data, 1, size, copy) != size)
            return fail_with_copy(error);
        oct_input_skip(input, size);
        left -= size;
        if (left > 0 && !oct_input_peek(input, 1, error))
            return false;
    }
    return fflush(copy) == 0 || fail_with_copy(error);
}

static oct_external_tree *open_duplicate(oct_handle file, const char *name, oct_error *error) {
    oct_handle own;
    return oct_handle_duplicate(&own, file, error) ? oct_disk_open(own, name, error) : NULL;
}

static oct_external_tree *open_tree(oct_input *input, oct_error *error) {
    if (oct_handle_info(input->file).kind == OCT_FILE_REGULAR)
        return open_duplicate(input->file, input->name, error);
    FILE *copy = tmpfile();
    if (!copy) {
        fail_with_copy(error);
        return NULL;
    }
    oct_external_tree *tree = copy_input(input, copy, error)
                                  ? open_duplicate(oct_handle_of_stream(copy), input->name, error)
                                  : NULL;
    fclose(copy);
    return tree;
}

static bool read_settings(oct_scene *scene, oct_database *database, const oct_context *context,
                          oct_error *error) {
    oct_row row;
    if (!oct_database_find(database, OCT_TABLE_HEADER, OCT_HEADER_SETTINGS, &row, error))
        return false;
    if (row.code != OCT_HEADER_SETTINGS)
        return oct_fail_damaged_row(error, OCT_TABLE_HEADER, OCT_HEADER_SETTINGS,
                                    "the settings are missing");
    oct_input settings = oct_input_of_memory("settings", row.data.data, row.data.size);
    if (!oct_native_format.read(scene, &settings, &(oct_read_options){0}, context, error))
        return oct_fail_in(error, "the scene's settings");
    return (scene->layer_count == 1 && !scene->layers[0].is_hidden &&
            oct_node_is_empty(scene->voxels.root)) ||
           oct_fail_damaged_row(error, OCT_TABLE_HEADER, OCT_HEADER_SETTINGS,
                                "the settings must have one empty, visible layer");
}

// Reads all but the voxels, which stay in the file.
static bool attach(oct_scene *scene, oct_input *input, const oct_context *context,
                   oct_error *error) {
    oct_external_tree *tree = open_tree(input, error);
    if (!tree)
        return false;
    oct_disk_reader *reader = oct_disk_borrow_reader(tree);
    const bool ok = reader ? read_settings(scene, reader->database, context, error)
                           : oct_disk_check(tree, error);
    oct_disk_return_reader(reader);
    scene->external = tree;
    return ok;
}

static bool read_octdb(oct_scene *scene, oct_input *input, const oct_read_options *options,
                       const oct_context *context, oct_error *error) {
    const bool is_attached = attach(scene, input, context, error);
    if (!is_attached || options->is_lazy)
        return is_attached;
    oct_disk_set_cache_limit(scene->external, 0); // each block is read once
    oct_tree voxels = {.pool = scene->voxels.pool};
    bool ok = oct_external_load(scene->external, &voxels, context, error);
    oct_scene_drop_external(scene);
    ok = ok && oct_scene_take_voxels(scene, &voxels, error);
    oct_tree_clear(&voxels);
    return ok;
}

// ---- Writing

// All but the voxels is an .octray file with one empty layer.
static bool write_settings(const oct_write_job *job, oct_database *database, oct_error *error) {
    oct_scene *bare = malloc(sizeof *bare);
    if (!bare)
        return oct_fail_no_memory(error);
    *bare = *job->scene; // a shallow copy, which owns nothing
    if (bare->layer_count > 1)
        strcpy(bare->layers[0].name, OCT_DEFAULT_LAYER_NAME);
    bare->voxels.root = bare->layers[0].voxels.root = OCT_EMPTY;
    bare->layers[0].is_hidden = false;
    bare->layer_count = 1;
    bare->active_layer = 0;

    oct_memory_stream buffer;
    bool ok = oct_memory_stream_open(&buffer, error);
    if (ok) {
        ok = oct_native_format.write(&(oct_write_job){.scene = bare}, buffer.stream, error);
        ok = oct_memory_stream_close(&buffer, error) && ok &&
             oct_database_add(database, OCT_TABLE_HEADER, OCT_HEADER_SETTINGS,
                              (oct_bytes){(const uint8_t *)buffer.bytes, buffer.size}, error);
    }
    free(buffer.bytes);
    free(bare);
    return ok;
}

static bool write_database(const oct_write_job *job, oct_handle file, oct_error *error) {
    oct_database *database = oct_database_create(file, error);
    const bool ok = database && write_settings(job, database, error) &&
                    oct_disk_write(database, &job->scene->voxels, error) &&
                    oct_database_commit(database, error);
    oct_database_close(database);
    return ok;
}

static bool write_octdb(const oct_write_job *job, FILE *stream, oct_error *error) {
    if (oct_handle_is_open(job->file))
        return write_database(job, job->file, error);
    FILE *copy = tmpfile();
    if (!copy)
        return fail_with_copy(error);
    bool ok = write_database(job, oct_handle_of_stream(copy), error);
    char buffer[BUFSIZ];
    while (ok && !feof(copy) && !ferror(stream)) {
        fwrite(buffer, 1, fread(buffer, 1, sizeof buffer, copy), stream);
        ok = !ferror(copy) || fail_with_copy(error);
    }
    fclose(copy);
    return ok;
}

const oct_format oct_octdb_format = {
    .extensions = ".octdb",
    .title = "on disk",
    .mime_type = "model/x-octdb",
    .group = OCT_NATIVE_FORMATS,
    .matches = matches,
    .read = read_octdb,
    .write = write_octdb,
    .keeps = OCT_KEEPS_ALL & ~OCT_KEEPS_LAYERS,
};
