#include "reading.h"

#include "support/pool.h"
#include "support/random.h"

enum { OCCUPIED = 2, INNER = 3 };

static sample file = {.name = "map"};

static const sample *map_file(const char *fields, const void *nodes, size_t size) {
    file.size = 0;
    put_text(&file, "# Octomap OcTree binary file\n# a comment\nid OcTree\n");
    put_text(&file, fields);
    put_text(&file, "data\n");
    put_bytes(&file, nodes, size);
    return &file;
}

// A random tree, with its leaves listed as cubes.
typedef struct random_map {
    test_random random;
    sample nodes;
    int node_count, leaf_count;
    struct {
        oct_box box;
        bool is_occupied;
    } leaves[1 << 14];
} random_map;

static void grow(random_map *map, oct_point origin, int level) {
    int codes = 0;
    const int deepest = random_int(&map->random, 0, 7);
    for (int child = 0; child < 8; child++) {
        const bool is_inner =
            level > 1 && (child == deepest || random_int(&map->random, 0, 2 * level * level) == 0);
        codes |= (is_inner ? INNER : random_int(&map->random, 0, OCCUPIED)) << 2 * child;
    }
    put_bytes(&map->nodes, (uint8_t[]){(uint8_t)codes, (uint8_t)(codes >> 8)}, 2);
    for (int child = 0; child < 8; child++) {
        const int code = codes >> 2 * child & 3;
        oct_point corner = origin;
        for (int axis = 0; axis < 3; axis++)
            corner.axis[axis] += (child >> axis & 1) << (level - 1);
        map->node_count += code != 0;
        if (code == INNER) {
            grow(map, corner, level - 1);
        } else {
            map->leaves[map->leaf_count].box = oct_cell_box(corner, level - 1);
            map->leaves[map->leaf_count++].is_occupied = code == OCCUPIED;
        }
    }
}

static const random_map *make_random_file(uint64_t seed) {
    static random_map map;
    map.random.state = seed;
    map.nodes.size = 0;
    map.node_count = 1;
    map.leaf_count = 0;
    grow(&map, (oct_point){{-32768, -32768, -32768}}, 16);
    char fields[64];
    snprintf(fields, sizeof fields, "res 0.05\nsize %d\n", map.node_count);
    map_file(fields, map.nodes.data, map.nodes.size);
    return &map;
}

static void leaves_of_every_size_fill_their_cubes(void **state) {
    for (uint64_t seed = 0; seed < 40; seed++) {
        const random_map *map = make_random_file(seed);
        const oct_scene *scene = read_sample(*state, &file);
        uint64_t count = 0;
        for (int i = 0; i < map->leaf_count; i++) {
            const oct_box box = map->leaves[i].box;
            const bool is_occupied = map->leaves[i].is_occupied;
            const uint64_t side = (uint64_t)(box.max.x - box.min.x);
            count += is_occupied * side * side * side;
            const oct_point last = oct_point_minus(box.max, (oct_point){{1, 1, 1}});
            assert_int_equal(oct_tree_get(&scene->voxels, box.min, NULL), is_occupied);
            assert_int_equal(oct_tree_get(&scene->voxels, last, NULL), is_occupied);
        }
        assert_int_equal(oct_tree_voxel_count(&scene->voxels), count);
        assert_true(scene->cell_size == 0.05);
    }
    release_scene();
}

static void headers_are_checked(void **state) {
    const oct_scene *empty = read_sample(*state, map_file("size 0\nres 1\n", "", 0));
    assert_int_equal(oct_tree_voxel_count(&empty->voxels), 0);
    read_sample(*state, map_file("size 2\nres 1\n", "\2\0more", 6));
    assert_contains(warned, "after the last node");
    assert_refused(*state, map_file("size 3\nres 1\n", "\2\0", 2), OCTRAY_BAD_DATA,
                   "counts 3 nodes, the data 2");
    assert_refused(*state, map_file("size 2\n", "\2\0", 2), OCTRAY_BAD_DATA, "lacks \"res\"");
    assert_refused(*state, map_file("size 2\nres -1\n", "\2\0", 2), OCTRAY_BAD_DATA, "line 5: res");
    uint8_t chain[40] = {0};
    for (size_t i = 0; i < sizeof chain; i += 2)
        chain[i] = INNER;
    assert_refused(*state, map_file("size 21\nres 1\n", chain, sizeof chain), OCTRAY_BAD_DATA,
                   "deeper than 16");
}

static void damage_is_survived(void **state) {
    make_random_file(1);
    assert_every_truncation_is_refused(*state, &file);
    assert_survives_damage(*state, &file);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        pool_test(leaves_of_every_size_fill_their_cubes),
        pool_test(headers_are_checked),
        pool_test(damage_is_survived),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
