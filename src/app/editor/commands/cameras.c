// Commands on the cameras that a scene stores.
#include "app/editor/commands/commands.h"
#include "app/editor/commands/helpers.h"

#include <stdio.h>
#include <string.h>

typedef struct camera_args {
    bool (*run)(oct_scene *scene, const struct camera_args *args, oct_error *error);
    int index, new_index;
    oct_stored_camera camera;
} camera_args;

static bool add(oct_scene *scene, const camera_args *args, oct_error *error) {
    char name[OCT_MAX_NAME_BYTES];
    int number = 0;
    do
        snprintf(name, sizeof name, "Camera %d", ++number);
    while (oct_scene_find_camera(scene, name));
    return oct_scene_set_camera(scene, name, &args->camera.view, error);
}

static bool apply(oct_scene *scene, void *data, const oct_context *context, oct_error *error) {
    (void)context;
    const camera_args *args = data;
    // A view out of range would make the scene one that cannot be saved.
    return (args->run == add ||
            oct_check_index(args->index, scene->camera_count, "camera", error)) &&
           oct_view_check(&args->camera.view, error) && args->run(scene, args, error);
}

static void submit(oct_editor *editor, const char *name, camera_args *args) {
    oct_editor_change(editor, &(oct_change_desc){name, apply, NULL, args, sizeof *args});
}

void oct_editor_add_camera(oct_editor *editor, const oct_view *view) {
    submit(editor, "Add camera", &(camera_args){add, .camera.view = *view});
}

static bool update(oct_scene *scene, const camera_args *args, oct_error *error) {
    (void)error;
    scene->cameras[args->index].view = args->camera.view;
    return true;
}

void oct_editor_update_camera(oct_editor *editor, int index, const oct_view *view) {
    submit(editor, "Update camera", &(camera_args){update, index, .camera.view = *view});
}

static bool rename_camera(oct_scene *scene, const camera_args *args, oct_error *error) {
    const char *name = args->camera.name;
    oct_stored_camera *camera = &scene->cameras[args->index];
    if (strcmp(camera->name, name) == 0)
        return true;
    if (!name[0])
        return oct_fail(error, OCTRAY_BAD_ARGUMENT, "a camera needs a name");
    if (oct_scene_find_camera(scene, name))
        return oct_fail(error, OCTRAY_BAD_ARGUMENT, "there is already a camera named '%s'", name);
    memcpy(camera->name, name, sizeof camera->name);
    return true;
}

void oct_editor_rename_camera(oct_editor *editor, int index, const char *name) {
    camera_args args = {rename_camera, .index = index};
    oct_trim_name(args.camera.name, name);
    submit(editor, "Rename camera", &args);
}

static void move_in_list(oct_scene *scene, int index, int new_index) {
    const oct_stored_camera moved = scene->cameras[index];
    for (const int step = new_index > index ? 1 : -1; index != new_index; index += step)
        scene->cameras[index] = scene->cameras[index + step];
    scene->cameras[new_index] = moved;
}

static bool delete_camera(oct_scene *scene, const camera_args *args, oct_error *error) {
    (void)error;
    move_in_list(scene, args->index, --scene->camera_count);
    return true;
}

void oct_editor_delete_camera(oct_editor *editor, int index) {
    submit(editor, "Delete camera", &(camera_args){delete_camera, .index = index});
}

static bool move(oct_scene *scene, const camera_args *args, oct_error *error) {
    const bool ok = oct_check_index(args->new_index, scene->camera_count, "camera", error);
    if (ok)
        move_in_list(scene, args->index, args->new_index);
    return ok;
}

void oct_editor_move_camera(oct_editor *editor, int index, int new_index) {
    submit(editor, "Reorder cameras", &(camera_args){move, index, .new_index = new_index});
}
