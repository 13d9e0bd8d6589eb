#include "app/editor/swatches.h"
#include "support/test.h"

#include "base/color.h"

static float lightness(uint32_t color) {
    float linear[3];
    oct_color_to_linear(color, linear);
    return oct_luminance(linear);
}

static void the_palette_has_distinct_colors_that_darken_downwards(void **state) {
    uint32_t colors[OCT_DEFAULT_PALETTE_COLORS];
    oct_default_palette(colors);
    assert_int_equal(colors[0], 0xffffff);
    assert_int_equal(colors[OCT_PALETTE_COLUMNS - 1], 0);
    for (int i = 0; i < OCT_DEFAULT_PALETTE_COLORS; i++) {
        for (int j = 0; j < i; j++)
            assert_int_not_equal(colors[i], colors[j]);
        if (i >= 3 * OCT_PALETTE_COLUMNS)
            assert_true(lightness(colors[i]) < lightness(colors[i - OCT_PALETTE_COLUMNS]));
    }
}

static void colors_sort_by_hue_after_the_greys(void **state) {
    uint32_t colors[] = {0x0000ff, 0x800000, 0x000000, 0x00ff00, 0xff0004, 0xffffff};
    const uint32_t sorted[] = {0xffffff, 0x000000, 0xff0004, 0x800000, 0x00ff00, 0x0000ff};
    oct_sort_colors(colors, 6);
    assert_memory_equal(colors, sorted, sizeof sorted);
}

static void hex_colors_are_read_as_people_write_them(void **state) {
    const char *const good[] = {"#cc4422", "CC4422", " 0xCc4422\t", "#c42"};
    const char *const bad[] = {"", "#", "#cc44", "#cc44221", "cc 4422", "-c4422", "#gg4422"};
    for (size_t i = 0; i < sizeof good / sizeof *good; i++) {
        uint32_t color = 0;
        assert_true(oct_parse_hex_color(good[i], &color));
        assert_int_equal(color, 0xcc4422);
    }
    for (size_t i = 0; i < sizeof bad / sizeof *bad; i++)
        assert_false(oct_parse_hex_color(bad[i], &(uint32_t){0}));
}

static void packing_undoes_unpacking_and_clamps(void **state) {
    for (uint32_t level = 0; level < 256; level++) {
        const uint32_t color = level << 16 | (255 - level) << 8 | level / 2;
        float channels[3];
        oct_unpack_color(color, channels);
        assert_int_equal(oct_pack_color(channels), color);
    }
    assert_int_equal(oct_pack_color((float[]){2, -1, NAN}), 0xff0000);
}

static void recent_colors_move_to_the_front_and_the_oldest_goes(void **state) {
    oct_recent_colors recent = {0};
    for (uint32_t color = 0; color < 3; color++)
        oct_recent_colors_add(&recent, color);
    oct_recent_colors_add(&recent, 0);
    assert_int_equal(recent.count, 3);
    assert_memory_equal(recent.colors, ((uint32_t[]){0, 2, 1}), 3 * sizeof(uint32_t));
    for (uint32_t color = 100; color < 200; color++)
        oct_recent_colors_add(&recent, color);
    assert_int_equal(recent.count, OCT_RECENT_COLORS);
    for (int i = 0; i < OCT_RECENT_COLORS; i++)
        assert_int_equal(recent.colors[i], 199 - i);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_palette_has_distinct_colors_that_darken_downwards),
        cmocka_unit_test(colors_sort_by_hue_after_the_greys),
        cmocka_unit_test(hex_colors_are_read_as_people_write_them),
        cmocka_unit_test(packing_undoes_unpacking_and_clamps),
        cmocka_unit_test(recent_colors_move_to_the_front_and_the_oldest_goes),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
