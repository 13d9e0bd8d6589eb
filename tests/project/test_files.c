#include "api/open.h"
#include "app/editor/commands/materials.h"
#include "app/editor/commands/selection.h"
#include "desk.h"
#include "io/format.h"
#include "scene/selection.h"

#include <fcntl.h>
#include <signal.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

static desk at;

static int set_up(void **state) {
    const int status = home_setup(state);
    at = desk_open(NULL);
    return status;
}

static int tear_down(void **state) {
    desk_close(&at);
    return home_teardown(state);
}

static void make_cube_file(const char *path, int size) {
    oct_scene *scene;
    assert_ok(scene = oct_scene_load(NULL, NULL, &error));
    add_cube(scene, (oct_point){{0, 10, 0}}, size, 0xff8000);
    assert_ok(oct_scene_write(scene, path, NULL, &error));
    oct_scene_unload(scene);
}

static void assert_file_has(const char *path, uint64_t voxel_count) {
    oct_scene *scene;
    assert_ok(scene = oct_scene_load(path, NULL, &error));
    assert_int_equal(oct_tree_voxel_count(&scene->voxels), voxel_count);
    oct_scene_unload(scene);
}

static void open_and_edit(const char *path) {
    make_cube_file(path, 2);
    oct_project_open(at.project, path);
    assert_desk_has(&at, path, 8, false);
    desk_add_voxel(&at, 20);
    assert_desk_has(&at, path, 9, true);
}

static void a_native_file_is_saved_in_place(void **state) {
    open_and_edit("a.octray");
    oct_project_save(at.project);
    assert_desk_has(&at, "a.octray", 9, false);
    assert_file_has("a.octray", 9);
    assert_string_equal(oct_settings_recent_file(at.settings, 0), in_home("a.octray"));
    oct_editor_undo(at.editor);
    assert_desk_has(&at, "a.octray", 8, true);
    oct_editor_redo(at.editor);
    assert_desk_has(&at, "a.octray", 9, false);
}

static void edits_during_a_save_are_still_unsaved(void **state) {
    open_and_edit("a.octray");
    oct_project_save(at.project);
    desk_add_voxel(&at, 21);
    assert_desk_has(&at, "a.octray", 10, true);
    assert_file_has("a.octray", 9);
    oct_project_save(at.project);
    desk_add_voxel(&at, 22);
    oct_project_save(at.project);
    oct_project_quit(at.project);
    assert_true(desk_settle(&at).has_quit);
    assert_file_has("a.octray", 11);
}

static bool select_a_box(oct_scene *scene, void *data, const oct_context *context,
                         oct_error *error) {
    return oct_select_box(scene, OCT_SELECT_REPLACE, oct_cell_box((oct_point){{0}}, 4), context,
                          error);
}

static void a_selection_is_no_change(void **state) {
    oct_editor_change(at.editor, &(oct_change){"Select", .apply = select_a_box});
    assert_desk_has(&at, "Untitled", 0, false);
    assert_true(oct_editor_scene(at.editor)->has_selection);
}

static void saving_never_replaces_an_imported_file(void **state) {
    open_and_edit("a.vox");
    oct_project_save(at.project);
    assert_string_equal(desk_expect(&at, OCT_ASK_FILE)->browser->name, "a.octray");
    desk_choose_file(&at, "a.vox");
    assert_desk_has(&at, "a.vox.octray", 9, false);
    assert_file_has("a.vox", 8);
    assert_file_has("a.vox.octray", 9);

    assert_int_equal(rename("a.vox", "misnamed.octray"), 0);
    oct_project_open(at.project, "misnamed.octray");
    desk_settle(&at);
    oct_project_save(at.project);
    desk_answer(&at, OCT_ASK_FILE, OCT_ANSWER_YES);
    desk_answer(&at, OCT_ASK_OVERWRITE, OCT_ANSWER_CANCEL);
}

static void exporting_asks_before_replacing_and_saves_nothing(void **state) {
    open_and_edit("a.vox");
    oct_project_export(at.project, NULL);
    desk_choose_file(&at, "a");
    assert_contains(desk_expect(&at, OCT_ASK_OVERWRITE)->text, "came from it");
    desk_answer(&at, OCT_ASK_OVERWRITE, OCT_ANSWER_CANCEL);
    assert_file_has("a.vox", 8);
    oct_project_export(at.project, "a.vox");
    desk_answer(&at, OCT_ASK_OVERWRITE, OCT_ANSWER_YES);
    assert_file_has("a.vox", 9);

    write_text("b.mtl", "another model's");
    oct_project_export(at.project, "b.obj");
    assert_contains(desk_expect(&at, OCT_ASK_OVERWRITE)->text, "b.mtl already exists");
    oct_project_clear_warnings(at.project);
    oct_project_export(at.project, "b.binvox");
    assert_desk_has(&at, "a.vox", 9, true);
    assert_true(oct_project_warning_count(at.project) > 0);
    assert_contains(oct_project_warning(at.project, 0), "b.binvox: ");
}

static void a_file_that_changed_on_disk_is_not_replaced_unasked(void **state) {
    open_and_edit("a.octray");
    make_cube_file("a.octray", 3);
    oct_project_save(at.project);
    desk_answer(&at, OCT_ASK_CHANGED_ON_DISK, OCT_ANSWER_CANCEL);
    oct_project_reload(at.project);
    desk_answer(&at, OCT_ASK_REVERT, OCT_ANSWER_YES);
    assert_desk_has(&at, "a.octray", 27, false);
    assert_true(desk_settle(&at).is_reloaded);
}

static void leaving_changes_needs_consent(void **state) {
    open_and_edit("a.octray");
    oct_project_new(at.project);
    desk_answer(&at, OCT_ASK_SAVE_CHANGES, OCT_ANSWER_CANCEL);
    assert_desk_has(&at, "a.octray", 9, true);
    oct_project_new(at.project);
    desk_answer(&at, OCT_ASK_SAVE_CHANGES, OCT_ANSWER_OTHER);
    assert_desk_has(&at, "Untitled", 0, false);
    assert_file_has("a.octray", 8);

    desk_add_voxel(&at, 0);
    oct_project_quit(at.project);
    desk_answer(&at, OCT_ASK_SAVE_CHANGES, OCT_ANSWER_YES);
    desk_answer(&at, OCT_ASK_FILE, OCT_ANSWER_CANCEL);
    assert_desk_has(&at, "Untitled", 1, true);
    assert_false(desk_settle(&at).has_quit);
    oct_project_quit(at.project);
    desk_answer(&at, OCT_ASK_SAVE_CHANGES, OCT_ANSWER_YES);
    desk_choose_file(&at, "a");
    desk_answer(&at, OCT_ASK_OVERWRITE, OCT_ANSWER_YES);
    assert_true(desk_settle(&at).has_quit);
    assert_file_has("a.octray", 1);
}

static void a_failed_load_tells_why_and_keeps_the_scene(void **state) {
    open_and_edit("a.octray");
    assert_int_equal(truncate("a.octray", 40), 0);
    oct_project_reload(at.project);
    desk_answer(&at, OCT_ASK_REVERT, OCT_ANSWER_YES);
    assert_contains(desk_expect(&at, OCT_ASK_FAILURE)->text, "cut off");
    assert_int_equal(unlink("a.octray"), 0);
    oct_project_import(at.project, "a.octray");
    assert_contains(desk_expect(&at, OCT_ASK_FAILURE)->text, "a.octray: cannot open: No such");
    oct_project_open(at.project, oct_settings_recent_file(at.settings, 0));
    desk_answer(&at, OCT_ASK_SAVE_CHANGES, OCT_ANSWER_OTHER);
    desk_answer(&at, OCT_ASK_FAILURE, OCT_ANSWER_CANCEL);
    assert_null(oct_settings_recent_file(at.settings, 0));
    assert_desk_has(&at, "a.octray", 9, true);

    const desk other = desk_open("a.octray");
    assert_true(desk_settle(&other).has_quit);
    assert_contains(desk_settle(&other).start_error, "a.octray: cannot open");
    desk_close(&other);
}

static void a_failed_save_tells_why_and_does_not_quit(void **state) {
    open_and_edit("a.octray");
    struct rlimit usual;
    getrlimit(RLIMIT_FSIZE, &usual);
    signal(SIGXFSZ, SIG_IGN);
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){50, usual.rlim_max});
    oct_project_quit(at.project);
    oct_project_answer(at.project, OCT_ANSWER_YES);
    desk_settle(&at);
    setrlimit(RLIMIT_FSIZE, &usual);
    assert_contains(desk_expect(&at, OCT_ASK_FAILURE)->text, "a.octray: cannot write: File too");
    assert_file_has("a.octray", 8);
    desk_answer(&at, OCT_ASK_FAILURE, OCT_ANSWER_OTHER);
    desk_choose_file(&at, "b");
    assert_desk_has(&at, "b.octray", 9, false);
    assert_false(desk_settle(&at).has_quit);
}

// A load from it lasts until the test feeds it.
static int open_from_pipe(void) {
    assert_int_equal(mkfifo("slow.txt", 0600), 0);
    oct_project_open(at.project, "slow.txt");
    assert_string_equal(oct_task_title(oct_project_get_status(at.project).task),
                        "Opening slow.txt");
    return open("slow.txt", O_WRONLY);
}

static void feed(int pipe) {
    static const char voxels[] = "0 0 0 ff0000\n1 0 0 ff0000\n";
    assert_int_equal(write(pipe, voxels, strlen(voxels)), strlen(voxels));
    close(pipe);
}

static void edits_during_a_load_are_not_lost_unasked(void **state) {
    const int pipe = open_from_pipe();
    desk_add_voxel(&at, 5);
    feed(pipe);
    desk_answer(&at, OCT_ASK_SAVE_CHANGES, OCT_ANSWER_YES);
    desk_choose_file(&at, "kept");
    assert_desk_has(&at, "slow.txt", 2, false);
    assert_file_has("kept.octray", 1);
}

static void a_load_is_cancelled_with_no_wait(void **state) {
    const int pipe = open_from_pipe();
    oct_project_cancel(at.project);
    assert_null(oct_project_get_status(at.project).task);
    feed(pipe);
    assert_desk_has(&at, "Untitled", 0, false);
}

static void an_import_is_cancelled_with_no_wait(void **state) {
    assert_int_equal(mkfifo("slow.txt", 0600), 0);
    oct_project_import(at.project, "slow.txt");
    const int pipe = open("slow.txt", O_WRONLY);
    oct_editor_cancel(at.editor);
    assert_desk_has(&at, "Untitled", 0, false);
    feed(pipe);
}

static void drop(const char *const *paths) {
    for (; *paths; paths++)
        oct_project_drop(at.project, *paths);
    oct_project_end_drop(at.project);
}

#define DROP(...) drop((const char *[]){__VA_ARGS__, NULL})

static void a_dropped_file_is_opened_or_imported_as_one_step(void **state) {
    make_cube_file("a.octray", 2);
    write_text("tree.txt", "0 0 0 ff0000\n");
    DROP("a.octray");
    assert_desk_has(&at, "a.octray", 8, false);
    DROP("tree.txt");
    desk_answer(&at, OCT_ASK_OPEN_OR_IMPORT, OCT_ANSWER_OTHER);
    assert_desk_has(&at, "a.octray", 9, true);
    assert_string_equal(oct_editor_scene(at.editor)->layers[1].name, "tree");
    oct_editor_undo(at.editor);
    assert_desk_has(&at, "a.octray", 8, false);
}

static void an_import_comes_in_whole_and_ends_the_selection(void **state) {
    open_and_edit("a.octray");
    oct_editor_select_all(at.editor);
    write_text("tree.txt", "50 0 0 ff0000\n51 0 0 ff0000\n");
    oct_project_import(at.project, "tree.txt");
    assert_desk_has(&at, "a.octray", 11, true);
    assert_false(oct_editor_scene(at.editor)->has_selection);
    oct_editor_undo(at.editor);
    assert_desk_has(&at, "a.octray", 9, true);
    assert_true(oct_editor_scene(at.editor)->has_selection);
}

static void several_dropped_files_are_all_imported_in_order(void **state) {
    write_text("first.txt", "-1 0 0 ff0000\n");
    make_cube_file("cube.stl", 2);
    write_text("last.txt", "-2 0 0 ff0000\n");
    DROP("first.txt", "last.txt");
    desk_answer(&at, OCT_ASK_IMPORT_SEVERAL, OCT_ANSWER_CANCEL);
    assert_desk_has(&at, "Untitled", 0, false);

    DROP("first.txt", "cube.stl", "missing.vox", "last.txt");
    desk_answer(&at, OCT_ASK_IMPORT_SEVERAL, OCT_ANSWER_YES);
    desk_expect(&at, OCT_ASK_MESH_OPTIONS)->mesh.resolution = 10;
    desk_answer(&at, OCT_ASK_MESH_OPTIONS, OCT_ANSWER_YES);
    assert_contains(desk_expect(&at, OCT_ASK_FAILURE)->text, "missing.vox");
    desk_answer(&at, OCT_ASK_FAILURE, OCT_ANSWER_CANCEL);
    assert_desk_has(&at, "Untitled", 1002, true);
    const oct_scene *scene = oct_editor_scene(at.editor);
    const oct_layer *top = &scene->layers[scene->layer_count - 1];
    assert_string_equal(top[0].name, "last");
    assert_string_equal(top[-1].name, "cube");
    assert_string_equal(top[-2].name, "first");
}

static void quitting_asks_before_it_ends_a_render(void **state) {
    desk_add_voxel(&at, 0);
    oct_project_set_rendering(at.project, true);
    oct_project_quit(at.project);
    desk_answer(&at, OCT_ASK_STOP_RENDERING, OCT_ANSWER_CANCEL);
    assert_desk_has(&at, "Untitled", 1, true);
    oct_project_quit(at.project);
    desk_answer(&at, OCT_ASK_STOP_RENDERING, OCT_ANSWER_YES);
    desk_answer(&at, OCT_ASK_SAVE_CHANGES, OCT_ANSWER_CANCEL);

    oct_editor_undo(at.editor);
    oct_project_quit(at.project);
    desk_expect(&at, OCT_ASK_STOP_RENDERING);
    assert_false(desk_settle(&at).has_quit);
    oct_project_set_rendering(at.project, false);
    assert_true(desk_settle(&at).has_quit);
}

static bool says_stop(void *user) {
    return true;
}

static void a_cancel_reaches_the_conversion_of_a_mesh(void **state) {
    make_cube_file("cube.stl", 2);
    oct_error error;
    assert_null(
        oct_scene_load("cube.stl", &(oct_script_options){.context.cancel = {says_stop}}, &error));
    assert_int_equal(error.code, OCTRAY_CANCELLED);
}

static void an_edit_counts_as_lagging_until_it_is_in_the_journal(void **state) {
    assert_true(desk_settle(&at).recovery_lag == 0);
    desk_add_voxel(&at, 0);
    for (int rounds = 0; desk_settle(&at).recovery_lag > 0;)
        be_patient(&rounds);
    assert_true(journal_holds(oct_editor_scene(at.editor)));
}

static void a_changed_default_material_is_saved_and_its_loss_is_told(void **state) {
    open_and_edit("a.octray");
    const oct_material metal = {.metallic = 1, .ior = 1.5F};
    oct_editor_adjust_material(at.editor, "Metallic", 0, &metal);
    oct_editor_end_adjusting(at.editor);
    oct_project_save(at.project);
    oct_project_export(at.project, "a.vox");
    oct_project_export(at.project, "a.txt");
    desk_settle(&at);
    assert_int_equal(oct_project_warning_count(at.project), 1);
    assert_contains(oct_project_warning(at.project, 0), "materials");
    assert_contains(oct_editor_last_message(at.editor)->text,
                    "Exported a.txt: this format does not");
    for (int i = 0; i < 2; i++) {
        oct_project_open(at.project, i ? "a.vox" : "a.octray");
        desk_settle(&at);
        const oct_scene *scene = oct_editor_scene(at.editor);
        oct_value value = 0;
        assert_true(oct_tree_get(&scene->voxels, (oct_point){{20, 0, 0}}, &value));
        assert_true(scene->materials[oct_value_material(value)].metallic == 1);
    }
}

static void a_mesh_asks_for_its_resolution_and_reloads_with_it(void **state) {
    make_cube_file("cube.stl", 2);
    oct_project_open(at.project, NULL);
    desk_choose_file(&at, "cube.stl");
    desk_expect(&at, OCT_ASK_MESH_OPTIONS)->mesh.resolution = 10;
    desk_answer(&at, OCT_ASK_MESH_OPTIONS, OCT_ANSWER_YES);
    assert_desk_has(&at, "cube.stl", 1000, false);
    oct_project_reload(at.project);
    assert_desk_has(&at, "cube.stl", 1000, false);
    assert_int_equal(desk_settle(&at).scene_serial, 2);
}

#define desk_test(test) cmocka_unit_test_setup_teardown(test, set_up, tear_down)

int main(void) {
    const struct CMUnitTest tests[] = {
        desk_test(a_load_is_cancelled_with_no_wait),
        desk_test(an_import_is_cancelled_with_no_wait),
        desk_test(a_cancel_reaches_the_conversion_of_a_mesh),
        desk_test(an_import_comes_in_whole_and_ends_the_selection),
        desk_test(several_dropped_files_are_all_imported_in_order),
        desk_test(quitting_asks_before_it_ends_a_render),
        desk_test(an_edit_counts_as_lagging_until_it_is_in_the_journal),
        desk_test(a_changed_default_material_is_saved_and_its_loss_is_told),
        desk_test(a_native_file_is_saved_in_place),
        desk_test(edits_during_a_save_are_still_unsaved),
        desk_test(a_selection_is_no_change),
        desk_test(saving_never_replaces_an_imported_file),
        desk_test(exporting_asks_before_replacing_and_saves_nothing),
        desk_test(a_file_that_changed_on_disk_is_not_replaced_unasked),
        desk_test(leaving_changes_needs_consent),
        desk_test(a_failed_load_tells_why_and_keeps_the_scene),
        desk_test(a_failed_save_tells_why_and_does_not_quit),
        desk_test(edits_during_a_load_are_not_lost_unasked),
        desk_test(a_dropped_file_is_opened_or_imported_as_one_step),
        desk_test(a_mesh_asks_for_its_resolution_and_reloads_with_it),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
