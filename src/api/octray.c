// octray.h's scenes: making, saving and asking about them.
#include "octray.h"

#include "api/open.h"
#include "api/public.h"
#include "io/format.h"
#include "os/locale.h"
#include "scene/change.h"
#include "scene/scene.h"
#include "scene/selection.h"
#include "trace/cast.h"
#include "tree/external.h"
#include "tree/voxel_batch.h"

#include <stdlib.h>

const char *octray_version(void) {
    return OCT_VERSION;
}

// ---- Creating and closing

// A copy of `base`, or an empty scene in a new pool if that is NULL.
static octray_scene *create_scene(const octray_scene *base, oct_error *error) {
    octray_scene *scene = calloc(1, sizeof *scene);
    if (!scene) {
        oct_fail_no_memory(error);
    } else if (base) {
        oct_scene_copy(&scene->content, &base->content);
    } else if (!oct_scene_init_in_new_pool(&scene->content, error)) {
        free(scene);
        return NULL;
    }
    return scene;
}

void octray_close(octray_scene *scene) {
    if (!scene)
        return;
    oct_snapshot_release(&scene->snapshot);
    oct_scene_release(&scene->content);
    free(scene);
}

// Reads any out-of-core voxels into memory.
static bool load_external(oct_scene *scene, oct_error *error) {
    oct_external_tree *external = scene->external;
    if (!external)
        return true;
    scene->external = NULL;
    oct_tree voxels = {.pool = scene->voxels.pool};
    bool ok = oct_external_load(external, &voxels, NULL, error) &&
              oct_scene_take_voxels(scene, &voxels, error);
    oct_tree_clear(&voxels);
    ok = oct_external_check(external, error) && ok;
    oct_external_release(external);
    return ok;
}

typedef bool scene_change(oct_scene *content, void *request, oct_error *error);

static octray_scene *make_scene(const octray_scene *base, scene_change *make, void *request,
                                octray_error *error) {
    oct_error cause;
    octray_scene *scene = create_scene(base, &cause);
    bool ok = scene && oct_isa_choose(&scene->isa, &cause);
    if (ok) {
        oct_pool *pool = scene->content.voxels.pool;
        oct_pool_lock_edits(pool); // a script sets the limit of the whole pool while it runs
        // Otherwise a script would compare strings and format numbers in the caller's locale.
        const oct_locale before = oct_locale_use_c();
        ok = load_external(&scene->content, &cause) && make(&scene->content, request, &cause);
        oct_locale_restore(before);
        scene->bytes = oct_pool_bytes(pool);
        ok = ok && oct_scene_snapshot(&scene->content, &scene->snapshot, &cause);
        oct_pool_unlock_edits(pool);
    }
    if (oct_pass_on(ok, &cause, error))
        return scene;
    octray_close(scene);
    return NULL;
}

// ---- From files and scripts

typedef struct open_request {
    const char *text; // a path or a script
    const octray_open_options *options;
} open_request;

static bool read_options(oct_open_options *script, const octray_open_options *given,
                         oct_error *error) {
    const octray_open_options options = given ? *given : (octray_open_options){0};
    const double voxel_size = options.mesh_voxel_size;
    *script = (oct_open_options){.seconds = options.script_seconds,
                                 .is_lazy = true,
                                 .memory_bytes = options.script_bytes,
                                 .context.warnings = {options.warn, options.user},
                                 .mesh.resolution = options.mesh_resolution,
                                 .mesh.voxel_size = voxel_size};
    if (options.mesh_surface_only)
        script->mesh.fill = OCT_FILL_SURFACE;
    if (!OCT_CHECK_RESERVED(&options, error))
        return false;
    if (!(options.script_seconds >= 0))
        return oct_fail(error, OCTRAY_BAD_ARGUMENT, "script_seconds must be 0 or more");
    if (options.mesh_resolution < 0 || options.mesh_resolution > OCT_MAX_RESOLUTION)
        return oct_fail(error, OCTRAY_BAD_ARGUMENT, "mesh_resolution must be from 0 to %d",
                        OCT_MAX_RESOLUTION);
    if (voxel_size != 0 && !(voxel_size >= OCT_MIN_VOXEL_SIZE && voxel_size <= OCT_MAX_VOXEL_SIZE))
        return oct_fail(error, OCTRAY_BAD_ARGUMENT, "mesh_voxel_size must be 0, or from %g to %g",
                        OCT_MIN_VOXEL_SIZE, OCT_MAX_VOXEL_SIZE);
    return true;
}

static bool open_file(oct_scene *content, void *request, oct_error *error) {
    const open_request *file = request;
    oct_open_options options;
    if (!file->text)
        return oct_fail(error, OCTRAY_BAD_ARGUMENT, "there is no path to open");
    return read_options(&options, file->options, error) &&
           oct_scene_open(content, file->text, &options, error);
}

octray_scene *octray_open(const char *path, const octray_open_options *options,
                          octray_error *error) {
    return make_scene(NULL, open_file, &(open_request){path, options}, error);
}

static bool run_script(oct_scene *content, void *request, oct_error *error) {
    const open_request *script = request;
    oct_open_options options;
    if (!script->text)
        return oct_fail(error, OCTRAY_BAD_ARGUMENT, "there is no script to run");
    if (!read_options(&options, script->options, error))
        return false;
    oct_session *session = oct_session_create(content, &options, error);
    const bool ok = session && oct_session_run(session, "script", script->text, error);
    oct_session_destroy(session);
    oct_deselect(content); // or the hidden selection would restrict later changes
    return ok;
}

octray_scene *octray_with_script(const octray_scene *base, const char *lua,
                                 const octray_open_options *options, octray_error *error) {
    return make_scene(base, run_script, &(open_request){lua, options}, error);
}

// ---- From voxels

typedef struct voxel_list {
    const octray_voxel *items;
    size_t count;
} voxel_list;

static bool add_to_batch(oct_voxel_batch *batch, octray_voxel voxel, oct_error *error) {
    const bool is_empty = voxel.color == OCTRAY_EMPTY;
    if (!is_empty && voxel.color != oct_value_color(voxel.color))
        return oct_fail(error, OCTRAY_BAD_ARGUMENT,
                        "the colour 0x%08x is neither 0xRRGGBB nor OCTRAY_EMPTY", voxel.color);
    return oct_voxel_batch_set(batch, (oct_point){{voxel.x, voxel.y, voxel.z}},
                               is_empty ? OCT_EMPTY : oct_solid(voxel.color), error);
}

static bool set_in_tree(oct_tree *tree, void *user, const oct_context *context, oct_error *error) {
    (void)context;
    const voxel_list *list = user;
    oct_voxel_batch batch = {.tree = tree};
    bool ok = true;
    for (size_t i = 0; ok && i < list->count; i++)
        ok = add_to_batch(&batch, list->items[i], error) || oct_fail_in(error, "voxels[%zu]", i);
    ok = ok && oct_voxel_batch_flush(&batch, error);
    oct_voxel_batch_free(&batch);
    return ok;
}

static bool set_voxels(oct_scene *content, void *list, oct_error *error) {
    return oct_scene_change(content, OCT_WHOLE_SCENE, set_in_tree, list, NULL, error);
}

octray_scene *octray_with_voxels(const octray_scene *base, const octray_voxel *voxels, size_t count,
                                 octray_error *error) {
    return make_scene(base, set_voxels, &(voxel_list){voxels, count}, error);
}

// ---- Using a scene

static bool save(const octray_scene *scene, const char *path, const octray_save_options *options,
                 oct_error *error) {
    if (!path)
        return oct_fail(error, OCTRAY_BAD_ARGUMENT, "there is no path to save to");
    if (!OCT_CHECK_RESERVED(options, error) || !oct_scene_check_writable(path, error))
        return false;
    octray_scene *copy = create_scene(scene, error);
    const bool ok =
        copy && load_external(&copy->content, error) &&
        oct_scene_write(&copy->content, path,
                        &(oct_context){.warnings = {options->warn, options->user}}, error);
    octray_close(copy);
    return ok;
}

bool octray_save(const octray_scene *scene, const char *path, const octray_save_options *options,
                 octray_error *error) {
    oct_error cause;
    const bool ok = oct_check_scene(scene, &cause) &&
                    save(scene, path, options ? options : &(octray_save_options){0}, &cause);
    return oct_pass_on(ok, &cause, error);
}

bool octray_get_info(const octray_scene *scene, octray_info *info, octray_error *error) {
    oct_error cause;
    const bool ok = oct_check_scene(scene, &cause) && oct_scene_info(&scene->content, info, &cause);
    if (ok && !scene->content.external)
        info->bytes = scene->bytes;
    return oct_pass_on(ok, &cause, error);
}

bool octray_cast(const octray_scene *scene, const octray_ray *rays, size_t count, octray_hit *hits,
                 octray_error *error) {
    oct_error cause;
    const bool ok = oct_check_scene(scene, &cause) &&
                    oct_cast_rays(&scene->snapshot, scene->isa, rays, count, hits, &cause);
    return oct_pass_on(ok, &cause, error);
}
