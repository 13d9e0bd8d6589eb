// Past each limit of docs/formats.md, the program refuses within two seconds of processor time
// under `ulimit -d` of 1 GB, and leaves the old output as it was.
#include "cli/program.h"

#include "io/format.h"
#include "io/native_builder.h"
#include "io/vox_builder.h"
#include "support/files.h"

#include <signal.h>
#include <sys/stat.h>
#include <zlib.h>

// The small disk is for safety.
static const limits tight = {.data_bytes = (size_t)1000000 << 10,
                             .processor_seconds = 2,
                             .has_small_disk = true,
                             .file_bytes = 1 << 20};

// The command ends in the option or operand that takes the output.
static void expect_refusal(int status, const char *command, const char *output, const char *cause) {
    write_text(output, "old");
    expect_status_within(tight, status, "%s %s", command, output);
    expect_text_in("stderr", cause);
    assert_string_equal(text_of(output), "old");
}

static void expect_file_refused(const char *path, const char *cause) {
    char command[128];
    snprintf(command, sizeof command, "convert %s", path);
    expect_refusal(1, command, "out.octray", cause);
    expect_text_in("stderr", path);
}

static void expect_text_refused(const char *path, const char *text, const char *cause) {
    write_text(path, text);
    expect_file_refused(path, cause);
}

static void expect_sample_refused(const sample *file, const char *cause) {
    assert_ok(write_file_bytes(file->name, file->data, file->size, &error));
    expect_file_refused(file->name, cause);
}

static void expect_scripts_refused(const char *const (*cases)[2]) {
    for (; (*cases)[0]; cases++)
        expect_text_refused("scene.lua", (*cases)[0], (*cases)[1]);
}

// ---- Files

// Each group lists the next one `width` times, and the last lists node `end`.
static const sample *nested_groups(int depth, int width, int end, int voxels) {
    static const uint8_t records[1 << 14][4];
    const sample *file = vox_begin(150);
    vox_model((oct_point){{1, 1, 1}}, voxels, records);
    for (int id = 0; id < depth; id++) {
        int32_t children[10];
        for (int i = 0; i < width; i++)
            children[i] = id + 1 < depth ? id + 1 : end;
        vox_group(id, width, children);
    }
    vox_shape(depth, 0);
    vox_group(depth + 1, 0, NULL);
    return file;
}

static void scene_graphs_that_never_end(void **state) {
    expect_sample_refused(nested_groups(5, 2, 0, 1), "a cycle");
    expect_sample_refused(nested_groups(9, 10, 9, 1), "limit of 1048576 instances");
    expect_sample_refused(nested_groups(9, 10, 10, 1), "limit of 4194304 nodes");
    expect_sample_refused(nested_groups(6, 10, 6, 1 << 14), "limit of 1073741824");
    expect_sample_refused(nested_groups(2000, 1, 2000, 1), "limit of 1024 nodes");
}

static void decompression_bombs(void **state) {
    sample *file = vox_begin(150);
    vox_open_chunk("SIZE");
    VOX_INTS(4096, 4096, 4096);
    vox_close_chunk();
    vox_open_chunk("TDCZ");
    VOX_INTS(4096, 4096, 4096, 0);
    vox_close_chunk();
    expect_sample_refused(file, "limit of 1073741824");

    static sample native = {.name = "swell.octray"};
    native_begin(&native, 1);
    native_raw_chunk(&native, "SCEN", "data", 4, UINT32_MAX);
    expect_sample_refused(&native, "16 MiB");
    native_begin(&native, 1);
    native_raw_chunk(&native, "SCEN", "data", 4, 1 << 20);
    expect_sample_refused(&native, "64 times");
}

static const sample *png_header(uint32_t side) {
    static sample file;
    file = (sample){.name = "claim.png"};
    const uint32_t sides[2] = {__builtin_bswap32(side), __builtin_bswap32(side)};
    put_bytes(&file, "\x89PNG\r\n\x1a\n\0\0\0\x0dIHDR", 16);
    put_bytes(&file, sides, sizeof sides);
    put_bytes(&file, "\x10\x06\0\0\0", 5);
    const uint32_t checksum = __builtin_bswap32((uint32_t)crc32(0, file.data + 12, 17));
    put_bytes(&file, &checksum, sizeof checksum);
    put_bytes(&file, "\0\0\1\0IDAT", 8);
    return &file;
}

// One pixel of a map that would take 4 GiB.
static const sample *start_of_a_huge_sky(void) {
    static sample file;
    native_begin(&file, 1);
    native_record("dw", 0.25, 0);
    native_chunk(&file, "SCEN");
    native_record("fffffff", 10.0, 20.0, 1.0, 1.0, 1.0, 1.0, 3.0);
    native_record("ffffffffww", 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.0, 1.0, 16384, 16384);
    native_record("bfffb", 0, 0.5, 0.5, 0.5, 0);
    native_chunk(&file, "LITE");
    native_fields("ffff", 0.0, 0.0, 0.0, 0.0);
    native_chunk(&file, "SKYM");
    return &file;
}

static void headers_that_claim_more_than_the_file_holds(void **state) {
    sample *file = vox_begin(150);
    vox_dot(1);
    memcpy(file->data + file->size - 8, "\xff\xff\xff\x1f", 4); // the count of voxels
    expect_sample_refused(file, "XYZI");
    expect_sample_refused(start_of_a_huge_sky(), "cut off");
    expect_sample_refused(png_header(8192), "cut off");
    expect_sample_refused(png_header(30000), "limit");

    expect_text_refused("claim.binvox", "#binvox 1\ndim 4096 4096 4096\ndata\n\1\xff", "cut off");
    expect_text_refused("claim.binvox", "#binvox 1\ndim 99999 99999 99999\ndata\n\1\xff", "4096");
    expect_text_refused(
        "claim.bt",
        "# Octomap OcTree binary file\nid OcTree\nsize 4000000000\nres 1\ndata\n\xff\xff",
        "cut off");
    expect_text_refused("claim.ply",
                        "ply\nformat binary_little_endian 1.0\nelement vertex 2000000000\n"
                        "property float x\nproperty float y\nproperty float z\nend_header\nabcd",
                        "cut off");
    expect_text_refused("claim.off", "OFF\n2000000000 2000000000 0\n0 0 0\n", "error");
    char stl[84 + 50 + 1] = {0};
    memset(stl, 0x7e, sizeof stl - 1);
    expect_text_refused("claim.stl", stl, "cut off");
    write_text("claim.hdr", "#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y 16384 +X 16384\nabcd");
    expect_text_refused("scene.lua", "sky{ map = 'claim.hdr' }", "claim.hdr");
}

static void expect_zeros_refused(const char *extension) {
    char path[32];
    snprintf(path, sizeof path, "zeros%s", extension);
    assert_int_equal(symlink("/dev/zero", path), 0);
    expect_file_refused(path, "error");
    assert_null(strstr(text_of("stderr"), "File too large"));
}

static void files_that_never_end(void **state) {
    for (const oct_format *const *format = oct_formats; *format; format++)
        if ((*format)->write)
            expect_zeros_refused((*format)->extensions);
    expect_zeros_refused(".lua");
    expect_zeros_refused(".png");
}

// Converts a pipe that gives the file "start", and then one byte for ever.
static void expect_endless(int status, const char *path, char filler, const char *message) {
    assert_int_equal(mkfifo(path, 0600), 0);
    const pid_t feeder = fork();
    if (feeder == 0) {
        static char bytes[1 << 16];
        FILE *from = fopen("start", "r"), *to = fopen(path, "w");
        fwrite(bytes, 1, fread(bytes, 1, sizeof bytes, from), to);
        memset(bytes, filler, sizeof bytes);
        while (fwrite(bytes, sizeof bytes, 1, to))
            continue;
        _exit(0);
    }
    expect_status_within(tight, status, "convert %s out.txt", path);
    kill(feeder, SIGKILL);
    wait_for(feeder);
    unlink(path);
    expect_text_in("stderr", message);
}

static void pipes_that_begin_well_and_never_end(void **state) {
    write_text("start", "#binvox 1\ndim 8 8 8\ndata\n");
    expect_endless(1, "pipe.binvox", 0, "65536 runs in a row");
    write_text("start", "# Octomap OcTree binary file\nid OcTree\nsize 9\nres 1\ndata\n");
    expect_endless(1, "pipe.bt", '\xff', "deeper than 16 levels");
    write_text("start", "0 0 0 ffffff\n");
    expect_endless(1, "pipe.txt", '\n', "4194304 lines in a row");
    expect_endless(1, "pipe.txt", ' ', "limit of 1048576 bytes");
    write_text("start", "voxel(0, 0, 0)\n");
    expect_endless(1, "pipe.lua", ' ', "limit of 256 MiB");
    expect_status(0, "convert cube.lua cube.octray");
    assert_int_equal(rename("cube.octray", "start"), 0);
    expect_endless(1, "pipe.octray", 0, "more bytes follow");
}

static void a_piped_database_is_copied_to_its_stated_end(void **state) {
    expect_status(0, "convert cube.lua cube.txt");
    expect_status(0, "convert cube.lua cube.octdb");
    assert_int_equal(rename("cube.octdb", "start"), 0);
    expect_endless(0, "pipe.octdb", 0, "");
    assert_true(files_are_equal("out.txt", "cube.txt"));

    FILE *database = fopen("start", "r+");
    fseek(database, 28, SEEK_SET); // the count of pages, with its highest byte first
    fputc(1, database);
    fclose(database);
    expect_endless(1, "pipe.octdb", 0, "limit of 4 GiB for a pipe");
}

// ---- Numbers

static void coordinates_past_the_range(void **state) {
    expect_text_refused("far.txt", "0 0 500001 ffffff\n", "500000");
    static const char *const cases[][2] = {
        {"voxel(500001, 0, 0)", "500000"},
        {"sphere{ at = {0,0,0}, radius = 1e7 }", "500000"},
        {"voxel(9, 9, 9) translate{ by = {499999,0,0} }", "500000"},
        {"import{ 'cube.lua' } scale{ by = 1e6 }", "500000"},
        {"voxel(0, 0, 0) mirror{ axis = 'x', about = {2e7,0,0} }", "'about'"},
        {"voxel(0, 0, 0) shear{ axis = 'x', by = 'y', factor = 65 }", "64"},
        {"import{ 'cube.lua' } dilate{ radius = 500000 }", "500000"},
        {NULL},
    };
    expect_scripts_refused(cases);
}

static void numbers_that_are_not_finite(void **state) {
    static const char *const cases[][2] = {
        {"camera{ eye = {0/0,0,0}, target = {1,1,1} }", "'eye'"},
        {"camera{ fov = 1/0 }", "'fov'"},
        {"sphere{ at = {0,0,0}, radius = 0/0 }", "'radius'"},
        {"heightfield{ size = {2,2}, height = function() return 0/0 end }", "'height'"},
        {NULL},
    };
    expect_scripts_refused(cases);
    expect_refusal(2, "render cube.lua --eye nan,0,0 --target 1,1,1 -o", "out.png", "--eye");
    expect_refusal(2, "render cube.lua --fov inf -o", "out.png", "--fov");
    expect_text_refused("nan.obj", "v 0 0 0\nv 1 nan 0\nv 0 1 0\nf 1 2 3\n", "NaN");
    expect_text_refused("nan.off", "OFF\n3 1 0\n0 0 0\n1 nan 0\n0 1 0\n3 0 1 2\n", "NaN");
    write_text("rays.csv", "4,4,20,0,0,-1\n4,4,20,0,nan,-1\n");
    expect_status_within(tight, 1, "cast cube.lua rays.csv");
    expect_text_in("stderr", "rays.csv: line 2");
}

// ---- Sizes

static void pictures_that_are_too_large(void **state) {
    expect_refusal(2, "render cube.lua --size 40000x10 -o", "out.png", "32768");
    expect_refusal(2, "render cube.lua --size 20000x20000 -o", "out.png", "268435456");
    expect_refusal(2, "render cube.lua --samples 1048577 -o", "out.png", "1048576");
    expect_refusal(2, "render cube.lua --bounces 1025 -o", "out.png", "1024");
    write_text("wide.lua", "box{ from = {0,0,0}, to = {40000,40000,1} }");
    expect_refusal(1, "slice wide.lua -o", "out.png", "--shrink");
    if (!OCTRAY_IS_SANITIZED)
        expect_refusal(1, "render cube.lua --size 16384x16384 -o", "out.png", "out of memory");
}

// The largest picture that users commonly ask for, with every plane that denoising can need.
static void a_4k_picture_fits_under_the_cap(void **state) {
    if (OCTRAY_IS_SANITIZED)
        skip();
    write_text("mirror.lua", "box{ from = {0,0,0}, to = {8,8,8}, material = 'metal' }");
    expect_status_within(
        (limits){.data_bytes = tight.data_bytes}, 0,
        "render mirror.lua --size 3840x2160 --samples 1 --transparent --threads 64 -o out.png");
    expect_text_in("stderr", "wrote out.png: 3840x2160");
}

static const char tetrahedron[] =
    "v 0 0 0\nv 9 1 2\nv 1 8 3\nv 2 3 7\nf 1 3 2\nf 1 2 4\nf 1 4 3\nf 2 3 4\n";

static void resolutions_that_are_too_fine(void **state) {
    write_text("solid.obj", tetrahedron);
    expect_refusal(2, "convert solid.obj --resolution 300000", "out.octray", "262144");
    expect_refusal(1, "convert solid.obj --voxel-size 1e-6", "out.octray", "262144");
    expect_refusal(1, "convert solid.obj --resolution 262144", "out.octray", "needs about");
}

static void scenes_that_a_format_cannot_hold(void **state) {
    write_text("wide.lua", "box{ from = {1,1,1}, to = {99999,99999,99999} }");
    static const char *const outputs[] = {"out.vox", "out.txt", "out.bt", "out.binvox",
                                          "out.octdb"};
    for (size_t i = 0; i < sizeof outputs / sizeof *outputs; i++)
        expect_refusal(1, "convert wide.lua", outputs[i], outputs[i]);
    write_text("sponge.lua",
               "voxel(0, 0, 0) for i = 1, 10 do for axis = 1, 3 do\n"
               "local at = {0,0,0} at[axis] = 1 << i copy{} paste{ at = at } end end");
    expect_refusal(1, "convert sponge.lua", "out.stl", "rectangles");
}

// ---- Scripts

static void scripts_that_never_end(void **state) {
    write_text("field.lua", "heightfield{ size = {99999,99999}, height = math.max }");
    expect_refusal(1, "convert field.lua --script-memory 99999", "out.octray", "9999800001 calls");
    write_text("loop.lua", "while true do end");
    expect_refusal(1, "convert loop.lua --script-time 0.2", "out.octray",
                   "the script ran for more than 0.2 s");
    static const char *const cases[][2] = {
        {"shape{ from = {0,0,0}, to = {2000,2000,2000}, inside = math.ult }", "more than 60 s"},
        {"box{ from = {0,0,0}, to = {2000,2000,2000} }\n"
         "shape{ from = {0,0,0}, to = {9999,9999,9999}, inside = math.ult, mode = 'carve' }",
         "8000000000 calls"},
        {"local function deeper() return 1 + deeper() end deeper()", "stack overflow"},
        {"import{ 'scene.lua' }", "imports itself"},
        {"for i = 1, 1e9 do add_layer('l' .. i) end", "256"},
        {"for i = 1, 1e9 do camera{ 'c' .. i } end", "64"},
        {"for i = 1, 1e9 do voxel(i, 0, 0, 0, material{ roughness = 1 / i }) end", "256"},
        {NULL},
    };
    expect_scripts_refused(cases);
    write_text("small.lua", "import{ 'cube.lua' }\n"
                            "shape{ from = {0,0,0}, to = {9999,9999,9999}, inside = math.ult,\n"
                            "       mode = 'carve' }");
    expect_status_within(tight, 0, "info small.lua");
}

// Left alone, each would take many seconds.
static void the_time_limit_reaches_into_one_long_call(void **state) {
    static const char *const calls[] = {
        "import{ 'solid.obj', resolution = 8000 }",
        "import{ 'many.vox' }",
        "heightfield{ size = {3000,3000}, height = noise{ octaves = 16 } }",
        "sphere{ at = {0,0,0}, radius = 200 } dilate{ radius = 300 }",
    };
    const sample *many = nested_groups(5, 9, 5, 1 << 14);
    assert_ok(write_file_bytes("many.vox", many->data, many->size, &error));
    write_text("solid.obj", tetrahedron);
    for (size_t i = 0; i < sizeof calls / sizeof *calls; i++) {
        write_text("scene.lua", calls[i]);
        expect_refusal(1, "convert scene.lua --script-time 0.2", "out.octray", "more than 0.2 s");
    }
}

static void imports_that_nest_too_deeply(void **state) {
    for (int depth = 0; depth <= 17; depth++) {
        char path[32], text[32];
        snprintf(path, sizeof path, "%d.lua", depth);
        snprintf(text, sizeof text, "import{ '%d.lua' }", depth + 1);
        write_text(path, depth < 17 ? text : "voxel(0, 0, 0)");
    }
    expect_status_within(tight, 0, "info 1.lua");
    expect_file_refused("0.lua", "more than 16 deep");
}

static void scripts_that_outgrow_the_cap(void **state) {
    if (OCTRAY_IS_SANITIZED)
        skip();
    static const char *const cases[][2] = {
        {"sphere{ at = {0,0,0}, radius = 20000 }", "needs about"},
        {"heightfield{ size = {15000,15000}, height = noise }", "ulimit -d"},
        {"sphere{ at = {0,0,0}, radius = 300 } scale{ by = 100 }", "needs about"},
        {"sphere{ at = {0,0,0}, radius = 300 } scale{ by = 1000 }", "needs about"},
        {NULL},
    };
    expect_scripts_refused(cases);
}

// These are within their limit until they have filled it, which takes a second or two itself.
static void scripts_that_allocate_for_ever(void **state) {
    static const char *const greedy[] = {"local text = 'x' while true do text = text .. text end",
                                         "local list while true do list = { list } end"};
    for (size_t i = 0; i < sizeof greedy / sizeof *greedy; i++) {
        write_text("scene.lua", greedy[i]);
        expect_refusal(1, "convert scene.lua --script-memory 64", "out.octray", "may use 64 MB");
        if (OCTRAY_IS_SANITIZED)
            continue;
        expect_status_within((limits){.data_bytes = tight.data_bytes, .processor_seconds = 20}, 1,
                             "info scene.lua");
        expect_text_in("stderr", "may use 976 MB: raise the limit with `ulimit -d`");
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        program_test(scene_graphs_that_never_end),
        program_test(decompression_bombs),
        program_test(headers_that_claim_more_than_the_file_holds),
        program_test(files_that_never_end),
        program_test(pipes_that_begin_well_and_never_end),
        program_test(a_piped_database_is_copied_to_its_stated_end),
        program_test(coordinates_past_the_range),
        program_test(numbers_that_are_not_finite),
        program_test(pictures_that_are_too_large),
        program_test(a_4k_picture_fits_under_the_cap),
        program_test(resolutions_that_are_too_fine),
        program_test(scenes_that_a_format_cannot_hold),
        program_test(scripts_that_never_end),
        program_test(the_time_limit_reaches_into_one_long_call),
        program_test(imports_that_nest_too_deeply),
        program_test(scripts_that_outgrow_the_cap),
        program_test(scripts_that_allocate_for_ever),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
