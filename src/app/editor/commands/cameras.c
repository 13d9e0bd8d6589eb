#include "app/editor/commands/cameras.h"

#include "app/editor/commands/list_edit.h"

#include <stdio.h>
#include <string.h>

typedef struct request {
    bool (*run)(oct_scene *scene, const struct request *asked, oct_error *error);
    int index, place;
    oct_stored_camera camera;
} request;

static bool add(oct_scene *scene, const request *asked, oct_error *error) {
    char name[OCT_MAX_NAME_BYTES];
    int number = 0;
    do
        snprintf(name, sizeof name, "Camera %d", ++number);
    while (oct_scene_find_camera(scene, name));
    return oct_scene_set_camera(scene, name, &asked->camera.view, error);
}

static bool apply(oct_scene *scene, void *data, const oct_context *context, oct_error *error) {
    (void)context;
    const request *asked = data;
    // A view out of range would make the scene one that cannot be saved.
    return (asked->run == add ||
            oct_check_listed(asked->index, scene->camera_count, "camera", error)) &&
           oct_view_check(&asked->camera.view, error) && asked->run(scene, asked, error);
}

static void send(oct_editor *editor, const char *name, request *asked) {
    oct_editor_change(editor, &(oct_change){name, apply, NULL, asked, sizeof *asked});
}

void oct_editor_add_camera(oct_editor *editor, const oct_view *view) {
    send(editor, "Add camera", &(request){add, .camera.view = *view});
}

static bool update(oct_scene *scene, const request *asked, oct_error *error) {
    (void)error;
    scene->cameras[asked->index].view = asked->camera.view;
    return true;
}

void oct_editor_update_camera(oct_editor *editor, int index, const oct_view *view) {
    send(editor, "Update camera", &(request){update, index, .camera.view = *view});
}

static bool rename_camera(oct_scene *scene, const request *asked, oct_error *error) {
    const char *name = asked->camera.name;
    oct_stored_camera *camera = &scene->cameras[asked->index];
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
    request asked = {rename_camera, .index = index};
    oct_tidy_name(asked.camera.name, name);
    send(editor, "Rename camera", &asked);
}

static void shift(oct_scene *scene, int index, int place) {
    const oct_stored_camera moved = scene->cameras[index];
    for (const int step = place > index ? 1 : -1; index != place; index += step)
        scene->cameras[index] = scene->cameras[index + step];
    scene->cameras[place] = moved;
}

static bool delete_camera(oct_scene *scene, const request *asked, oct_error *error) {
    (void)error;
    shift(scene, asked->index, --scene->camera_count);
    return true;
}

void oct_editor_delete_camera(oct_editor *editor, int index) {
    send(editor, "Delete camera", &(request){delete_camera, .index = index});
}

static bool move(oct_scene *scene, const request *asked, oct_error *error) {
    const bool ok = oct_check_listed(asked->place, scene->camera_count, "camera", error);
    if (ok)
        shift(scene, asked->index, asked->place);
    return ok;
}

void oct_editor_move_camera(oct_editor *editor, int index, int place) {
    send(editor, "Reorder cameras", &(request){move, index, .place = place});
}
