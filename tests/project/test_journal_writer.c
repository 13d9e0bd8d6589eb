#include "app/project/journal/writer.h"

#include "api/open.h"
#include "home.h"
#include "io/format.h"

#include <stdio.h>
#include <unistd.h>

#define TEMPORARIES "state/octray/recovery/*.partial"

static oct_journal_writer writer;
static oct_shared_scene *shared;

static int set_up(void **state) {
    oct_scene *empty;
    assert_ok(empty = oct_scene_load(NULL, NULL, &error));
    assert_ok(shared = oct_shared_scene_adopt(empty, &error));
    writer = (oct_journal_writer){0};
    return home_setup(state);
}

static int tear_down(void **state) {
    oct_journal_writer_close(&writer);
    oct_shared_scene_release(shared);
    return home_teardown(state);
}

static oct_scene *next_scene(void) {
    oct_shared_scene *copy;
    assert_ok(copy = oct_shared_scene_copy(&shared->scene, &error));
    oct_shared_scene_replace(&shared, copy);
    return &shared->scene;
}

static void record(void) {
    assert_ok(oct_journal_writer_record(&writer, shared, &error));
}

static uint64_t journal_bytes(void) {
    return oct_file_stamp_of(only_file(JOURNALS)).size;
}

static void finish_compacting(void) {
    for (int rounds = 0; count_files(TEMPORARIES) > 0; sleep_before_retry(&rounds))
        oct_journal_writer_compact(&writer);
}

static void edits_to_a_large_file_are_safe_before_it_has_been_copied(void **state) {
    add_noise(&shared->scene, (oct_point){{0}}, 104);
    assert_ok(oct_scene_write(&shared->scene, "large.octray", NULL, &error));
    oct_journal_writer_start_from(
        &writer, &(oct_journal_base){
                     oct_shared_scene_retain(shared),
                     .origin = {"large.octray", .stamp = oct_file_stamp_of("large.octray")}});
    assert_ok(oct_journal_writer_record(&writer, NULL, &error));
    assert_int_equal(count_files("state"), 0);

    add_cube(next_scene(), (oct_point){{5, 5, 5}}, 1, 1);
    record();
    oct_journal_writer_compact(&writer);
    assert_int_equal(count_files(TEMPORARIES), 1);
    add_cube(next_scene(), (oct_point){{-9, 5, 5}}, 2, 1);
    record();
    assert_in_range(journal_bytes(), 1, 3000);
    assert_true(journal_holds(&shared->scene));

    finish_compacting();
    assert_int_equal(unlink("large.octray"), 0);
    add_cube(next_scene(), (oct_point){{50, 5, 5}}, 2, 1);
    record();
    assert_true(journal_holds(&shared->scene));
}

static void the_journal_stays_in_proportion_to_the_scene(void **state) {
    enum { SIZE = 40, SCENE_BYTES = 5 * SIZE * SIZE * SIZE };
    for (int round = 0; round < 16; round++) {
        oct_scene *scene = next_scene();
        oct_scene_reset(scene);
        add_noise(scene, (oct_point){{round, 0, 0}}, SIZE);
        record();
        oct_journal_writer_compact(&writer);
        finish_compacting();
        assert_in_range(journal_bytes(), 1, 2 * SCENE_BYTES + (1 << 20));
    }
    assert_true(journal_holds(&shared->scene));
}

static void a_deleted_journal_is_begun_again_and_a_needless_one_removed(void **state) {
    add_cube(&shared->scene, (oct_point){{0}}, 1, 1);
    record();
    assert_int_equal(unlink(only_file(JOURNALS)), 0);
    add_cube(next_scene(), (oct_point){{9, 0, 0}}, 1, 1);
    record();
    assert_true(journal_holds(&shared->scene));
    assert_ok(oct_journal_writer_record(&writer, NULL, &error));
    assert_int_equal(count_files("state/octray/recovery/*"), 0);
}

static void only_the_files_of_dead_editors_are_orphans(void **state) {
    record();
    oct_journal_file temporary, orphans[OCT_MAX_ORPHANS];
    assert_ok(oct_journal_file_create(&temporary, &error));
    assert_int_equal(oct_journal_lock_orphans(orphans, NULL), 0);
    assert_int_equal(count_files(TEMPORARIES), 1);

    oct_journal_file_close(&temporary);
    oct_journal_writer_close(&writer);
    writer = (oct_journal_writer){0};
    assert_int_equal(oct_journal_lock_orphans(orphans, NULL), 1);
    assert_int_equal(count_files(TEMPORARIES), 0);
    temporary = orphans[0];
    assert_int_equal(oct_journal_lock_orphans(orphans, NULL), 0);
    oct_journal_file_close(&temporary);
}

#define writer_test(test) cmocka_unit_test_setup_teardown(test, set_up, tear_down)

int main(void) {
    const struct CMUnitTest tests[] = {
        writer_test(edits_to_a_large_file_are_safe_before_it_has_been_copied),
        writer_test(the_journal_stays_in_proportion_to_the_scene),
        writer_test(a_deleted_journal_is_begun_again_and_a_needless_one_removed),
        writer_test(only_the_files_of_dead_editors_are_orphans),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
