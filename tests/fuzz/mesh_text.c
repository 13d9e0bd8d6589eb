// What we do to OBJ, MTL, PLY and STL files before Assimp reads them in a process of its own.
#include "io/mesh/common.h"
#include "io/mesh/text.h"

#include "parts.h"
#include "seeds.h"
#include "triangle_files.h"

// A coordinate of one digit may be rewritten with sixteen, and a facet gains a few lines.
enum { MAX_GROWTH = 16, MAX_ADDED_BYTES = 64 };

static bool tidy_up(oct_mesh_tidier *tidier, oct_bytes bytes) {
    const oct_input input = oct_input_of_memory("fuzzed", bytes.data, bytes.size);
    oct_tidy tidy = {0};
    oct_error error = {0};
    const bool ok = bytes.size > 0 && oct_tidy_run(&tidy, tidier, &input, &error);
    if (!ok && bytes.size > 0)
        assert_blames_content(&error);
    assert_true(tidy.bytes.count <= MAX_GROWTH * bytes.size + MAX_ADDED_BYTES);
    free(tidy.bytes.items);
    return ok;
}

static bool match_and_tidy(bool (*matches)(const oct_input *input), oct_mesh_tidier *tidier,
                           oct_bytes bytes) {
    const oct_input input = oct_input_of_memory("fuzzed", bytes.data, bytes.size);
    const bool is_known = bytes.size > 0 && matches(&input);
    return tidy_up(tidier, bytes) && is_known;
}

static bool run_obj(oct_pool *pool, oct_bytes input) {
    tidy_up(oct_tidy_mtl, input);
    tidy_up(oct_tidy_if_wide, input);
    return match_and_tidy(oct_obj_matches, oct_tidy_obj, input);
}

static bool run_ply(oct_pool *pool, oct_bytes input) {
    return match_and_tidy(oct_ply_matches, oct_tidy_ply, input);
}

static bool run_stl(oct_pool *pool, oct_bytes input) {
    return match_and_tidy(oct_stl_matches, oct_tidy_stl, input);
}

// ---- Seeds

static void make_obj_seeds(oct_pool *pool, seed_receiver *receive) {
    seed_with_texts((const char *[]){OBJ_TEXT, NULL}, receive);
}

static void make_ply_seeds(oct_pool *pool, seed_receiver *receive) {
    seed_with_texts((const char *[]){PLY_TEXT, NULL}, receive);
    receive(bytes_of_sample(binary_ply()));
}

static void make_stl_seeds(oct_pool *pool, seed_receiver *receive) {
    seed_with_texts((const char *[]){STL_TEXT, NULL}, receive);
    receive(bytes_of_sample(binary_stl()));
}

const fuzz_target obj_target = {"obj", run_obj, make_obj_seeds};
const fuzz_target ply_target = {"ply", run_ply, make_ply_seeds};
const fuzz_target stl_target = {"stl", run_stl, make_stl_seeds};
