// Assimp reads the meshes that octray writes, and each triangle is held against the voxels.
#include "exporting.h"

#include "base/color.h"

#include <assimp/cimport.h>
#include <assimp/material.h>
#include <assimp/postprocess.h>
#include <assimp/scene.h>
#include <unistd.h>

typedef struct convention {
    const char *path;
    bool is_y_up, is_linear, has_colors;
    double voxel; // its edge in the file
} convention;

static const struct aiScene *import(const oct_scene *scene, const char *path) {
    write_scene(scene, path);
    const struct aiScene *meshes =
        aiImportFile(path, aiProcess_Triangulate | aiProcess_ValidateDataStructure);
    if (!meshes)
        fail_msg("%s: %s", path, aiGetErrorString());
    return meshes;
}

static uint32_t color_of(const struct aiScene *meshes, const struct aiMesh *mesh, unsigned vertex,
                         bool is_linear) {
    struct aiColor4D color = {0};
    if (mesh->mColors[0])
        color = mesh->mColors[0][vertex];
    else
        aiGetMaterialColor(meshes->mMaterials[mesh->mMaterialIndex], AI_MATKEY_COLOR_DIFFUSE,
                           &color);
    const float channels[3] = {color.r, color.g, color.b};
    uint32_t packed = 0;
    for (int i = 0; i < 3; i++)
        packed = packed << 8 | (uint32_t)lrintf(255 * (is_linear ? oct_linear_to_srgb(channels[i])
                                                                 : channels[i]));
    return packed;
}

// Checks that it has emptiness before it, gives the voxel behind it, and adds to the volume.
static int64_t voxel_behind(const dense_grid *grid, const convention *file,
                            const struct aiMesh *mesh, const unsigned *corners, double *volume) {
    double p[3][3];
    for (int i = 0; i < 3; i++) {
        const struct aiVector3D v = mesh->mVertices[corners[i]];
        p[i][0] = v.x / file->voxel;
        p[i][1] = (file->is_y_up ? -v.z : v.y) / file->voxel;
        p[i][2] = (file->is_y_up ? v.y : v.z) / file->voxel;
    }
    oct_point behind, before;
    for (int i = 0; i < 3; i++) {
        const int j = (i + 1) % 3, k = (i + 2) % 3;
        const double cross =
            (p[1][j] - p[0][j]) * (p[2][k] - p[0][k]) - (p[1][k] - p[0][k]) * (p[2][j] - p[0][j]);
        const double centre = (p[0][i] + p[1][i] + p[2][i]) / 3;
        const double step = cross > 0.1 ? 0.5 : cross < -0.1 ? -0.5 : 0;
        behind.axis[i] = (int32_t)floor(centre - step);
        before.axis[i] = (int32_t)floor(centre + step);
        *volume += cross * p[0][i] / 6;
    }
    assert_true(dense_cell(grid, before) == DENSE_EMPTY);
    return dense_cell(grid, behind);
}

static void check_file(const oct_scene *scene, const dense_grid *grid, const convention *file) {
    const struct aiScene *meshes = import(scene, file->path);
    double volume = 0;
    for (unsigned m = 0; m < meshes->mNumMeshes; m++) {
        const struct aiMesh *mesh = meshes->mMeshes[m];
        for (unsigned f = 0; f < mesh->mNumFaces; f++) {
            const unsigned *corners = mesh->mFaces[f].mIndices;
            const int64_t voxel = voxel_behind(grid, file, mesh, corners, &volume);
            assert_true(voxel != DENSE_EMPTY);
            for (int i = 0; i < 3 && file->has_colors; i++)
                assert_int_equal(color_of(meshes, mesh, corners[i], file->is_linear), voxel);
        }
    }
    assert_float_equal(volume, dense_count(grid), 0.01);
    aiReleaseImport(meshes);
}

// Assimp misreads STL's colours, which test_stl.c checks.
static void check_all_formats(oct_scene *scene, dense_grid grid) {
    const convention files[] = {{"a b.obj", true, false, true, 0.25},
                                {"a.glb", true, true, true, 0.25},
                                {"a.ply", false, false, true, 0.25},
                                {"a.stl", false, false, false, 250}};
    set_voxels(scene, &grid);
    scene->cell_size = 0.25;
    for (size_t i = 0; i < sizeof files / sizeof *files; i++)
        check_file(scene, &grid, &files[i]);
    dense_free(&grid);
}

static void an_asymmetric_model_keeps_its_place_size_and_colours(void **state) {
    check_all_formats(*state, asymmetric_model());
    assert_int_equal(access("a b.mtl", F_OK), 0);
}

static void thousands_of_colours_go_on_the_vertices(void **state) {
    dense_grid grid = dense_create((oct_box){{{0, 0, 0}}, {{50, 40, 1}}});
    for (size_t i = 0; i < grid.size; i++)
        grid.cells[i] = oct_value_color(dense_value((int)i));
    check_all_formats(*state, grid);
    assert_int_not_equal(access("a b.mtl", F_OK), 0);
}

static void each_mesh_opens_again_the_same_way_up(void **state) {
    const oct_scene *scene = *state;
    dense_grid grid = asymmetric_model();
    set_voxels(*state, &grid);
    const oct_point size = oct_point_minus(grid.box.max, grid.box.min);
    const char *const paths[] = {"a.obj", "a.glb", "a.ply", "a.stl"};
    for (size_t i = 0; i < sizeof paths / sizeof *paths; i++) {
        write_scene(scene, paths[i]);
        const oct_tree *back = &read_back(scene, paths[i])->voxels;
        const oct_box bounds = oct_tree_bounds(back);
        const double scale = (double)(bounds.max.x - bounds.min.x) / size.x;
        for (size_t cell = 0; cell < grid.size; cell++) {
            oct_point at = oct_point_minus(dense_point(&grid, cell), grid.box.min);
            for (int axis = 0; axis < 3; axis++)
                at.axis[axis] = bounds.min.axis[axis] + (int32_t)((at.axis[axis] + 0.5) * scale);
            assert_int_equal(oct_tree_get(back, at, NULL), grid.cells[cell] != DENSE_EMPTY);
        }
    }
    dense_free(&grid);
}

static float number_of(const struct aiMaterial *material, const char *key, unsigned type,
                       unsigned index) {
    float number = -1;
    aiGetMaterialFloatArray(material, key, type, index, &number, NULL);
    return number;
}

static void gltf_has_the_materials_and_what_lies_behind_glass(void **state) {
    oct_scene *scene = *state;
    const oct_material materials[] = {OCT_MATERIAL_WITH(.metallic = 0.75F, .roughness = 0.25F),
                                      OCT_MATERIAL_WITH(.transparency = 0.5F, .ior = 1.25F),
                                      OCT_MATERIAL_WITH(.emission = 8)};
    for (int i = 0; i < 3; i++) {
        uint32_t index = 0;
        assert_ok(oct_scene_add_material(scene, &materials[i], &index, &error));
        add_block(scene, oct_cell_box((oct_point){{i, 0, 0}}, 0), oct_value_of(0x80ff00, index));
    }
    const struct aiScene *meshes = import(scene, "a.glb");
    assert_string_equal(warned, "");
    assert_int_equal(meshes->mNumMeshes, 3);
    const struct aiMaterial *found[3];
    for (int i = 0; i < 3; i++) {
        assert_int_equal(meshes->mMeshes[i]->mNumFaces, i == 1 ? 8 : 12);
        found[i] = meshes->mMaterials[meshes->mMeshes[i]->mMaterialIndex];
    }
    assert_true(number_of(found[0], AI_MATKEY_METALLIC_FACTOR) == 0.75F);
    assert_true(number_of(found[0], AI_MATKEY_ROUGHNESS_FACTOR) == 0.25F);
    assert_true(number_of(found[1], AI_MATKEY_TRANSMISSION_FACTOR) == 0.5F);
    assert_true(number_of(found[1], AI_MATKEY_REFRACTI) == 1.25F);
    struct aiColor4D glow = {0};
    aiGetMaterialColor(found[2], AI_MATKEY_COLOR_EMISSIVE, &glow);
    assert_float_equal(glow.r / glow.g, 0.21586, 1e-4);
    aiReleaseImport(meshes);
    size_t size = 0;
    const uint8_t *bytes = bytes_of("a.glb", &size);
    assert_non_null(memmem(bytes, size, "\"emissiveStrength\":8}", 21));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        export_test(an_asymmetric_model_keeps_its_place_size_and_colours),
        export_test(thousands_of_colours_go_on_the_vertices),
        export_test(each_mesh_opens_again_the_same_way_up),
        export_test(gltf_has_the_materials_and_what_lies_behind_glass),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
