// OctoMap's .bt. The parts are lines of the header, and nodes, which are completed and counted.
#include "io/format.h"
#include "parts.h"
#include "scene_checks.h"
#include "seeds.h"

// A node has a code of two bits for each child.
enum { OCCUPIED = 2, LOW_BITS = 0x5555 };

static oct_bytes build_file(oct_bytes input) {
    static sample file, nodes;
    const oct_bytes lines = take_part(&input, PART_MARK);
    int count = 1;
    nodes.size = 0;
    for (int unread = 1; unread > 0; unread--) {
        const uint64_t codes = input.size ? take_number(&input, 2) : OCCUPIED;
        put_number(&nodes, codes, 2);
        count += __builtin_popcountll((codes | codes >> 1) & LOW_BITS);
        unread += __builtin_popcountll(codes & codes >> 1 & LOW_BITS);
    }
    file.size =
        (size_t)sprintf((char *)file.data, "# Octomap OcTree binary file\nsize %d\n", count);
    put_bytes(&file, lines.data, lines.size);
    put_text(&file, "\ndata\n");
    put_bytes(&file, nodes.data, nodes.size);
    return bytes_of_sample(&file);
}

static bool run(oct_pool *pool, oct_bytes input) {
    return read_and_check(pool, oct_octomap_format.read,
                          find_mark(input, PART_MARK) ? build_file(input) : input);
}

static void convert(oct_bytes file, seed_receiver *receive) {
    static sample seed;
    receive(file);
    take_part(&file, "\ndata\n");
    seed.size = 0;
    put_text(&seed, "res 0.05" PART_MARK);
    put_bytes(&seed, file.data, file.size);
    receive(bytes_of_sample(&seed));
}

static void make_seeds(oct_pool *pool, seed_receiver *receive) {
    seed_with_writer(pool, oct_octomap_format.write, convert, receive);
}

const fuzz_target bt_target = {"bt", run, make_seeds};
