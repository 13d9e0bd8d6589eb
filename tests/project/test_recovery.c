#include "api/open.h"
#include "app/project/file_job_queue.h"
#include "fixture.h"
#include "io/format.h"
#include "io/native_scene.h"
#include "support/files.h"

#include <fcntl.h>
#include <math.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/file.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

static void wait_for_autosave(const fixture *self) {
    for (int rounds = 0; !journal_holds(oct_editor_scene(self->editor));)
        sleep_before_retry(&rounds);
}

// Kills an editor in another process, once `prepare` is over. Then `go_on` may be under way.
static void kill_editor(const char *path, void (*prepare)(const fixture *self),
                        void (*go_on)(const fixture *self)) {
    int ends[2];
    assert_int_equal(pipe(ends), 0);
    fflush(NULL);
    const pid_t child = fork();
    assert_true(child >= 0);
    if (child == 0) {
        prctl(PR_SET_PDEATHSIG, SIGKILL);
        setenv("CMOCKA_TEST_ABORT", "1", 1);
        signal(SIGABRT, SIG_DFL);
        const fixture self = fixture_open(path);
        prepare(&self);
        assert_int_equal(write(ends[1], "", 1), 1);
        if (go_on)
            go_on(&self);
        for (;;)
            pause();
    }
    close(ends[1]);
    assert_int_equal(read(ends[0], (char[1]){0}, 1), 1);
    close(ends[0]);
    int status = 0;
    assert_int_equal(kill(child, SIGKILL), 0);
    assert_int_equal(waitpid(child, &status, 0), child);
    assert_int_equal(WTERMSIG(status), SIGKILL);
}

static bool make_native_scene(oct_scene *scene, void *data, const oct_context *context,
                              oct_error *error) {
    native_scene_make(scene);
    return true;
}

static void make_everything(const fixture *self) {
    fixture_add_voxel(self, 100);
    wait_for_autosave(self);
    oct_editor_change(self->editor, &(oct_change_desc){"Make", .apply = make_native_scene});
    fixture_settle(self);
    wait_for_autosave(self);
}

static void layers_materials_lights_and_cameras_survive_a_kill(void **state) {
    kill_editor(NULL, make_everything, NULL);
    const fixture self = fixture_open(NULL);
    const oct_question *question = fixture_expect(&self, OCT_ASK_RECOVER);
    assert_int_equal(question->offer_count, 1);
    assert_string_equal(question->offers[0].name, "Untitled");
    assert_null(question->offers[0].damage);
    const uint64_t voxel_count = question->offers[0].voxel_count;
    fixture_answer(&self, OCT_ASK_RECOVER, OCT_ANSWER_YES);
    assert_scene_is(&self, "Untitled", voxel_count, true);
    assert_is_native_scene(oct_editor_scene(self.editor));
    oct_project_save_as(self.project, "kept");
    fixture_settle(&self);
    fixture_close(&self);
    assert_int_equal(count_files("state/octray/recovery/*"), 0);
}

enum { SIZE = 104, VOLUME = SIZE * SIZE * SIZE };

static void add_first(const fixture *self) {
    fixture_add_voxel(self, -1);
    for (int rounds = 0; count_files(JOURNALS) == 0;)
        sleep_before_retry(&rounds);
}

static void recover_and_add(const fixture *self) {
    fixture_answer(self, OCT_ASK_RECOVER, OCT_ANSWER_YES);
    fixture_add_voxel(self, -2);
    wait_for_autosave(self);
}

static void add_a_row(const fixture *self) {
    for (int x = -3; x > -100000; x--)
        fixture_add_voxel(self, x);
}

static void a_large_file_survives_a_kill_just_after_opening_and_again_after_recovery(void **state) {
    oct_scene *scene;
    assert_ok(scene = oct_scene_load(NULL, NULL, &error));
    add_noise(scene, (oct_point){{0}}, SIZE);
    assert_ok(oct_scene_write(scene, "large.octray", NULL, &error));
    kill_editor("large.octray", add_first, NULL);
    kill_editor(NULL, recover_and_add, add_a_row);

    const fixture self = fixture_open("large.octray");
    assert_string_equal(fixture_expect(&self, OCT_ASK_RECOVER)->offers[0].path,
                        in_home("large.octray"));
    fixture_answer(&self, OCT_ASK_RECOVER, OCT_ANSWER_YES);
    const oct_scene *back = oct_editor_scene(self.editor);
    const int added = (int)(oct_tree_voxel_count(&back->voxels) - VOLUME);
    assert_true(added >= 2);
    for (int x = -added; x < 0; x++)
        add_cube(scene, (oct_point){{x, 0, 0}}, 1, 0x204060);
    assert_true(scenes_are_equal(back, scene));
    oct_scene_unload(scene);
    oct_project_save(self.project);
    assert_scene_is(&self, "large.octray", VOLUME + (uint64_t)added, false);
    fixture_close(&self);
}

// As when the display goes away.
static void leave_work(int voxel_count) {
    const fixture self = fixture_open(NULL);
    oct_project_answer(self.project, OCT_ANSWER_CANCEL);
    for (int x = 0; x < voxel_count; x++)
        fixture_add_voxel(&self, x);
    fixture_close(&self);
}

// The start does not wait for it, and its work is offered once its lock is free.
static void an_editor_that_is_still_dying_is_waited_for(void **state) {
    leave_work(3);
    const int lock = open(only_file(JOURNALS), O_RDONLY);
    assert_int_equal(flock(lock, LOCK_EX), 0);
    const fixture self = fixture_open(NULL);
    fixture_settle(&self);
    assert_null(oct_project_question(self.project));
    close(lock);
    assert_int_equal(oct_task_wait(self.project->lock_retry, INFINITY), OCT_TASK_DONE);
    assert_int_equal(fixture_expect(&self, OCT_ASK_RECOVER)->offers[0].voxel_count, 3);
    fixture_close(&self);
}

static void two_editors_leave_each_other_alone(void **state) {
    const fixture first = fixture_open(NULL);
    fixture_add_voxel(&first, 0);
    wait_for_autosave(&first);
    const fixture second = fixture_open(NULL);
    assert_scene_is(&second, "Untitled", 0, false);
    fixture_add_voxel(&second, 7);
    oct_project_quit(second.project);
    fixture_answer(&second, OCT_ASK_SAVE_CHANGES, OCT_ANSWER_OTHER);
    fixture_close(&second);
    assert_true(journal_holds(oct_editor_scene(first.editor)));

    leave_work(3);
    oct_project_offer_recovery(first.project);
    assert_int_equal(fixture_expect(&first, OCT_ASK_RECOVER)->offer_count, 1);
    const fixture third = fixture_open(NULL);
    assert_scene_is(&third, "Untitled", 0, false);
    fixture_close(&third);
    fixture_answer(&first, OCT_ASK_RECOVER, OCT_ANSWER_YES);
    fixture_answer(&first, OCT_ASK_SAVE_CHANGES, OCT_ANSWER_OTHER);
    assert_scene_is(&first, "Untitled", 3, true);
    fixture_close(&first);
    assert_int_equal(count_files(JOURNALS), 1);
}

static void choose_offer(const fixture *self, uint64_t voxel_count, oct_answer answer) {
    oct_question *question = fixture_expect(self, OCT_ASK_RECOVER);
    while (question->offers[question->chosen_offer].voxel_count != voxel_count)
        assert_true(++question->chosen_offer < question->offer_count);
    fixture_answer(self, OCT_ASK_RECOVER, answer);
}

static void work_is_offered_until_it_is_discarded(void **state) {
    leave_work(1);
    leave_work(2);
    write_text("state/octray/recovery/junk.journal", "not a journal");
    const fixture self = fixture_open(NULL);
    assert_int_equal(fixture_expect(&self, OCT_ASK_RECOVER)->offer_count, 3);
    choose_offer(&self, 1, OCT_ANSWER_OTHER);
    choose_offer(&self, 0, OCT_ANSWER_YES);
    assert_contains(fixture_expect(&self, OCT_ASK_FAILURE)->text, "junk.journal: ");
    assert_int_equal(count_files(JOURNALS), 2);
    oct_project_offer_recovery(self.project);
    choose_offer(&self, 2, OCT_ANSWER_YES);
    assert_scene_is(&self, "Untitled", 2, true);
    fixture_close(&self);
}

static void a_partly_recovered_scene_does_not_replace_its_file_unasked(void **state) {
    fixture self = fixture_open(NULL);
    oct_project_save_as(self.project, "a.octray");
    fixture_settle(&self);
    for (int x = 0; x < 2; x++) {
        fixture_add_voxel(&self, x);
        wait_for_autosave(&self);
    }
    fixture_close(&self);
    size_t size;
    char *bytes = read_file(only_file(JOURNALS), &size);
    bytes[size - 30] ^= 1;
    assert_ok(write_file_bytes(only_file(JOURNALS), bytes, size, &error));
    free(bytes);

    self = fixture_open(NULL);
    assert_contains(fixture_expect(&self, OCT_ASK_RECOVER)->offers[0].damage, "checksum");
    fixture_answer(&self, OCT_ASK_RECOVER, OCT_ANSWER_YES);
    assert_scene_is(&self, "a.octray", 1, true);
    assert_contains(oct_project_warning(self.project, 0), "some edits could not be recovered");
    oct_project_save(self.project);
    fixture_expect(&self, OCT_ASK_FILE);
    fixture_close(&self);
}

static void an_unwritable_folder_is_reported_until_it_is_mended(void **state) {
    write_text("state", "a file in the folder's way");
    const fixture self = fixture_open(NULL);
    fixture_add_voxel(&self, 0);
    for (int rounds = 0; !fixture_settle(&self).recovery_problem;)
        sleep_before_retry(&rounds);
    assert_contains(fixture_settle(&self).recovery_problem, "Not a directory");
    assert_contains(oct_project_warning(self.project, 0), "edits are not being kept for recovery");
    assert_int_equal(unlink("state"), 0);
    for (int rounds = 0; fixture_settle(&self).recovery_problem;)
        sleep_before_retry(&rounds);
    assert_true(journal_holds(oct_editor_scene(self.editor)));
    oct_editor_undo(self.editor);
    fixture_settle(&self);
    fixture_close(&self);
    assert_int_equal(count_files(JOURNALS), 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        // Those that fork come first, while there are no threads.
        home_test(layers_materials_lights_and_cameras_survive_a_kill),
        home_test(a_large_file_survives_a_kill_just_after_opening_and_again_after_recovery),
        home_test(an_editor_that_is_still_dying_is_waited_for),
        home_test(two_editors_leave_each_other_alone),
        home_test(work_is_offered_until_it_is_discarded),
        home_test(a_partly_recovered_scene_does_not_replace_its_file_unasked),
        home_test(an_unwritable_folder_is_reported_until_it_is_mended),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
