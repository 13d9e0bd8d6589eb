// octray.h's scenes: making, saving and asking about them.
#include "octray.h"

#include "api/open.h"
#include "api/public.h"
#include "disk/transfer.h"
#include "io/format.h"
#include "scene/change.h"
#include "scene/info.h"
#include "scene/selection.h"
#include "trace/cast.h"
#include "tree/voxel_batch.h"

#include <locale.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>

// Scenes that descend from one another, and so share nodes.
typedef struct oct_family {
    oct_pool *pool;
    atomic_size_t members;
    pthread_mutex_t making; // a script sets the limit of the whole pool while it runs
} oct_family;

const char *octray_version(void) {
    return OCT_VERSION;
}

// ---- A scene's life

static oct_family *found_family(oct_error *error) {
    oct_family *family = calloc(1, sizeof *family);
    if (!family) {
        oct_fail_no_memory(error);
        return NULL;
    }
    family->pool = oct_pool_create(error);
    if (!family->pool) {
        free(family);
        return NULL;
    }
    pthread_mutex_init(&family->making, NULL);
    return family;
}

// In a new family if `relative` is NULL.
static octray_scene *create_empty(const octray_scene *relative, oct_error *error) {
    octray_scene *scene = calloc(1, sizeof *scene);
    if (!scene) {
        oct_fail_no_memory(error);
        return NULL;
    }
    scene->family = relative ? relative->family : found_family(error);
    if (!scene->family) {
        free(scene);
        return NULL;
    }
    atomic_fetch_add(&scene->family->members, 1);
    oct_scene_init(&scene->content, scene->family->pool);
    return scene;
}

void octray_close(octray_scene *scene) {
    if (!scene)
        return;
    oct_family *family = scene->family;
    oct_snapshot_release(&scene->snapshot);
    oct_disk_close(scene->content.on_disk);
    oct_scene_release(&scene->content);
    free(scene);
    if (atomic_fetch_sub(&family->members, 1) > 1)
        return;
    oct_pool_destroy(family->pool);
    pthread_mutex_destroy(&family->making);
    free(family);
}

// Fills an empty scene of the same pool. Voxels that are on disk are read into memory.
static bool copy_content(oct_scene *copy, const oct_scene *content, oct_error *error) {
    oct_scene_release(copy);
    oct_scene_copy(copy, content);
    if (!content->on_disk)
        return true;
    copy->on_disk = NULL;
    oct_tree voxels = {.pool = content->voxels.pool};
    const bool ok = oct_disk_load(content->on_disk, &voxels, NULL, error) &&
                    oct_scene_take_voxels(copy, &voxels, error);
    oct_tree_clear(&voxels);
    return oct_disk_check(content->on_disk, error) && ok;
}

typedef bool content_maker(oct_scene *content, const void *request, oct_error *error);

// Or a script would compare strings and spell numbers as the caller's locale does.
static bool make_in_c_locale(content_maker *make, oct_scene *content, const void *request,
                             oct_error *error) {
    const locale_t plain = newlocale(LC_ALL_MASK, "C", NULL);
    if (!plain)
        return oct_fail_no_memory(error);
    const locale_t before = uselocale(plain);
    const bool ok = make(content, request, error);
    uselocale(before);
    freelocale(plain);
    return ok;
}

static octray_scene *make_scene(const octray_scene *base, content_maker *make, const void *request,
                                octray_error *error) {
    oct_error cause;
    octray_scene *scene = create_empty(base, &cause);
    bool ok = scene && oct_isa_choose(&scene->isa, &cause);
    if (ok) {
        pthread_mutex_lock(&scene->family->making);
        ok = (!base || copy_content(&scene->content, &base->content, &cause)) &&
             make_in_c_locale(make, &scene->content, request, &cause);
        scene->bytes = oct_pool_bytes(scene->family->pool);
        ok = ok && oct_scene_snapshot(&scene->content, &scene->snapshot, &cause);
        pthread_mutex_unlock(&scene->family->making);
    }
    if (oct_pass_on(ok, &cause, error))
        return scene;
    octray_close(scene);
    return NULL;
}

// ---- From files and scripts

typedef struct source {
    const char *text; // a path or a script
    const octray_open_options *options;
} source;

static bool read_options(oct_script_options *script, const octray_open_options *given,
                         oct_error *error) {
    const octray_open_options options = given ? *given : (octray_open_options){0};
    const double voxel_size = options.mesh_voxel_size;
    *script = (oct_script_options){.seconds = options.script_seconds,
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

static bool open_file(oct_scene *content, const void *request, oct_error *error) {
    const source *file = request;
    oct_script_options options;
    if (!file->text)
        return oct_fail(error, OCTRAY_BAD_ARGUMENT, "there is no path to open");
    return read_options(&options, file->options, error) &&
           oct_scene_open_lazily(content, file->text, &options, error);
}

octray_scene *octray_open(const char *path, const octray_open_options *options,
                          octray_error *error) {
    return make_scene(NULL, open_file, &(source){path, options}, error);
}

static bool run_script(oct_scene *content, const void *request, oct_error *error) {
    const source *script = request;
    oct_script_options options;
    if (!script->text)
        return oct_fail(error, OCTRAY_BAD_ARGUMENT, "there is no script to run");
    if (!read_options(&options, script->options, error))
        return false;
    oct_session *session = oct_session_create(content, &options, error);
    const bool ok = session && oct_session_run(session, "script", script->text, error);
    oct_session_destroy(session);
    oct_deselect(content); // or it would limit the changes that follow, unseen
    return ok;
}

octray_scene *octray_with_script(const octray_scene *base, const char *lua,
                                 const octray_open_options *options, octray_error *error) {
    return make_scene(base, run_script, &(source){lua, options}, error);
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

static bool set_voxels(oct_scene *content, const void *request, oct_error *error) {
    voxel_list list = *(const voxel_list *)request;
    return oct_scene_change(content, OCT_WHOLE_SCENE, set_in_tree, &list, NULL, error);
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
    octray_scene *copy = create_empty(scene, error);
    const bool ok =
        copy && copy_content(&copy->content, &scene->content, error) &&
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
    if (ok && !scene->content.on_disk)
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
