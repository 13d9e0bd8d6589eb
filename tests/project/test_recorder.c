#include "app/project/journal/recorder.h"

#include "api/open.h"
#include "home.h"
#include "io/format.h"

#include <stdio.h>
#include <unistd.h>

#define DRAFTS "state/octray/recovery/*.partial"

static oct_recorder *recorder;
static oct_held_scene *held;

static int set_up(void **state) {
    oct_scene *empty;
    assert_ok(empty = oct_scene_load(NULL, NULL, &error));
    assert_ok(held = oct_held_scene_adopt(empty, &error));
    assert_ok(recorder = oct_recorder_create((oct_waker){0}, NULL, &error));
    return home_setup(state);
}

static int tear_down(void **state) {
    oct_recorder_destroy(recorder);
    oct_held_scene_release(held);
    return home_teardown(state);
}

static oct_scene *next_scene(void) {
    oct_held_scene *copy;
    assert_ok(copy = oct_held_scene_copy(held, &error));
    oct_held_scene_replace(&held, copy);
    return &held->scene;
}

static void record(void) {
    assert_ok(oct_recorder_record(recorder, held, &error));
}

static uint64_t journal_bytes(void) {
    return oct_stamp_of(only_file(JOURNALS)).size;
}

static void finish_compacting(void) {
    for (int rounds = 0; count_files(DRAFTS) > 0; be_patient(&rounds))
        oct_recorder_tend(recorder);
}

static void edits_to_a_large_file_are_safe_before_it_has_been_copied(void **state) {
    add_noise(&held->scene, (oct_point){{0}}, 104);
    assert_ok(oct_scene_write(&held->scene, "large.octray", NULL, &error));
    oct_recorder_start_from(
        recorder,
        &(oct_journal_base){oct_held_scene_retain(held),
                            .origin = {"large.octray", .stamp = oct_stamp_of("large.octray")}});
    assert_ok(oct_recorder_record(recorder, NULL, &error));
    assert_int_equal(count_files("state"), 0);

    add_cube(next_scene(), (oct_point){{5, 5, 5}}, 1, 1);
    record();
    oct_recorder_tend(recorder);
    assert_int_equal(count_files(DRAFTS), 1);
    add_cube(next_scene(), (oct_point){{-9, 5, 5}}, 2, 1);
    record();
    assert_in_range(journal_bytes(), 1, 3000);
    assert_true(journal_holds(&held->scene));

    finish_compacting();
    assert_int_equal(unlink("large.octray"), 0);
    add_cube(next_scene(), (oct_point){{50, 5, 5}}, 2, 1);
    record();
    assert_true(journal_holds(&held->scene));
}

static void the_journal_stays_in_proportion_to_the_scene(void **state) {
    enum { SIZE = 40, SCENE_BYTES = 5 * SIZE * SIZE * SIZE };
    for (int round = 0; round < 16; round++) {
        oct_scene *scene = next_scene();
        oct_pool *pool = scene->voxels.pool;
        oct_scene_release(scene);
        oct_scene_init(scene, pool);
        add_noise(scene, (oct_point){{round, 0, 0}}, SIZE);
        record();
        oct_recorder_tend(recorder);
        finish_compacting();
        assert_in_range(journal_bytes(), 1, 2 * SCENE_BYTES + (1 << 20));
    }
    assert_true(journal_holds(&held->scene));
}

static void a_deleted_journal_is_begun_again_and_a_needless_one_removed(void **state) {
    add_cube(&held->scene, (oct_point){{0}}, 1, 1);
    record();
    assert_int_equal(unlink(only_file(JOURNALS)), 0);
    add_cube(next_scene(), (oct_point){{9, 0, 0}}, 1, 1);
    record();
    assert_true(journal_holds(&held->scene));
    assert_ok(oct_recorder_record(recorder, NULL, &error));
    assert_int_equal(count_files("state/octray/recovery/*"), 0);
}

static void only_the_files_of_dead_editors_are_claimed(void **state) {
    record();
    oct_journal_file draft, claims[OCT_MAX_CLAIMS];
    assert_ok(oct_journal_file_create(&draft, &error));
    assert_int_equal(oct_journal_files_claim(claims), 0);
    assert_int_equal(count_files(DRAFTS), 1);

    oct_journal_file_close(&draft);
    oct_recorder_destroy(recorder);
    assert_ok(recorder = oct_recorder_create((oct_waker){0}, NULL, &error));
    assert_int_equal(oct_journal_files_claim(claims), 1);
    assert_int_equal(count_files(DRAFTS), 0);
    draft = claims[0];
    assert_int_equal(oct_journal_files_claim(claims), 0);
    oct_journal_file_close(&draft);
}

#define recorder_test(test) cmocka_unit_test_setup_teardown(test, set_up, tear_down)

int main(void) {
    const struct CMUnitTest tests[] = {
        recorder_test(edits_to_a_large_file_are_safe_before_it_has_been_copied),
        recorder_test(the_journal_stays_in_proportion_to_the_scene),
        recorder_test(a_deleted_journal_is_begun_again_and_a_needless_one_removed),
        recorder_test(only_the_files_of_dead_editors_are_claimed),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
