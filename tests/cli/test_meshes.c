// The options for meshes, on commands and on import.
#include "cli/program.h"

static const char slab[] =
    "v 0 0 0\nv 0 0 2\nv 0 1 0\nv 0 1 2\nv 2 0 0\nv 2 0 2\nv 2 1 0\nv 2 1 2\n"
    "f 1 2 4 3\nf 5 7 8 6\nf 1 5 6 2\nf 3 4 8 7\nf 1 3 7 5\nf 2 6 8 4\n";

static void commands_take_the_options(void **state) {
    write_text("slab.obj", slab);
    expect_status(0, "info slab.obj");
    expect_text_in("stdout", "256 x 256 x 128");
    expect_status(0, "info slab.obj --voxel-size 0.25 --up -z --threads 3");
    expect_text_in("stdout", "8 x 4 x 8");
    expect_status(0, "convert slab.obj slab.octray --resolution 8 --fill surface");
    expect_status(0, "info slab.octray --json --resolution 4");
    expect_text_in("stdout", "\"voxels\": 184,");
    expect_text_in("stderr", "only to meshes");
    expect_status(0, "render slab.obj -o slab.png --resolution 8 --size 16x16 --mode albedo");
    expect_error(2, "info slab.obj --resolution 0", "--resolution");
    expect_error(2, "info slab.obj --fill hollow", "--fill");
    expect_error(1, "info slab.obj --resolution 8 --voxel-size 1", "not both");
}

static void import_takes_them_or_the_commands(void **state) {
    write_text("slab.obj", slab);
    write_text("own.lua", "import{ 'slab.obj', voxel_size = 0.25, fill = 'surface', up = 'z' }");
    expect_status(0, "info own.lua --json --resolution 100");
    expect_text_in("stdout", "\"voxels\": 184,");
    expect_text_in("stdout", "\"max\": [7, 3, 7],");
    write_text("plain.lua", "import{ 'slab.obj', at = {1,0,0} } import{ 'cube.lua' }");
    expect_status(0, "info plain.lua --resolution 20");
    expect_text_in("stdout", "21 x 20 x 10");
    write_text("huge.lua", "import{ 'slab.obj', resolution = 16384 }");
    expect_error(1, "info huge.lua --script-memory 50", "needs about");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        program_test(commands_take_the_options),
        program_test(import_takes_them_or_the_commands),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
