#include "app/editor/scene_colors.h"
#include "fixture.h"

#include <math.h>

static const oct_color_list *find(oct_scene_colors *colors, const fixture *self) {
    oct_scene_colors_update(colors, self->editor, (oct_wakeup){0});
    assert_non_null(colors->task);
    oct_task_wait(colors->task, INFINITY);
    oct_scene_colors_update(colors, self->editor, (oct_wakeup){0});
    assert_null(colors->task); // an unchanged scene is not searched again
    return &colors->list;
}

static void the_list_follows_the_scene_however_large_its_leaves(void **state) {
    oct_scene_colors colors = {0};
    assert_int_equal(find(&colors, *state)->count, 0);
    lua(*state, "box{ from = {0,0,0}, to = {65536,65536,65536}, color = '#0000ff' }"
                "box{ from = {1,1,1}, to = {2,2,2}, color = '#000000' }"
                "box{ from = {2,1,1}, to = {3,2,2}, color = '#000000', material = 'metal' }");
    const oct_color_list *list = find(&colors, *state);
    assert_int_equal(list->count, 2);
    assert_memory_equal(list->colors, ((uint32_t[]){0, 0x0000ff}), 2 * sizeof(uint32_t));
    assert_false(list->has_more);
    oct_scene_colors_free(&colors);
}

static void of_too_many_the_common_ones_are_kept(void **state) {
    lua(*state, "for i = 1, 400 do box{ from = {i,0,0}, to = {i + 1, i > 144 and 3 or 1, 1},"
                "color = string.format('#%06x', i) } end");
    oct_scene_colors colors = {0};
    const oct_color_list *list = find(&colors, *state);
    assert_true(list->has_more);
    assert_int_equal(list->count, OCT_MAX_SCENE_COLORS);
    for (int i = 0; i < list->count; i++)
        assert_in_range(list->colors[i], 145, 400);
    oct_scene_colors_free(&colors);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        editor_test(the_list_follows_the_scene_however_large_its_leaves),
        editor_test(of_too_many_the_common_ones_are_kept),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
