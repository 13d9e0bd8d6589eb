// Rendering under mpirun, over shared memory and loopback only.
#include "cli/program.h"

#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

// The time limit turns a hang into a failure, and leaves no rank behind.
#define ON_THIS_MACHINE                                                                            \
    "--mca pml ob1 --mca btl self,vader --mca oob_tcp_if_include lo --mca plm isolated "           \
    "--oversubscribe --bind-to none --allow-run-as-root --timeout 240 "
// 4 by 3 tiles, of which the last are cut short.
#define TILED "--size 203x141 --samples 3 "
#define SMALL "--size 40x30 --samples 2 "
#define ENDLESS "octray render cube.lua --samples 1000000 --threads 1 "

// MPI's libraries have no frame pointers, and unload the plug-ins that leak. Telling their leaks
// from ours makes a sanitized job many times slower, so only some tests do.
static void look_for_leaks(void) {
    setenv("LSAN_OPTIONS",
           "suppressions='" MPI_LEAKS "':print_suppressions=0:fast_unwind_on_malloc=0", 1);
}

static int enter_scene_folder(void **state) {
    setenv("LSAN_OPTIONS", "detect_leaks=0", 1);
    if (enter_folder(state) != 0)
        return -1;
    write_text("scene.lua",
               "print('loaded')\n"
               "box{ from = {0,0,0}, to = {20,6,12}, color = '#c04020' }\n"
               "sphere{ at = {6,-8,6}, radius = 6, color = '#c0e0ff', material = 'glass' }\n"
               "box{ from = {15,-8,0}, to = {19,-4,4}, color = '#ffd080', material = 'emissive' }");
    return 0;
}

#define ranks_test(function)                                                                       \
    cmocka_unit_test_setup_teardown(function, enter_scene_folder, leave_folder)

static pid_t start_job(const char *job) {
    char arguments[1024];
    snprintf(arguments, sizeof arguments, ON_THIS_MACHINE "%s", job);
    return start_program(MPIEXEC, arguments, "/dev/null", "stdout", "stderr");
}

static void expect_end(pid_t job, int status) {
    const int found = wait_for(job);
    if (found != status || strstr(text_of("stderr"), "Sanitizer"))
        fail_msg("status %d, not %d: %s", found, status, text_of("stderr"));
}

OCT_PRINTF(2) static void expect_job(int status, const char *format, ...) {
    char job[768];
    va_list values;
    va_start(values, format);
    vsnprintf(job, sizeof job, format, values);
    va_end(values);
    expect_end(start_job(job), status);
}

// Rank 0 runs in this folder, and two more in `other`.
static void expect_split_job(int status, const char *arguments) {
    expect_job(status, "-n 1 octray render %s : -n 2 -wdir other octray render %s", arguments,
               arguments);
}

static void expect_once(const char *text) {
    const char *all = text_of("stderr"), *first = strstr(all, text);
    if (!first || strstr(first + 1, text))
        fail_msg("\"%s\" is not there once: %s", text, all);
}

static void expect_one_error(const char *text) {
    expect_once("octray: error: ");
    expect_once(text);
}

static void expect_equal_frames(const char *a, const char *b, int count, const char *extension) {
    for (int frame = 0; frame < count; frame++) {
        char first[64], second[64];
        snprintf(first, sizeof first, "%s/%d.%s", a, frame, extension);
        snprintf(second, sizeof second, "%s/%d.%s", b, frame, extension);
        assert_true(files_are_equal(first, second));
    }
}

// ---- The same pictures

static void tiles_make_the_same_file(void **state) {
    expect_status(0, "convert scene.lua scene.octdb");
    static const struct {
        int ranks;
        const char *options, *extension;
    } cases[] = {
        {2, "scene.lua --threads 1 --bit-depth 16", "png"},
        {3, "scene.lua --threads 2 --seed 5 --aperture 1", "hdr"},
        {3, "scene.lua --threads 1 --transparent --bit-depth 16", "png"},
        {2, "scene.lua --threads 3 --no-denoise", "hdr"},
        {3, "scene.octdb --threads 2 --bit-depth 16", "png"},
        {2, "scene.lua --threads 1 --mode preview --transparent", "png"},
        {3, "scene.lua --threads 1 --mode depth --samples 1", "hdr"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        const char *options = cases[i].options, *extension = cases[i].extension;
        expect_status(0, "render " TILED "%s -o alone/#.%s --turntable 1", options, extension);
        expect_job(0, "-n %d octray render " TILED "%s -o shared/#.%s --turntable 1",
                   cases[i].ranks, options, extension);
        expect_once(cases[i].ranks == 2 ? "on 2 ranks" : "on 3 ranks");
        expect_equal_frames("alone", "shared", 1, extension);
    }
}

static void ranks_may_have_different_vector_code(void **state) {
    expect_status(0, "render scene.lua " TILED "-o sky.hdr");
#define JOB "render scene.lua " TILED "--threads 1 --sky sky.hdr -o "
    expect_status(0, JOB "alone.hdr");
    expect_job(0, "-n 1 octray " JOB "shared.hdr : "
                  "-n 1 env OCTRAY_KERNEL=plain octray " JOB "shared.hdr");
#undef JOB
    expect_once("on 2 ranks");
    assert_true(files_are_equal("alone.hdr", "shared.hdr"));
}

static void a_time_budget_gives_the_picture_of_its_samples(void **state) {
    look_for_leaks();
    // Time enough for all 9, which then come in three passes.
    expect_job(0, "-n 3 octray render scene.lua " TILED "--samples 9 --time 1e6 -o shared.hdr");
    expect_once("loaded");
    expect_status(0, "render scene.lua " TILED "--samples 9 -o alone.hdr");
    assert_true(files_are_equal("alone.hdr", "shared.hdr"));
}

static void more_ranks_than_tiles_is_no_trouble(void **state) {
    expect_job(0, "-n 3 octray render scene.lua " SMALL "-o /dev/stdout");
    assert_int_equal(rename("stdout", "shared.png"), 0);
    expect_status(0, "render scene.lua " SMALL "-o alone.png");
    const picture alone = *picture_of("alone.png");
    assert_memory_equal(picture_of("shared.png"), &alone, sizeof alone);
}

static void frames_make_the_same_files(void **state) {
    expect_status(0, "render scene.lua " SMALL "--transparent --turntable 9 -o alone/#.png");
    expect_job(0, "-n 3 octray render scene.lua " SMALL "--transparent --turntable 9 -o 3/#.png");
    expect_text_in("stderr", "by rank 0");
    expect_text_in("stderr", "by rank 1");
    expect_text_in("stderr", "by rank 2");
    expect_once("loaded");
    expect_equal_frames("alone", "3", 9, "png");

    expect_status(0, "convert scene.lua scene.octdb");
    expect_status(0, "render scene.octdb " TILED "--turntable 3 -o alone/#.hdr");
    expect_job(0, "-n 2 octray render scene.octdb " TILED "--turntable 3 -o 2/#.hdr");
    expect_equal_frames("alone", "2", 3, "hdr");
}

// ---- Handing out

static void few_pictures_of_few_tiles_stay_whole(void **state) {
    expect_job(0, "-n 3 octray render cube.lua " TILED "--threads 6 --turntable 2 -o #.png");
    expect_once("by rank 1");
}

static void a_held_up_rank_leaves_the_frames_to_others(void **state) {
    // Rank 0 cannot get past its first frame until this is read.
    assert_int_equal(mkfifo("0.png", 0666), 0);
    const pid_t job = start_job("-n 2 octray render cube.lua " SMALL "--turntable 8 -o #.png");
    while (!file_exists("7.png")) {
        assert_int_equal(waitpid(job, NULL, WNOHANG), 0);
        usleep(10000);
    }
    const int reader = open("0.png", O_RDONLY | O_NONBLOCK);
    expect_end(job, 0);
    close(reader);
    expect_once("by rank 0");
}

static void a_job_resumes_its_range(void **state) {
    write_text("2.png", "kept");
    for (int run = 0; run < 2; run++)
        expect_job(0, "-n 2 octray render cube.lua " SMALL
                      "--turntable 9 --frames 1-4 --skip-existing -o #.png");
    expect_once("skipped 4 existing pictures");
    assert_string_equal(text_of("2.png"), "kept");
    assert_false(file_exists("0.png") || file_exists("5.png"));
    expect_status(0, "render cube.lua " SMALL "--turntable 9 -o alone/#.png");
    assert_true(files_are_equal("alone/3.png", "3.png"));
}

static void only_rank_0_writes(void **state) {
    look_for_leaks();
    assert_int_equal(mkdir("other", 0777) | mkdir("out", 0777), 0);
    write_text("other/cube.lua", text_of("cube.lua"));
    expect_split_job(0, "cube.lua " SMALL "--turntable 3 -o out");
    assert_true(file_exists("out/cube_0001.png") && file_exists("out/cube_0002.png"));
    assert_int_equal(unlink("other/cube.lua") | rmdir("other"), 0);
}

static void ranks_can_be_left_on_their_own(void **state) {
    expect_job(0, "-n 1 env OCTRAY_MPI=off octray render cube.lua " SMALL "-o a.png : "
                  "-n 1 env OCTRAY_MPI=off octray render scene.lua " SMALL "-o b.png");
    assert_false(files_are_equal("a.png", "b.png"));
}

// ---- Errors

static void a_mistake_is_reported_once(void **state) {
    expect_job(2, "-n 3 octray render cube.lua -o a.png --smples 2");
    expect_one_error("did you mean --samples?");
    expect_job(1, "-n 3 octray render cube.lua -o nowhere/a.png");
    expect_one_error("nowhere/a.png: cannot write");
    expect_job(1, "-n 3 octray render missing.vox -o a.png");
    expect_one_error("missing.vox: cannot open");
    assert_int_equal(mkfifo("pipe.vox", 0666), 0);
    expect_job(1, "-n 2 octray render pipe.vox -o a.png");
    expect_one_error("must be a regular file");
}

static void a_bad_scene_does_not_stop_the_rest(void **state) {
    look_for_leaks();
    write_text("bad.vox", "VOX ");
    expect_job(1, "-n 3 octray render cube.lua bad.vox scene.lua " SMALL "--turntable 3 -o out/");
    expect_one_error("bad.vox");
    expect_once("6 of 9 pictures");
    expect_status(0, "render scene.lua " SMALL "--turntable 3 -o alone/");
    assert_true(files_are_equal("out/scene_0002.png", "alone/scene_0002.png"));
}

static void few_scenes_are_tiled_one_after_another(void **state) {
    write_text("bad.vox", "VOX ");
    expect_job(1, "-n 3 octray render bad.vox cube.lua " TILED "--threads 1 -o out/");
    expect_one_error("bad.vox");
    expect_once("on 3 ranks");
    expect_status(0, "render cube.lua " TILED "-o alone.png");
    assert_true(files_are_equal("out/cube.png", "alone.png"));
}

static void a_scene_that_a_rank_lacks_or_has_otherwise_fails(void **state) {
    assert_int_equal(mkdir("other", 0777), 0);
    expect_split_job(1, "cube.lua " TILED "-o a.png");
    expect_one_error("cube.lua: cannot open");
    expect_text_in("stderr", "error: rank ");
    expect_split_job(1, "cube.lua " SMALL "--turntable 9 -o out/");
    expect_one_error("cube.lua: cannot open");

    write_text("other/cube.lua", "box{ from = {0,0,0}, to = {8,8,8}, color = '#c04021' }");
    expect_split_job(1, "cube.lua " TILED "-o a.png");
    expect_one_error("cube.lua: the scene is not the same on ranks");
    assert_false(file_exists("a.png"));
    expect_split_job(1, "cube.lua " SMALL "--turntable 9 -o out/");
    expect_one_error("cube.lua: the scene is not the same on ranks");
}

static void a_failure_stops_the_frames_in_progress(void **state) {
    assert_int_equal(mkdir("other", 0777), 0);
    // The loop lets the other ranks set to work first.
    write_text("other/cube.lua", "for i = 1, 2e7 do end error('too late')");
    expect_job(1, "-n 2 " ENDLESS "--turntable 20 -o out/ : "
                  "-n 1 -wdir other " ENDLESS "--turntable 20 -o out/");
    expect_one_error("too late");
    expect_once("0 of 20 pictures");
}

static void a_full_disk_ends_the_job(void **state) {
    assert_int_equal(symlink("/dev/full", "1.png"), 0);
    expect_job(1, "-n 2 octray render cube.lua " TILED "-o 1.png");
    expect_one_error("1.png: cannot write");
    expect_job(1, "-n 3 octray render cube.lua " SMALL "--turntable 9 -o #.png");
    expect_one_error("1.png: cannot write");
}

static void damage_within_a_tile_ends_the_job(void **state) {
    // From so far, the thumbnail that ranks compare misses the balls.
    write_text("balls.lua",
               "for i = -4, 4 do sphere{ at = {i*300,0,0}, radius = 25, color = '#c04020' } end");
    expect_status(0, "convert balls.lua balls.octdb");
    const int file = open("balls.octdb", O_RDWR);
    const off_t middle = lseek(file, 0, SEEK_END) / 8192 * 4096;
    assert_int_equal(pwrite(file, "damaged!", 8, middle + 3000), 8);
    close(file);
    expect_job(1, "-n 3 octray render balls.octdb --view front --ortho 30000 --size 1500x1500 "
                  "--mode albedo --threads 1 -o a.png");
    expect_one_error("balls.octdb: the file is damaged");
    assert_false(file_exists("a.png"));
}

static void a_rank_that_cannot_take_part_ends_the_job(void **state) {
    expect_job(2, "-n 1 octray render cube.lua -o a.png : -n 2 octray render scene.lua -o a.png");
    expect_one_error("are not rank 0's");
    expect_job(1, "-n 1 octray render cube.lua -o a.png : "
                  "-n 2 env OCTRAY_KERNEL=none octray render cube.lua -o a.png");
    expect_one_error("OCTRAY_KERNEL");
    assert_false(file_exists("a.png"));
}

static void a_killed_rank_ends_the_job(void **state) {
    write_text("doomed.sh", "ulimit -t 2; exec \"$@\"");
    expect_job(128 + SIGKILL, "-n 1 " ENDLESS "-o a.png : -n 1 sh doomed.sh " ENDLESS "-o a.png");
    assert_false(file_exists("a.png"));
}

static void a_missing_module_is_explained(void **state) {
    write_text("copy.sh", "cp \"$(command -v octray)\" .");
    expect_job(0, "-n 1 sh copy.sh");
    expect_job(1, "-n 1 ./octray render cube.lua -o a.png : -n 1 true");
    expect_one_error("MPI cannot be loaded");
}

int main(void) {
    char path[8192];
    snprintf(path, sizeof path, OCTRAY_FOLDER ":%s", getenv("PATH"));
    setenv("PATH", path, 1);
    const struct CMUnitTest tests[] = {
        ranks_test(tiles_make_the_same_file),
        ranks_test(ranks_may_have_different_vector_code),
        ranks_test(a_time_budget_gives_the_picture_of_its_samples),
        ranks_test(more_ranks_than_tiles_is_no_trouble),
        ranks_test(frames_make_the_same_files),
        ranks_test(few_pictures_of_few_tiles_stay_whole),
        ranks_test(a_held_up_rank_leaves_the_frames_to_others),
        ranks_test(a_job_resumes_its_range),
        ranks_test(only_rank_0_writes),
        ranks_test(ranks_can_be_left_on_their_own),
        ranks_test(a_mistake_is_reported_once),
        ranks_test(a_bad_scene_does_not_stop_the_rest),
        ranks_test(few_scenes_are_tiled_one_after_another),
        ranks_test(a_scene_that_a_rank_lacks_or_has_otherwise_fails),
        ranks_test(a_failure_stops_the_frames_in_progress),
        ranks_test(a_full_disk_ends_the_job),
        ranks_test(damage_within_a_tile_ends_the_job),
        ranks_test(a_rank_that_cannot_take_part_ends_the_job),
        ranks_test(a_killed_rank_ends_the_job),
        ranks_test(a_missing_module_is_explained),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
