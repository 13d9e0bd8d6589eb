// The sample files of Debian's assimp-testmodels.
#include "io/format.h"
#include "support/data.h"
#include "support/pool.h"
#include "tree/census.h"

#include <glob.h>
#include <unistd.h>

#define MODELS "/usr/share/assimp/models/"

static bool try_model(oct_tree *tree, const char *path, oct_error *error) {
    static oct_scene scene;
    oct_input input;
    if (!oct_input_open(&input, path, error))
        fail_msg("%s", error->message);
    oct_scene_init(&scene, tree->pool);
    const bool ok =
        oct_scene_read(&scene, &input, &(oct_read_options){.mesh.resolution = 32}, NULL, error);
    oct_input_close(&input);
    *tree = oct_tree_copy(&scene.voxels);
    oct_scene_release(&scene);
    return ok;
}

static oct_tree model(oct_pool *pool, const char *path) {
    oct_tree tree = {.pool = pool};
    assert_ok(try_model(&tree, path, &error));
    return tree;
}

static void cubes_are_solid_in_every_format(void **state) {
    static const char *const paths[] = {MODELS "OBJ/box.obj",
                                        MODELS "OBJ/box_UTF16BE.obj",
                                        MODELS "PLY/cube.ply",
                                        MODELS "PLY/cube_binary.ply",
                                        MODELS "OFF/Cube.off",

                                        MODELS "Collada/cube_UTF16LE.dae"};
    for (size_t i = 0; i < sizeof paths / sizeof *paths; i++) {
        oct_tree tree = model(*state, paths[i]);
        if (oct_tree_voxel_count(&tree) != 32768)
            fail_msg("%s is no solid cube", paths[i]);
        oct_tree_clear(&tree);
    }
}

static void embedded_textures_are_as_those_in_files(void **state) {
    oct_tree apart =
        model(*state, MODELS "glTF2/BoxTextured-glTF-pbrSpecularGlossiness/BoxTextured.gltf");
    oct_tree text = model(*state, MODELS "glTF2/BoxTextured-glTF-Embedded/BoxTextured.gltf");
    oct_tree_summary census;
    assert_ok(oct_tree_summarize(&apart, &census, &error));
    assert_true(census.colors > 10);
    assert_true(oct_tree_equal(&apart, &text));
    oct_tree_clear(&text);
    oct_tree binary = model(*state, MODELS "glTF2/BoxTextured-glTF-Binary/BoxTextured.glb");
    assert_true(oct_tree_equal(&apart, &binary));
    oct_tree_clear(&binary);
    oct_tree_clear(&apart);
}

static void invalid_files_end_in_a_scene_or_an_error(void **state) {
    glob_t found;
    assert_int_equal(glob(MODELS "{invalid/*,RAW/*.raw}", GLOB_BRACE, NULL, &found), 0);
    for (size_t i = 0; i < found.gl_pathc; i++) {
        oct_tree tree = {.pool = *state};
        oct_error error;
        if (!try_model(&tree, found.gl_pathv[i], &error))
            assert_contains(error.message, found.gl_pathv[i]);
        oct_tree_clear(&tree);
    }
    globfree(&found);
}

int main(void) {
    if (access(MODELS, R_OK) != 0)
        return TEST_SKIPPED;
    const struct CMUnitTest tests[] = {
        pool_test(cubes_are_solid_in_every_format),
        pool_test(embedded_textures_are_as_those_in_files),
        pool_test(invalid_files_end_in_a_scene_or_an_error),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
