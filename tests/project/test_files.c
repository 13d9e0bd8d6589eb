#include "api/open.h"
#include "app/editor/commands/commands.h"
#include "fixture.h"
#include "io/format.h"
#include "scene/selection.h"

#include <fcntl.h>
#include <signal.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

static fixture self;

static int set_up(void **state) {
    const int status = home_setup(state);
    self = fixture_open(NULL);
    return status;
}

static int tear_down(void **state) {
    fixture_close(&self);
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
    oct_project_open(self.project, path);
    assert_scene_is(&self, path, 8, false);
    fixture_add_voxel(&self, 20);
    assert_scene_is(&self, path, 9, true);
}

static void a_native_file_is_saved_in_place(void **state) {
    open_and_edit("a.octray");
    oct_project_save(self.project);
    assert_scene_is(&self, "a.octray", 9, false);
    assert_file_has("a.octray", 9);
    assert_string_equal(oct_settings_recent_file(self.settings, 0), in_home("a.octray"));
    oct_editor_undo(self.editor);
    assert_scene_is(&self, "a.octray", 8, true);
    oct_editor_redo(self.editor);
    assert_scene_is(&self, "a.octray", 9, false);
}

static void edits_during_a_save_are_still_unsaved(void **state) {
    open_and_edit("a.octray");
    oct_project_save(self.project);
    fixture_add_voxel(&self, 21);
    assert_scene_is(&self, "a.octray", 10, true);
    assert_file_has("a.octray", 9);
    oct_project_save(self.project);
    fixture_add_voxel(&self, 22);
    oct_project_save(self.project);
    oct_project_quit(self.project);
    assert_true(fixture_settle(&self).has_quit);
    assert_file_has("a.octray", 11);
}

static bool select_a_box(oct_scene *scene, void *data, const oct_context *context,
                         oct_error *error) {
    return oct_select_box(scene, OCT_SELECT_REPLACE, oct_cell_box((oct_point){{0}}, 4), context,
                          error);
}

static void a_selection_is_no_change(void **state) {
    oct_editor_change(self.editor, &(oct_change_desc){"Select", .apply = select_a_box});
    assert_scene_is(&self, "Untitled", 0, false);
    assert_true(oct_editor_scene(self.editor)->has_selection);
}

static void the_open_dialog_lists_the_formats_by_group(void **state) {
    oct_project_open(self.project, NULL);
    const oct_file_filter *filters = fixture_expect(&self, OCT_ASK_FILE)->browser->filters;
    assert_string_equal(filters[0].extensions,
                        ".octray .octdb .vox .bt .binvox .png .txt .obj .glb "
                        ".gltf .ply .stl .fbx .dae .off .3mf .3ds .lua");
    assert_string_equal(filters[2].title, "Voxels (.vox .bt .binvox .txt)");
    fixture_answer(&self, OCT_ASK_FILE, OCT_ANSWER_CANCEL);
}

static void saving_never_replaces_an_imported_file(void **state) {
    open_and_edit("a.vox");
    oct_project_save(self.project);
    assert_string_equal(fixture_expect(&self, OCT_ASK_FILE)->browser->name, "a.octray");
    fixture_choose_file(&self, "a.vox");
    assert_scene_is(&self, "a.vox.octray", 9, false);
    assert_file_has("a.vox", 8);
    assert_file_has("a.vox.octray", 9);

    assert_int_equal(rename("a.vox", "misnamed.octray"), 0);
    oct_project_open(self.project, "misnamed.octray");
    fixture_settle(&self);
    oct_project_save(self.project);
    fixture_answer(&self, OCT_ASK_FILE, OCT_ANSWER_YES);
    fixture_answer(&self, OCT_ASK_OVERWRITE, OCT_ANSWER_CANCEL);
}

static void exporting_asks_before_replacing_and_saves_nothing(void **state) {
    open_and_edit("a.vox");
    oct_project_export(self.project, NULL);
    fixture_choose_file(&self, "a");
    assert_contains(fixture_expect(&self, OCT_ASK_OVERWRITE)->text, "came from it");
    fixture_answer(&self, OCT_ASK_OVERWRITE, OCT_ANSWER_CANCEL);
    assert_file_has("a.vox", 8);
    oct_project_export(self.project, "a.vox");
    fixture_answer(&self, OCT_ASK_OVERWRITE, OCT_ANSWER_YES);
    assert_file_has("a.vox", 9);

    write_text("b.mtl", "another model's");
    oct_project_export(self.project, "b.obj");
    assert_contains(fixture_expect(&self, OCT_ASK_OVERWRITE)->text, "b.mtl already exists");
    oct_project_clear_warnings(self.project);
    oct_project_export(self.project, "b.binvox");
    assert_scene_is(&self, "a.vox", 9, true);
    assert_true(oct_project_warning_count(self.project) > 0);
    assert_contains(oct_project_warning(self.project, 0), "b.binvox: ");
}

static void a_file_that_changed_on_disk_is_not_replaced_unasked(void **state) {
    open_and_edit("a.octray");
    make_cube_file("a.octray", 3);
    oct_project_save(self.project);
    fixture_answer(&self, OCT_ASK_CHANGED_ON_DISK, OCT_ANSWER_CANCEL);
    oct_project_reload(self.project);
    fixture_answer(&self, OCT_ASK_REVERT, OCT_ANSWER_YES);
    assert_scene_is(&self, "a.octray", 27, false);
    assert_true(fixture_settle(&self).is_reloaded);
}

static void leaving_changes_needs_consent(void **state) {
    open_and_edit("a.octray");
    oct_project_new(self.project);
    fixture_answer(&self, OCT_ASK_SAVE_CHANGES, OCT_ANSWER_CANCEL);
    assert_scene_is(&self, "a.octray", 9, true);
    oct_project_new(self.project);
    fixture_answer(&self, OCT_ASK_SAVE_CHANGES, OCT_ANSWER_OTHER);
    assert_scene_is(&self, "Untitled", 0, false);
    assert_file_has("a.octray", 8);

    fixture_add_voxel(&self, 0);
    oct_project_quit(self.project);
    fixture_answer(&self, OCT_ASK_SAVE_CHANGES, OCT_ANSWER_YES);
    fixture_answer(&self, OCT_ASK_FILE, OCT_ANSWER_CANCEL);
    assert_scene_is(&self, "Untitled", 1, true);
    assert_false(fixture_settle(&self).has_quit);
    oct_project_quit(self.project);
    fixture_answer(&self, OCT_ASK_SAVE_CHANGES, OCT_ANSWER_YES);
    fixture_choose_file(&self, "a");
    fixture_answer(&self, OCT_ASK_OVERWRITE, OCT_ANSWER_YES);
    assert_true(fixture_settle(&self).has_quit);
    assert_file_has("a.octray", 1);
}

static void a_failed_load_tells_why_and_keeps_the_scene(void **state) {
    open_and_edit("a.octray");
    assert_int_equal(truncate("a.octray", 40), 0);
    oct_project_reload(self.project);
    fixture_answer(&self, OCT_ASK_REVERT, OCT_ANSWER_YES);
    assert_contains(fixture_expect(&self, OCT_ASK_FAILURE)->text, "cut off");
    assert_int_equal(unlink("a.octray"), 0);
    oct_project_import(self.project, "a.octray");
    assert_contains(fixture_expect(&self, OCT_ASK_FAILURE)->text, "a.octray: cannot open: No such");
    oct_project_open(self.project, oct_settings_recent_file(self.settings, 0));
    fixture_answer(&self, OCT_ASK_SAVE_CHANGES, OCT_ANSWER_OTHER);
    fixture_answer(&self, OCT_ASK_FAILURE, OCT_ANSWER_CANCEL);
    assert_null(oct_settings_recent_file(self.settings, 0));
    assert_scene_is(&self, "a.octray", 9, true);

    const fixture other = fixture_open("a.octray");
    assert_true(fixture_settle(&other).has_quit);
    assert_int_equal(fixture_settle(&other).start_error->code, OCTRAY_NOT_FOUND);
    assert_contains(fixture_settle(&other).start_error->message, "a.octray: cannot open");
    fixture_close(&other);
}

static void a_failed_save_tells_why_and_does_not_quit(void **state) {
    open_and_edit("a.octray");
    struct rlimit usual;
    getrlimit(RLIMIT_FSIZE, &usual);
    signal(SIGXFSZ, SIG_IGN);
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){50, usual.rlim_max});
    oct_project_quit(self.project);
    oct_project_answer(self.project, OCT_ANSWER_YES);
    fixture_settle(&self);
    setrlimit(RLIMIT_FSIZE, &usual);
    assert_contains(fixture_expect(&self, OCT_ASK_FAILURE)->text,
                    "a.octray: cannot write: File too");
    assert_file_has("a.octray", 8);
    fixture_answer(&self, OCT_ASK_FAILURE, OCT_ANSWER_OTHER);
    fixture_choose_file(&self, "b");
    assert_scene_is(&self, "b.octray", 9, false);
    assert_false(fixture_settle(&self).has_quit);
}

// A load from it lasts until the test feeds it.
static int open_from_pipe(void) {
    assert_int_equal(mkfifo("slow.txt", 0600), 0);
    oct_project_open(self.project, "slow.txt");
    assert_string_equal(oct_task_title(oct_project_get_status(self.project).task),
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
    fixture_add_voxel(&self, 5);
    feed(pipe);
    fixture_answer(&self, OCT_ASK_SAVE_CHANGES, OCT_ANSWER_YES);
    fixture_choose_file(&self, "kept");
    assert_scene_is(&self, "slow.txt", 2, false);
    assert_file_has("kept.octray", 1);
}

static void a_load_is_cancelled_with_no_wait(void **state) {
    const int pipe = open_from_pipe();
    oct_project_cancel(self.project);
    assert_null(oct_project_get_status(self.project).task);
    feed(pipe);
    assert_scene_is(&self, "Untitled", 0, false);
}

static void an_import_is_cancelled_with_no_wait(void **state) {
    assert_int_equal(mkfifo("slow.txt", 0600), 0);
    oct_project_import(self.project, "slow.txt");
    const int pipe = open("slow.txt", O_WRONLY);
    oct_editor_cancel(self.editor);
    assert_scene_is(&self, "Untitled", 0, false);
    feed(pipe);
}

static void drop(const char *const *paths) {
    for (; *paths; paths++)
        oct_project_drop(self.project, *paths);
    oct_project_end_drop(self.project);
}

#define DROP(...) drop((const char *[]){__VA_ARGS__, NULL})

static void a_dropped_file_is_opened_or_imported_as_one_step(void **state) {
    make_cube_file("a.octray", 2);
    write_text("tree.txt", "0 0 0 ff0000\n");
    DROP("a.octray");
    assert_scene_is(&self, "a.octray", 8, false);
    DROP("tree.txt");
    fixture_answer(&self, OCT_ASK_OPEN_OR_IMPORT, OCT_ANSWER_OTHER);
    assert_scene_is(&self, "a.octray", 9, true);
    assert_string_equal(oct_editor_scene(self.editor)->layers[1].name, "tree");
    oct_editor_undo(self.editor);
    assert_scene_is(&self, "a.octray", 8, false);
}

static void an_import_comes_in_whole_and_ends_the_selection(void **state) {
    open_and_edit("a.octray");
    oct_editor_select_all(self.editor);
    write_text("tree.txt", "50 0 0 ff0000\n51 0 0 ff0000\n");
    oct_project_import(self.project, "tree.txt");
    assert_scene_is(&self, "a.octray", 11, true);
    assert_false(oct_editor_scene(self.editor)->has_selection);
    oct_editor_undo(self.editor);
    assert_scene_is(&self, "a.octray", 9, true);
    assert_true(oct_editor_scene(self.editor)->has_selection);
}

static void several_dropped_files_are_all_imported_in_order(void **state) {
    write_text("first.txt", "-1 0 0 ff0000\n");
    make_cube_file("cube.stl", 2);
    write_text("last.txt", "-2 0 0 ff0000\n");
    DROP("first.txt", "last.txt");
    fixture_answer(&self, OCT_ASK_IMPORT_SEVERAL, OCT_ANSWER_CANCEL);
    assert_scene_is(&self, "Untitled", 0, false);

    DROP("first.txt", "cube.stl", "missing.vox", "last.txt");
    fixture_answer(&self, OCT_ASK_IMPORT_SEVERAL, OCT_ANSWER_YES);
    fixture_expect(&self, OCT_ASK_MESH_OPTIONS)->mesh.resolution = 10;
    fixture_answer(&self, OCT_ASK_MESH_OPTIONS, OCT_ANSWER_YES);
    assert_contains(fixture_expect(&self, OCT_ASK_FAILURE)->text, "missing.vox");
    fixture_answer(&self, OCT_ASK_FAILURE, OCT_ANSWER_CANCEL);
    assert_scene_is(&self, "Untitled", 1002, true);
    const oct_scene *scene = oct_editor_scene(self.editor);
    const oct_layer *top = &scene->layers[scene->layer_count - 1];
    assert_string_equal(top[0].name, "last");
    assert_string_equal(top[-1].name, "cube");
    assert_string_equal(top[-2].name, "first");
}

static void quitting_asks_before_it_ends_a_render(void **state) {
    fixture_add_voxel(&self, 0);
    oct_project_set_rendering(self.project, true);
    oct_project_quit(self.project);
    fixture_answer(&self, OCT_ASK_STOP_RENDERING, OCT_ANSWER_CANCEL);
    assert_scene_is(&self, "Untitled", 1, true);
    oct_project_quit(self.project);
    fixture_answer(&self, OCT_ASK_STOP_RENDERING, OCT_ANSWER_YES);
    fixture_answer(&self, OCT_ASK_SAVE_CHANGES, OCT_ANSWER_CANCEL);

    oct_editor_undo(self.editor);
    oct_project_quit(self.project);
    fixture_expect(&self, OCT_ASK_STOP_RENDERING);
    assert_false(fixture_settle(&self).has_quit);
    oct_project_set_rendering(self.project, false);
    assert_true(fixture_settle(&self).has_quit);
}

static bool says_stop(void *user) {
    return true;
}

static void a_cancel_reaches_the_conversion_of_a_mesh(void **state) {
    make_cube_file("cube.stl", 2);
    oct_error error;
    assert_null(oct_scene_load(
        "cube.stl", &(oct_open_options){.context.cancel.is_requested = says_stop}, &error));
    assert_int_equal(error.code, OCTRAY_CANCELLED);
}

static void an_edit_counts_as_lagging_until_it_is_in_the_journal(void **state) {
    assert_true(fixture_settle(&self).recovery_lag == 0);
    fixture_add_voxel(&self, 0);
    for (int rounds = 0; fixture_settle(&self).recovery_lag > 0;)
        sleep_before_retry(&rounds);
    assert_true(journal_holds(oct_editor_scene(self.editor)));
}

static void a_changed_default_material_is_saved_and_its_loss_is_told(void **state) {
    open_and_edit("a.octray");
    const oct_material metal = OCT_MATERIAL_WITH(.metallic = 1);
    oct_editor_adjust_material(self.editor, "Metallic", 0, &metal);
    oct_editor_end_adjusting(self.editor);
    oct_project_save(self.project);
    oct_project_export(self.project, "a.vox");
    oct_project_export(self.project, "a.txt");
    fixture_settle(&self);
    assert_int_equal(oct_project_warning_count(self.project), 1);
    assert_contains(oct_project_warning(self.project, 0), "materials");
    assert_contains(oct_editor_last_message(self.editor)->text,
                    "Exported a.txt: this format does not");
    for (int i = 0; i < 2; i++) {
        oct_project_open(self.project, i ? "a.vox" : "a.octray");
        fixture_settle(&self);
        const oct_scene *scene = oct_editor_scene(self.editor);
        oct_value value = 0;
        assert_true(oct_tree_get(&scene->voxels, (oct_point){{20, 0, 0}}, &value));
        assert_true(scene->materials[oct_value_material(value)].metallic == 1);
    }
}

static void a_mesh_asks_for_its_resolution_and_reloads_with_it(void **state) {
    make_cube_file("cube.stl", 2);
    oct_project_open(self.project, NULL);
    fixture_choose_file(&self, "cube.stl");
    fixture_expect(&self, OCT_ASK_MESH_OPTIONS)->mesh.resolution = 10;
    fixture_answer(&self, OCT_ASK_MESH_OPTIONS, OCT_ANSWER_YES);
    assert_scene_is(&self, "cube.stl", 1000, false);
    oct_project_reload(self.project);
    assert_scene_is(&self, "cube.stl", 1000, false);
    assert_int_equal(fixture_settle(&self).scene_serial, 2);
}

#define fixture_test(test) cmocka_unit_test_setup_teardown(test, set_up, tear_down)

int main(void) {
    const struct CMUnitTest tests[] = {
        fixture_test(a_load_is_cancelled_with_no_wait),
        fixture_test(an_import_is_cancelled_with_no_wait),
        fixture_test(a_cancel_reaches_the_conversion_of_a_mesh),
        fixture_test(an_import_comes_in_whole_and_ends_the_selection),
        fixture_test(several_dropped_files_are_all_imported_in_order),
        fixture_test(quitting_asks_before_it_ends_a_render),
        fixture_test(an_edit_counts_as_lagging_until_it_is_in_the_journal),
        fixture_test(a_changed_default_material_is_saved_and_its_loss_is_told),
        fixture_test(a_native_file_is_saved_in_place),
        fixture_test(edits_during_a_save_are_still_unsaved),
        fixture_test(a_selection_is_no_change),
        fixture_test(the_open_dialog_lists_the_formats_by_group),
        fixture_test(saving_never_replaces_an_imported_file),
        fixture_test(exporting_asks_before_replacing_and_saves_nothing),
        fixture_test(a_file_that_changed_on_disk_is_not_replaced_unasked),
        fixture_test(leaving_changes_needs_consent),
        fixture_test(a_failed_load_tells_why_and_keeps_the_scene),
        fixture_test(a_failed_save_tells_why_and_does_not_quit),
        fixture_test(edits_during_a_load_are_not_lost_unasked),
        fixture_test(a_dropped_file_is_opened_or_imported_as_one_step),
        fixture_test(a_mesh_asks_for_its_resolution_and_reloads_with_it),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
