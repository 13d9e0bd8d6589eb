// binvox. The parts are a byte for each side and then lines of the header, and runs, which are cut
// or continued to fill the grid.
#include "io/format.h"
#include "parts.h"
#include "scene_checks.h"
#include "seeds.h"

enum { LONGEST_SIDE = 40, LONGEST_RUN = 255 };

static oct_bytes build_file(oct_bytes input) {
    static sample file;
    oct_bytes head = take_part(&input, PART_MARK);
    int sides[3];
    for (int axis = 0; axis < 3; axis++)
        sides[axis] = 1 + (int)(take_number(&head, 1) % LONGEST_SIDE);
    file.size = 0;
    put_bytes(&file, head.data, head.size);
    file.size += (size_t)sprintf((char *)file.data + file.size, "\ndim %d %d %d\ndata\n", sides[0],
                                 sides[1], sides[2]);
    uint64_t label = 0;
    for (int left = sides[0] * sides[1] * sides[2]; left > 0;) {
        label = input.size ? take_number(&input, 1) : label;
        const int length = input.size ? (int)take_number(&input, 1) : LONGEST_RUN;
        put_number(&file, label, 1);
        put_number(&file, (uint64_t)(length < left ? length : left), 1);
        left -= length;
    }
    return bytes_of_sample(&file);
}

static bool run(oct_pool *pool, oct_bytes input) {
    return read_and_check(pool, oct_binvox_format.read,
                          find_mark(input, PART_MARK) ? build_file(input) : input);
}

static void make_seeds(oct_pool *pool, seed_receiver *receive) {
    seed_with_writer(pool, oct_binvox_format.write, seed_as_it_is, receive);
    receive(bytes_of_text("\x1f\x1f\x1f#binvox 1" PART_MARK "\x01\x20"));
    receive(bytes_of_text("\x03\x09\x04#binvox 2\ntranslate 49999 -1e3 0.5\nscale 1" PART_MARK
                          "\x01\x20\x07\x03\xff\x10"));
}

const fuzz_target binvox_target = {"binvox", run, make_seeds};
