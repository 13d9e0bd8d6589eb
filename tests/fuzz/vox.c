// MagicaVoxel's .vox. The parts are the version, and then chunks, each an id and its content.
#include "io/format.h"
#include "io/vox_builder.h"
#include "parts.h"
#include "scene_checks.h"
#include "seeds.h"

#include <zlib.h>

enum { ID_BYTES = 4 };

static oct_bytes build_file(oct_bytes input) {
    oct_bytes version = take_part(&input, PART_MARK);
    sample *file = vox_begin((int)take_number(&version, 1));
    while (input.size > 0) {
        oct_bytes part = take_part(&input, PART_MARK), taken;
        if (!oct_bytes_take(&part, ID_BYTES, &taken) || memchr(taken.data, 0, ID_BYTES))
            continue;
        vox_open_chunk(memcpy((char[ID_BYTES + 1]){0}, taken.data, ID_BYTES));
        put_bytes(file, part.data, part.size);
        vox_close_chunk();
    }
    return bytes_of_sample(file);
}

static bool run(oct_pool *pool, oct_bytes input) {
    return read_and_check(pool, oct_vox_format.read,
                          find_mark(input, PART_MARK) ? build_file(input) : input);
}

static void convert(oct_bytes file, seed_receiver *receive) {
    static sample seed;
    oct_bytes rest = file, content = {0};
    seed.size = 0;
    put_number(&seed, take_number(&rest, 8) >> 32, 1);
    oct_bytes_take(&rest, 12, &content); // MAIN
    while (rest.size > 0) {
        put_text(&seed, PART_MARK);
        put_number(&seed, take_number(&rest, ID_BYTES), ID_BYTES);
        assert_true(oct_bytes_take(&rest, take_number(&rest, 8), &content));
        put_bytes(&seed, content.data, content.size);
    }
    receive(file);
    receive(bytes_of_sample(&seed));
}

// Stored and not deflated, so that a changed byte is a changed cell.
static void add_compressed_model(sample *file) {
    uint8_t stream[64];
    uLongf size = sizeof stream;
    assert_int_equal(compress2(stream, &size, (const uint8_t[12]){1, 0, 2, 3, 0, 0, 4}, 12, 0),
                     Z_OK);
    vox_open_chunk("TDCZ");
    VOX_INTS(3, 2, 2);
    put_bytes(file, stream, size);
    vox_close_chunk();
}

static const sample *build_graph(void) {
    sample *file = vox_begin(200);
    vox_model((oct_point){{3, 4, 5}}, 3, (uint8_t[]){0, 0, 0, 1, 2, 3, 4, 2, 9, 0, 0, 3});
    add_compressed_model(file);
    vox_transform(0, 1, -1, "", "");
    vox_group(1, 4, (int32_t[]){2, 3, 4, 2});
    vox_transform(2, 5, 1, "", "_t=1 -2 3,_r=40");
    vox_transform(3, 6, 0, "", "_t=0 0 2,_f=2");
    vox_transform(4, 5, 1, "_hidden=1", "_t=499990 0 0");
    vox_shape(5, 0);
    vox_shape(6, 1);
    vox_entry("LAYR", 0, "_name=Walls");
    vox_entry("LAYR", 1, "_name=Walls,_hidden=0");
    return file;
}

static const sample *build_materials(void) {
    const sample *file = vox_begin(150);
    vox_model((oct_point){{5, 1, 1}}, 5,
              (uint8_t[]){0, 0, 0, 1, 1, 0, 0, 2, 2, 0, 0, 3, 3, 0, 0, 4, 4, 0, 0, 5});
    vox_entry("MATL", 1, "_type=_blend,_metal=0.5,_trans=0.2,_rough=0.1,_ri=1.4,_att=0.3");
    vox_entry("MATL", 2, "_type=_emit,_emit=1,_flux=2,_ldr=0.5,_octray_ior=2");
    vox_entry("MATL", 3, "_type=_media,_d=0.1");
    vox_entry("MATL", 4, "_type=_glass,_weight=1e1,_ior=0.3");
    vox_open_chunk("MATT");
    VOX_INTS(5, 1, 0x3f000000, 3, 0x3f800000, 0x3e000000);
    vox_close_chunk();
    vox_entry("rCAM", 0, "_radius=40");
    return file;
}

static void make_seeds(oct_pool *pool, seed_receiver *receive) {
    seed_with_writer(pool, oct_vox_format.write, convert, receive);
    convert(bytes_of_sample(build_graph()), receive);
    convert(bytes_of_sample(build_materials()), receive);
}

const fuzz_target vox_target = {"vox", run, make_seeds};
