// The text in a slice's PNG that says where it lies.
#include "io/image/placement.h"
#include "parts.h"
#include "targets.h"

#include <stdlib.h>

static void check_saving(const oct_placement *place, oct_solid_pixels solid) {
    char text[OCT_PLACEMENT_TEXT_BYTES];
    oct_placement_format(text, place, solid);
    oct_placement back = {0};
    oct_solid_pixels solid_back = OCT_SOLID_AUTO;
    assert_ok(oct_placement_parse(text, &back, &solid_back, &error));
    const oct_box box = oct_placement_box(place), box_back = oct_placement_box(&back);
    assert_memory_equal(&box_back, &box, sizeof box);
    assert_int_equal(back.zoom, place->zoom);
    assert_int_equal(back.dot_level, place->dot_level);
    assert_int_equal(solid_back, solid);
    assert_true(back.cell_size == place->cell_size);
}

static bool run(oct_pool *pool, oct_bytes input) {
    char *text = strndup(input.size ? (const char *)input.data : "", input.size);
    oct_placement place;
    oct_solid_pixels solid = OCT_SOLID_AUTO;
    oct_error error = {0};
    const bool ok = oct_placement_parse(text, &place, &solid, &error);
    free(text);
    if (!ok) {
        assert_blames_content(&error);
        assert_contains(error.message, OCT_PLACEMENT_KEYWORD);
        return false;
    }
    const oct_point corner = {{OCT_WORLD_MIN, OCT_WORLD_MIN, OCT_WORLD_MIN}};
    const oct_box box = oct_placement_box(&place);
    assert_false(oct_box_is_empty(box));
    assert_true(oct_box_holds_box(oct_cell_box(corner, OCT_WORLD_LEVEL), box));
    check_saving(&place, solid);
    return true;
}

static void make_seeds(oct_pool *pool, seed_receiver *receive) {
    for (int axis = 0; axis < 3; axis++) {
        oct_placement place = {
            .slab = {axis, -3, 5}, .dot_level = 5 * axis, .zoom = 1 + axis, .cell_size = 0.05};
        assert_true(oct_placement_set_frame(&place, -4096, 491520, 12, 18));
        char text[OCT_PLACEMENT_TEXT_BYTES];
        oct_placement_format(text, &place, OCT_SOLID_OPAQUE + axis);
        receive(bytes_of_text(text));
    }
}

const fuzz_target slice_target = {"slice", run, make_seeds};
