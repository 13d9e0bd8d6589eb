// Mesh files as other programs write them, and damaged ones.
#include "io/image/png.h"
#include "reading.h"
#include "support/files.h"
#include "support/pool.h"
#include "support/random.h"
#include "support/scratch.h"

#include <ctype.h>
#include <sys/stat.h>

static sample file;

static void start(const char *name, const char *text) {
    file.name = name;
    file.size = 0;
    put_text(&file, text);
}

OCT_PRINTF(1) static void put(const char *format, ...) {
    char text[1024];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    put_text(&file, text);
}

static void write_text(const char *path, const char *text) {
    assert_ok(write_file_bytes(path, text, strlen(text), &error));
}

// A box of 4 x 2 x 1 units, which is 256 x 128 x 64 voxels.
static const int box_faces[12][3] = {{0, 1, 3}, {0, 3, 2}, {4, 6, 7}, {4, 7, 5},
                                     {0, 4, 5}, {0, 5, 1}, {2, 3, 7}, {2, 7, 6},
                                     {0, 2, 6}, {0, 6, 4}, {1, 5, 7}, {1, 7, 3}};
static double unit = 1, offset = 0;

static double box_corner(int corner, int axis) {
    return offset + unit * (corner & 4 >> axis);
}

static void put_corner(const char *before, int corner) {
    put("%s%.17g %.17g %.17g\n", before, box_corner(corner, 0), box_corner(corner, 1),
        box_corner(corner, 2));
}

static void make_obj(void) {
    start("box.obj", "# A box\no box\n");
    for (int i = 0; i < 8; i++)
        put_corner("v ", i);
    for (int i = 0; i < 12; i++)
        put("f %d %d \\\n %d\n", box_faces[i][0] + 1, box_faces[i][1] + 1, box_faces[i][2] + 1);
}

static void make_stl(void) {
    start("box.stl", "solid box\n");
    for (int i = 0; i < 12; i++) {
        put("  facet normal 0 0 0\n    outer loop\n");
        for (int k = 0; k < 3; k++)
            put_corner("      vertex ", box_faces[i][k]);
        put("    endloop\n  endfacet\n");
    }
    put("endsolid");
}

static void make_binary_stl(void) {
    start("box.stl", "");
    put("%-80s", "solid, but binary");
    put_bytes(&file, &(uint32_t){12}, 4);
    for (int i = 0; i < 12; i++) {
        float numbers[13] = {0};
        for (int k = 0; k < 9; k++)
            numbers[3 + k] = (float)box_corner(box_faces[i][k / 3], k % 3);
        put_bytes(&file, numbers, 50);
    }
}

static void start_ply(const char *format) {
    start("box.ply", "");
    put("ply\nformat %s 1.0\nelement vertex 8\nproperty uchar red\nproperty uchar green\n"
        "property uchar blue\nproperty double x\nproperty double y\nproperty double z\n"
        "element camera 1\nproperty uchar zoom\nelement face 12\nproperty list uchar int "
        "vertex_indices\nend_header\n",
        format);
}

static void make_ply(void) {
    start_ply("ascii");
    for (int i = 0; i < 8; i++)
        put_corner("10 32 200 ", i);
    put("7\n");
    for (int i = 0; i < 12; i++)
        put("%s3 %d %d %d", i ? "\n" : "", box_faces[i][0], box_faces[i][1], box_faces[i][2]);
}

// Its data begins with the byte of a line feed.
static void make_binary_ply(void) {
    start_ply("binary_little_endian");
    for (int i = 0; i < 8; i++) {
        put_bytes(&file, (uint8_t[]){10, 32, 200}, 3);
        put_bytes(&file, (double[]){box_corner(i, 0), box_corner(i, 1), box_corner(i, 2)}, 24);
    }
    put("\7");
    for (int i = 0; i < 12; i++) {
        put("\3");
        put_bytes(&file, box_faces[i], sizeof *box_faces);
    }
}

static const struct {
    void (*make)(void);
    bool is_text;
    int height;
    oct_value color;
} boxes[] = {
    {make_obj, true, 128, 0xc8c8c8},        {make_stl, true, 64, 0xc8c8c8},
    {make_ply, true, 64, 0x0a20c8},         {make_binary_ply, false, 64, 0x0a20c8},
    {make_binary_stl, false, 64, 0xc8c8c8},
};

enum { BOX_COUNT = sizeof boxes / sizeof *boxes };

static void assert_box(oct_pool *pool, int kind) {
    const oct_scene *scene = read_sample(pool, &file);
    assert_string_equal(warned, "");
    assert_int_equal(oct_tree_voxel_count(&scene->voxels), 256 * 128 * 64);
    assert_int_equal(oct_tree_bounds(&scene->voxels).max.z, boxes[kind].height);
    assert_voxel(scene, 100, 30, 30, boxes[kind].color);
    release_scene();
}

static void formats_are_known_by_content_and_have_their_up_axis(void **state) {
    for (int kind = 0; kind < BOX_COUNT; kind++) {
        boxes[kind].make();
        assert_box(*state, kind);
        file.name = "box.dat";
        assert_box(*state, kind);
    }
}

static void text_reads_the_same_however_it_is_saved(void **state) {
    static sample clean;
    for (int i = 0; i < 3 * 3; i++) {
        boxes[i / 3].make();
        clean = file;
        const bool is_wide = i % 3 == 2;
        start(clean.name, is_wide ? "\xff\xfe" : "\xef\xbb\xbf");
        for (size_t at = 0; at < clean.size; at++) {
            if (clean.data[at] == '\n')
                put_bytes(&file, "\r", 1 + is_wide);
            if (clean.data[at] != '\n' || i % 3 != 1)
                put_bytes(&file, (char[]){(char)toupper(clean.data[at]), 0}, 1 + is_wide);
        }
        assert_box(*state, i / 3);
    }
}

// A float there is coarser than the whole box. Binary STL holds only floats.
static void a_tiny_model_far_from_the_origin_keeps_its_shape(void **state) {
    unit = 0x1p-12;
    offset = 5e6;
    for (int kind = 0; kind < BOX_COUNT - 1; kind++) {
        boxes[kind].make();
        assert_box(*state, kind);
    }
    unit = 1;
    offset = 0;
}

static const char square[] = "v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nvt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\n"
                             "usemtl paint\nf 1/1 2/2 3/3 4/4\n";

// Red at the top left, green at the top right, and blue below.
static void write_picture(const char *path) {
    float pixels[4][4] = {{1, 0, 0, 1}, {0, 1, 0, 1}, {0, 0, 1, 1}, {0, 0, 1, 1}};
    assert_ok(oct_png_write(&(oct_image){2, 2, pixels}, path, (oct_png_options){0}, &error));
}

static void textures_are_found_and_upright(void **state) {
    assert_int_equal(mkdir("Maps", 0700), 0);
    write_picture("Maps/My Skin.png");
    static const char *const names[] = {"Maps/My Skin.png", ".\\maps\\MY SKIN.PNG",
                                        "C:\\Users\\me\\Maps\\My Skin.png", "Maps/My%20Skin.png"};
    start("square.obj", "mtllib SQUARE.MTL\n");
    put_text(&file, square);
    for (int i = 0; i < 4; i++) {
        char text[256];
        snprintf(text, sizeof text, "\xef\xbb\xbfNEWMTL paint\r\n\tKD 0 0 0\r\nMAP_KD %s\r\n",
                 names[i]);
        write_text("square.mtl", text);
        const oct_scene *scene = read_sample(*state, &file);
        assert_voxel(scene, 0, 0, 255, 0xff0000);
        assert_voxel(scene, 255, 0, 255, 0x00ff00);
        assert_voxel(scene, 255, 0, 0, 0x0000ff);
    }
    release_scene();
    assert_int_equal(unlink("Maps/My Skin.png") | rmdir("Maps") | unlink("square.mtl"), 0);
}

static void side_files_that_cannot_be_read_warn(void **state) {
    start("square.obj", "mtllib lost.mtl\n");
    put_text(&file, square);
    read_sample(*state, &file);
    assert_contains(warned, "left out the materials in \"lost.mtl\"");
    assert_null(strstr(strstr(warned, "materials") + 1, "materials"));
    write_text("lost.mtl", "newmtl paint\nKd 1 0.2 0\nmap_Kd skin.png\n");
    for (int round = 0; round < 3; round++) {
        if (round == 1)
            write_text("skin.png", "no picture");
        if (round == 2)
            assert_int_equal(unlink("skin.png") | mkfifo("skin.png", 0600), 0);
        assert_voxel(read_sample(*state, &file), 9, 0, 9, 0xff3300);
        assert_contains(warned, "left out the texture \"skin.png\"");
    }
    release_scene();
    assert_int_equal(unlink("skin.png") | unlink("lost.mtl"), 0);
}

// An L of two boxes, far from the origin. A third, mirrored, lies within them and is no cavity.
static void gltf_has_node_transforms_and_linear_colors(void **state) {
    float corners[36][3];
    for (int i = 0; i < 36 * 3; i++)
        corners[i / 3][i % 3] = (float)box_corner(box_faces[i / 9][i / 3 % 3], i % 3);
    assert_ok(write_file_bytes("box.bin", corners, sizeof corners, &error));
    start(
        "boxes.gltf",
        "{\"asset\":{\"version\":\"2.0\"},\"scene\":0,\"scenes\":[{\"nodes\":[0]}],\"nodes\":["
        "{\"mesh\":0,\"translation\":[9e6,0,0],\"scale\":[0.125,0.125,0.125],\"children\":[1,2]},"
        "{\"mesh\":0,\"translation\":[3,0.5,0.25],\"scale\":[-0.5,0.5,0.5]},"
        "{\"mesh\":0,\"translation\":[0,2,0],\"scale\":[0.5,1,1]}],"
        "\"meshes\":[{\"primitives\":[{\"attributes\":{\"POSITION\":0},\"material\":0}]}],"
        "\"materials\":[{\"pbrMetallicRoughness\":{\"baseColorFactor\":[0.5,0.2,1,1]}}],"
        "\"accessors\":[{\"bufferView\":0,\"componentType\":5126,\"count\":36,\"type\":\"VEC3\"}],"
        "\"bufferViews\":[{\"buffer\":0,\"byteLength\":432}],"
        "\"buffers\":[{\"uri\":\"box.bin\",\"byteLength\":432}]}");
    const oct_scene *scene = read_sample(*state, &file);
    assert_int_equal(oct_tree_voxel_count(&scene->voxels), 64 * (256 * 129 + 129 * 127));
    assert_voxel(scene, 0, 0, 255, 0xbc7cff);
    assert_int_equal(unlink("box.bin"), 0);
    assert_refused(*state, &file, OCTRAY_NOT_FOUND, "box.bin");
}

static void text_that_is_no_mesh_is_not_claimed(void **state) {
    static const char prose[] = "solid advice\nv for victory\nf 1 2 3\nusemtl o g\n";
    start("notes.md", prose);
    assert_refused(*state, &file, OCTRAY_UNSUPPORTED, "unknown format");
    start("notes.xml", "<?xml version=\"1.0\"?><notes>v 1 2 3</notes>");
    assert_refused(*state, &file, OCTRAY_UNSUPPORTED, "unknown format");
    start("notes.obj", "Some notes\n");
    assert_refused(*state, &file, OCTRAY_BAD_DATA, "no OBJ mesh");
    start("notes.stl", prose);
    assert_refused(*state, &file, OCTRAY_BAD_DATA, "no STL mesh");
}

static void faults_are_named(void **state) {
    start("bad.obj", "v 0 0 0\nv 1 nan 0\nv 0 1 0\nf 1 2 3\n");
    assert_refused(*state, &file, OCTRAY_BAD_DATA, "triangle 1: a coordinate is not a number");
    assert_contains(warned, "line 2: the coordinate \"nan\"");
    start("bad.obj", "v 0 0 0\nv 1 0\n");
    assert_refused(*state, &file, OCTRAY_BAD_DATA, "line 2: a vertex has 2 of its 3 coordinates");
    start("bad.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 9\n");
    assert_refused(*state, &file, OCTRAY_BAD_DATA, "out of range");
    start("bad.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\n");
    assert_refused(*state, &file, OCTRAY_BAD_DATA, "only points");
    make_ply();
    put("000");
    assert_refused(*state, &file, OCTRAY_BAD_DATA, "a face has vertex 3000");
    start("huge.off", "OFF\n353535235358 6 0\n0 0 0\n");
#ifdef __SANITIZE_ADDRESS__
    // Its operator new aborts in place of throwing, so the reader is only seen to crash.
    assert_refused(*state, &file, OCTRAY_BAD_DATA, "damaged");
#else
    assert_refused(*state, &file, OCTRAY_NO_MEMORY, "damaged");
#endif
}

static void cut_off_files_are_refused(void **state) {
    for (int kind = 1; kind < BOX_COUNT; kind++) {
        boxes[kind].make();
        for (size_t left = file.size; left > 23; left -= 23) {
            file.size = left - 2;
            assert_refused(*state, &file, OCTRAY_BAD_DATA, "");
        }
    }
}

static void damage_never_crashes(void **state) {
    test_random random = {6};
    static oct_scene scene;
    for (int round = 0; round < 40 * BOX_COUNT; round++) {
        const int kind = round % BOX_COUNT;
        boxes[kind].make();
        for (int i = 0; i < 2; i++)
            file.data[random_int(&random, 0, (int)file.size - 1)] =
                boxes[kind].is_text ? random_int(&random, ' ', '9') : random_int(&random, 0, 255);
        oct_input input = oct_input_of_memory(file.name, file.data, file.size);
        oct_scene_init(&scene, *state);
        oct_error error;
        if (!oct_scene_read(&scene, &input, &(oct_read_options){.mesh.resolution = 8}, NULL,
                            &error)) {
            assert_blames_content(&error);
            assert_contains(error.message, file.name);
        }
        oct_scene_release(&scene);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        pool_test(formats_are_known_by_content_and_have_their_up_axis),
        pool_test(text_reads_the_same_however_it_is_saved),
        pool_test(a_tiny_model_far_from_the_origin_keeps_its_shape),
        pool_test(textures_are_found_and_upright),
        pool_test(side_files_that_cannot_be_read_warn),
        pool_test(gltf_has_node_transforms_and_linear_colors),
        pool_test(text_that_is_no_mesh_is_not_claimed),
        pool_test(faults_are_named),
        pool_test(cut_off_files_are_refused),
        pool_test(damage_never_crashes),
    };
    return cmocka_run_group_tests(tests, scratch_setup, scratch_teardown);
}
