// Goxel's text, and with it the decoding of all text.
#include "io/format.h"
#include "scene_checks.h"
#include "seeds.h"

static bool run(oct_pool *pool, oct_bytes input) {
    return read_and_check(pool, oct_goxel_format.read, input);
}

static void make_seeds(oct_pool *pool, seed_receiver *receive) {
    static const char *const texts[] = {
        "A title\r\nX;Y;Z;Colour\r\n\"1\";2.0;-3e2;#A0b0C0\r\n1;2;-300;0x000000 # again\r\n\x1a",
        "500000\t-500000\t0\tffffff\r-1,+1|0 010203",
        NULL,
    };
    seed_with_writer(pool, oct_goxel_format.write, seed_as_it_is, receive);
    seed_with_texts(texts, receive);
}

const fuzz_target txt_target = {"txt", run, make_seeds};
