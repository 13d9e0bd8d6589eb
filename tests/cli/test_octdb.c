// Commands on an .octdb file, against the same on the scene in memory.
#include "cli/program.h"

#include "io/format.h"
#include "scene/layers.h"
#include "support/random.h"

#include <fcntl.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

// Glass, lamps of several sizes and a shell with cracks, among enough voxels for many blocks.
static const char garden[] =
    "for i = 0, 2500 do\n"
    "  local x, y, z = i * 37 % 101 - 50, i * 11 % 97 - 40, i * 7 % 23\n"
    "  box{ from = {x,y,z}, to = {x+1+i%3,y+1,z+1}, color = rgb(i%200, 90, 250-i%7*30) }\n"
    "end\n"
    "sphere{ at = {0,0,30}, radius = 21, color = '#b0e0ff', material = 'glass' }\n"
    "sphere{ at = {-25,-30,28}, radius = 9, color = '#ffc060', material = material{ emission = 8 } "
    "}\n"
    "box{ from = {16,-40,24}, to = {32,-24,40}, color = '#40ff80', material = material{ emission = "
    "3 } }\n"
    "for i = 0, 30 do box{ from = {20+i,10,50-i}, to = {21+i,40,51-i}, color = '#e03020' } end\n";

static void convert_garden(void) {
    write_text("garden.lua", garden);
    expect_status(0, "convert garden.lua garden.octray");
    expect_status(0, "convert garden.octray garden.octdb");
    assert_string_equal(text_of("stderr"), "");
}

static void write_rays(int reach) {
    FILE *rays = fopen("rays.csv", "w");
    assert_non_null(rays);
    test_random random = {1};
    for (int i = 0; i < 6 * 5000; i++)
        fprintf(rays, "%d%c",
                i % 6 < 3 ? random_int(&random, -reach, reach) : 2 * random_int(&random, -3, 2) + 1,
                i % 6 == 5 ? '\n' : ',');
    fclose(rays);
}

// From the text before "bytes".
static void assert_same_counts(const char *a, const char *b) {
    char first[1024];
    snprintf(first, sizeof first, "%s", text_of(a));
    assert_non_null(strstr(first, "\"bytes\""));
    assert_memory_equal(first, text_of(b), strstr(first, "\"bytes\"") - first);
}

static void keep_output(const char *path) {
    assert_int_equal(rename("stdout", path), 0);
}

static void info_cast_and_sight_are_those_in_memory(void **state) {
    convert_garden();
    expect_status(0, "info garden.octray --json");
    keep_output("expected");
    expect_status(0, "info garden.octdb --json");
    assert_same_counts("stdout", "expected");

    write_rays(50);
    expect_status(0, "cast garden.octray rays.csv");
    keep_output("expected");
    expect_text_in("expected", "#b0e0ff");
    expect_status(0, "cast garden.octdb rays.csv --threads 3");
    assert_true(files_are_equal("stdout", "expected"));

    expect_status(0, "sight garden.octray rays.csv");
    keep_output("expected");
    expect_text_in("expected", "\n0,");
    expect_text_in("expected", "\n1,");
    expect_status(0, "sight garden.octdb rays.csv --threads 3");
    assert_true(files_are_equal("stdout", "expected"));
}

static void every_mode_gives_the_same_picture(void **state) {
    static const char *const ways[] = {
        "--mode path --samples 3",    "--mode preview --samples 2 --isometric",
        "--mode albedo --isometric",  "--mode normal --view top",
        "--mode depth --azimuth 140", "--mode steps",
    };
    convert_garden();
    for (int i = 0; i < 6; i++) {
        expect_status(0, "render garden.octray -o a.hdr --size 150x90 --threads 1 %s", ways[i]);
        expect_status(0, "render garden.octdb -o b.hdr --size 150x90 --threads %d %s", 6 - i,
                      ways[i]);
        assert_true(files_are_equal("a.hdr", "b.hdr"));
    }
}

static void slices_and_viewsheds_are_those_in_memory(void **state) {
    static const char *const ways[] = {
        "slice -o out.png --at 9",
        "slice -o out.png --axis x --from -13 --to 6 --style depth",
        "slice -o out.png --axis y --project",
        "slice -o out.svg --at -100",
        "slice -o #.png --axis y --from -45 --step 1.5",
        "slice -o #.png --step 7 --project",
        "viewshed -o out.txt --eye -30,20,26 --range 16",
        "viewshed -o out.txt --eye 900000,0,0 --range 5",
        "viewshed -o out.txt --eye 0,0,70",
    };
    convert_garden();
    for (size_t i = 0; i < sizeof ways / sizeof *ways; i++) {
        char output[16] = "";
        assert_int_equal(sscanf(ways[i], "%*s -o %15s", output), 1);
        output[0] = output[0] == '#' ? '3' : output[0];
        expect_status(0, "%s garden.octray", ways[i]);
        keep_output("expected");
        assert_int_equal(rename(output, "first") | rename("stderr", "messages"), 0);
        expect_status(0, "%s garden.octdb", ways[i]);
        assert_true(files_are_equal("stdout", "expected"));
        assert_true(files_are_equal("stderr", "messages"));
        assert_true(files_are_equal(output, "first"));
    }
}

static void other_commands_load_it_whole(void **state) {
    convert_garden();
    expect_status(0, "convert garden.octdb back.octray");
    assert_true(files_are_equal("back.octray", "garden.octray"));
}

static void a_read_only_file_in_a_read_only_folder_is_read(void **state) {
    assert_int_equal(mkdir("shelf", 0777), 0);
    expect_status(0, "convert cube.lua shelf/cube.octdb");
    assert_int_equal(chmod("shelf/cube.octdb", 0444) | chmod("shelf", 0555), 0);
    struct stat before, after;
    assert_int_equal(stat("shelf", &before), 0);
    expect_status(0, "render shelf/cube.octdb -o cube.png --size 16x16 --mode albedo");
    assert_int_equal(picture_of("cube.png")->rgba[8][8], 0xc04020ff);
    // The superuser could have made a journal there.
    assert_int_equal(stat("shelf", &after) | chmod("shelf", 0777), 0);
    assert_memory_equal(&before.st_mtim, &after.st_mtim, sizeof before.st_mtim);
}

static void damage_that_a_ray_meets_is_an_error_and_no_picture(void **state) {
    convert_garden();
    const int file = open("garden.octdb", O_RDWR);
    const off_t middle = lseek(file, 0, SEEK_END) / 8192 * 4096;
    assert_int_equal(pwrite(file, "damaged!", 8, middle + 3000), 8);
    close(file);
    expect_status(0, "info garden.octdb");
    write_rays(50);
    static const char *const commands[] = {
        "render garden.octdb -o out.png --size 150x90 --threads 3 --samples 100000",
        "cast garden.octdb rays.csv",
        "sight garden.octdb rays.csv",
        "convert garden.octdb out.octray",
        "slice garden.octdb --step 1",
        "viewshed garden.octdb -o out.octray --eye 0,0,70",
    };
    for (size_t i = 0; i < sizeof commands / sizeof *commands; i++) {
        expect_status(1, "%s", commands[i]);
        expect_text_in("stderr", "garden.octdb: the file is damaged: table blocks, code ");
    }
    assert_false(file_exists("out.png") || file_exists("out.octray"));
}

// ---- Under a cap on memory

enum { CAP_BYTES = 20 << 20 };

// Cubes of 4x4x4 voxels, no two alike, fill a sixth of the places.
static oct_node random_node(oct_builder *builder, test_random *random, int level) {
    if (level == 2) {
        oct_value values[OCT_NODE_CELLS];
        for (int i = 0; i < OCT_NODE_CELLS; i++)
            values[i] = random_bits(random) % 200 * 0x010307;
        return oct_node_from_values(builder, UINT64_MAX, values);
    }
    oct_node cells[OCT_NODE_CELLS] = {0};
    for (int i = 0; i < OCT_NODE_CELLS; i++)
        if (level > 4 || random_bits(random) % 6 == 0)
            cells[i] = random_node(builder, random, level - 2);
    return oct_node_from_cells(builder, cells);
}

static void write_large_scene(void) {
    static oct_scene scene;
    oct_builder builder = {0};
    assert_ok(builder.pool = oct_pool_create(&error));
    oct_scene_init(&scene, builder.pool);
    oct_tree tree = {.pool = builder.pool};
    test_random random = {1};
    for (int i = 0; i < 8; i++) {
        const oct_point corner = {{-(i & 1), -(i >> 1 & 1), -(i >> 2)}};
        assert_ok(oct_tree_put(&tree, corner, 8, random_node(&builder, &random, 8), &error));
    }
    assert_false(builder.failed);
    assert_ok(oct_scene_take_voxels(&scene, &tree, &error));
    assert_true(oct_pool_bytes(builder.pool) > 4 * (size_t)CAP_BYTES);
    assert_ok(oct_scene_write(&scene, "large.octdb", NULL, &error));
    oct_scene_release(&scene);
    oct_pool_release(builder.pool);
}

static void expect_status_under_cap(int status, const char *arguments) {
    expect_status_within((limits){.data_bytes = CAP_BYTES}, status, "%s", arguments);
}

static void a_scene_four_times_the_cap_is_cast_and_rendered(void **state) {
    if (OCTRAY_IS_SANITIZED)
        skip(); // a sanitizer's own memory is past any such cap
    write_large_scene();
    write_rays(300);
    write_text("loaded.lua", "import{ 'large.octdb' }");
    expect_status_under_cap(1, "info loaded.lua");
    expect_text_in("stderr", "memory");

    expect_status_under_cap(0, "info large.octdb");
    expect_text_in("stdout", "size       512 x 512 x 512");

    expect_status(0, "cast loaded.lua rays.csv");
    keep_output("expected");
    expect_status_under_cap(0, "cast large.octdb rays.csv");
    assert_true(files_are_equal("stdout", "expected"));

    expect_status_under_cap(0, "sight large.octdb rays.csv");
    expect_status_under_cap(1, "measure large.octdb");
    expect_text_in("stderr", "all of it must be loaded, which takes ");

    expect_status(0, "slice loaded.lua -o a.png --at 77");
    expect_status_under_cap(0, "slice large.octdb -o b.png --at 77");
    assert_true(files_are_equal("a.png", "b.png"));
    expect_status_under_cap(1, "slice large.octdb --from -200");
    expect_text_in("stderr", "so ask for less");

    expect_status(0, "viewshed loaded.lua -o a.txt --eye 9,9,260 --range 40");
    expect_status_under_cap(0, "viewshed large.octdb -o b.txt --eye 9,9,260 --range 40");
    assert_true(files_are_equal("a.txt", "b.txt"));

    expect_status(0, "render loaded.lua -o a.png --size 96x64 --samples 4");
    expect_status_under_cap(0, "render large.octdb -o b.png --size 96x64 --samples 4");
    assert_true(files_are_equal("a.png", "b.png"));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        program_test(info_cast_and_sight_are_those_in_memory),
        program_test(every_mode_gives_the_same_picture),
        program_test(slices_and_viewsheds_are_those_in_memory),
        program_test(other_commands_load_it_whole),
        program_test(a_read_only_file_in_a_read_only_folder_is_read),
        program_test(damage_that_a_ray_meets_is_an_error_and_no_picture),
        program_test(a_scene_four_times_the_cap_is_cast_and_rendered),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
