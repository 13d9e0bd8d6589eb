// Random gestures, with undo and redo.
#include "app/editor/state.h"
#include "fixture.h"

enum { ACTIONS = 120, REACH = 6, CEILING = 20 };
static const oct_box world = {{{-10, -10, -4}}, {{11, 11, CEILING + 6}}};

// ---- Seen from above, against the same done to a dense grid

typedef struct model {
    fixture *fixture;
    test_random random;
    dense_grid states[ACTIONS + 1];
    int position, last;
} model;

static const dense_grid *present(const model *self) {
    return &self->states[self->position];
}

// The highest voxel of a column, or the place under the ground.
static oct_point top_of(const dense_grid *grid, int32_t x, int32_t y) {
    oct_point voxel = {{x, y, world.max.z - 1}};
    while (voxel.z >= 0 && !dense_get(grid, voxel, NULL))
        voxel.z--;
    return voxel;
}

static oct_point raised(oct_point voxel, int32_t by) {
    return (oct_point){{voxel.x, voxel.y, voxel.z + by}};
}

static void mark_patch(dense_grid *marks, const dense_grid *grid, oct_point voxel, int64_t value,
                       bool is_face) {
    if (dense_cell(grid, voxel) != value || dense_get(marks, voxel, NULL) ||
        (is_face && dense_get(grid, raised(voxel, 1), NULL)))
        return;
    dense_set(marks, voxel, value);
    for (int side = 0; side < (is_face ? 4 : 6); side++) {
        oct_point next = voxel;
        next.axis[side / 2] += side % 2 ? 1 : -1;
        mark_patch(marks, grid, next, value, is_face);
    }
}

static void mark_stroke(const model *self, dense_grid *marks, oct_point from, oct_point to) {
    const oct_tool_settings *settings = self->fixture->settings;
    const oct_box path = oct_box_between(from, to);
    const int32_t size = settings->brush_size, back = (size - 1) / 2;
    const bool adds = settings->tool == &oct_add_tool;
    for (int32_t x = path.min.x; x < path.max.x; x++) {
        const oct_point top = top_of(present(self), x, from.y);
        const oct_point low = {{x - back, top.y - back, top.z < 0 ? 0 : top.z + adds - back}};
        if (adds || top.z >= 0)
            dense_fill(marks, (oct_box){low, {{low.x + size, low.y + size, low.z + size}}},
                       settings->color);
    }
}

static void mark_box(const model *self, dense_grid *marks, oct_point from, oct_point to) {
    const oct_tool_settings *settings = self->fixture->settings;
    const bool adds = settings->shape_mode == OCT_ADD;
    const oct_point start = raised(from, adds || from.z < 0);
    oct_box box = oct_box_between(start, raised(to, to.z < 0 ? start.z + 1 : adds));
    while (box.max.z - box.min.z < settings->brush_size)
        if (adds || from.z < 0)
            box.max.z++;
        else
            box.min.z--;
    dense_fill(marks, box, settings->color);
}

static void mark_region(const model *self, dense_grid *marks, oct_point seed) {
    const bool extrudes = self->fixture->settings->tool == &oct_extrude_tool;
    dense_grid patch = dense_create(world);
    if (seed.z >= 0)
        mark_patch(&patch, present(self), seed, dense_cell(present(self), seed), extrudes);
    for (size_t i = 0; i < patch.size; i++)
        if (patch.cells[i] != DENSE_EMPTY)
            dense_set(marks, raised(dense_point(&patch, i), extrudes),
                      extrudes ? patch.cells[i] : self->fixture->settings->color);
    dense_free(&patch);
}

static void mirror_marks(dense_grid *marks, int axis, double at) {
    for (size_t i = 0; i < marks->size; i++) {
        oct_point image = dense_point(marks, i);
        image.axis[axis] = (int32_t)(2 * at) - 1 - image.axis[axis];
        if (marks->cells[i] == DENSE_EMPTY)
            marks->cells[i] = dense_cell(marks, image);
    }
}

static void record(model *self, const dense_grid *marks, oct_mode mode) {
    dense_grid next = dense_copy(present(self));
    for (size_t i = 0; i < next.size; i++) {
        const bool is_room = next.cells[i] == DENSE_EMPTY;
        if (marks->cells[i] != DENSE_EMPTY && is_room == (mode == OCT_ADD) &&
            dense_point(marks, i).z >= 0)
            next.cells[i] = mode == OCT_CARVE ? DENSE_EMPTY : marks->cells[i];
    }
    if (memcmp(next.cells, present(self)->cells, next.size * sizeof *next.cells) == 0) {
        dense_free(&next);
        return;
    }
    while (self->last > self->position)
        dense_free(&self->states[self->last--]);
    self->states[self->last = ++self->position] = next;
}

static oct_mode choose_settings(model *self) {
    static const oct_tool *const tools[] = {&oct_add_tool, &oct_erase_tool, &oct_paint_tool,
                                            &oct_add_tool, &oct_fill_tool,  &oct_extrude_tool,
                                            &oct_box_tool};
    static const oct_mode modes[] = {OCT_ADD, OCT_CARVE, OCT_PAINT, OCT_ADD, OCT_PAINT, OCT_ADD};
    test_random *random = &self->random;
    oct_tool_settings *settings = self->fixture->settings;
    const int choice = random_int(random, 0, 6);
    settings->tool = tools[choice];
    settings->color = (uint32_t)random_int(random, 1, 3);
    settings->brush_size = random_int(random, 1, 4);
    settings->shape_mode = modes[random_int(random, 0, 3)];
    for (int axis = 0; axis < 2; axis++)
        settings->mirrors[axis] = random_int(random, 0, 3) == 0;
    settings->mirror_at[0] = 0.5;
    return settings->tool == &oct_box_tool ? settings->shape_mode : modes[choice];
}

static void make_gesture(model *self) {
    test_random *random = &self->random;
    const oct_tool_settings *settings = self->fixture->settings;
    const oct_mode mode = choose_settings(self);
    if (dense_bounds(present(self)).max.z >= CEILING && mode == OCT_ADD)
        return;
    const bool is_click = settings->tool == &oct_fill_tool || settings->tool == &oct_extrude_tool;
    int32_t places[4];
    for (int i = 0; i < 4; i++)
        places[i] = random_int(random, -REACH, REACH);
    const oct_point from = top_of(present(self), places[0], places[1]);
    const oct_point to = top_of(present(self), is_click ? from.x : places[2],
                                settings->tool == &oct_box_tool ? places[3] : from.y);
    press(self->fixture, oct_voxel_centre(from));
    hover(self->fixture, oct_voxel_centre(to));
    const bool escapes = random_int(random, 0, 7) == 0;
    if (escapes)
        assert_true(oct_editor_pointer_cancel(self->fixture->editor));
    release(self->fixture, oct_voxel_centre(to));
    if (escapes)
        return;
    dense_grid marks = dense_create(world);
    if (is_click)
        mark_region(self, &marks, from);
    else
        (settings->tool == &oct_box_tool ? mark_box : mark_stroke)(self, &marks, from, to);
    for (int axis = 0; axis < 2; axis++)
        if (settings->mirrors[axis])
            mirror_marks(&marks, axis, settings->mirror_at[axis]);
    record(self, &marks, mode);
    dense_free(&marks);
}

static void act(model *self) {
    const int choice = random_int(&self->random, 0, 9);
    if (choice < 2 && self->position > 0) {
        oct_editor_undo(self->fixture->editor);
        self->position--;
    } else if (choice == 2) {
        oct_editor_redo(self->fixture->editor);
        self->position += self->position < self->last;
    } else {
        oct_editor_set_active_layer(self->fixture->editor, choice % 2);
        make_gesture(self);
    }
}

static void gestures_match_a_dense_grid(void **state) {
    fixture *at = *state;
    lua(at, "ground{height=0} add_layer{'Top'}");
    for (uint64_t seed = 1; seed <= 3; seed++) {
        oct_editor_go_to(at->editor, 1);
        lua(at, "sun{strength=1}"); // leaves nothing to redo
        model self = {.fixture = at, .random = {seed}, .states = {dense_create(world)}};
        for (int i = 0; i < ACTIONS; i++) {
            act(&self);
            assert_tree_equals_dense(&scene_of(at)->voxels, present(&self));
            assert_int_equal(undo_position(at), 2 + self.position);
        }
        assert_true(self.position > 10);
        for (int i = 0; i <= self.last; i++)
            dense_free(&self.states[i]);
    }
}

// ---- Any input in any order

static void choose_any_settings(fixture *self, test_random *random) {
    *self->settings =
        (oct_tool_settings){.tool = oct_tools[random_int(random, 0, OCT_TOOL_COUNT - 1)],
                            .color = (uint32_t)random_int(random, 1, 3),
                            .material = random_int(random, 0, 1),
                            .brush_size = random_int(random, 0, 5),
                            .brush_shape = (oct_brush_shape)random_int(random, 0, 1),
                            .is_brush_flat = random_int(random, 0, 1),
                            .shape_mode = (oct_mode)random_int(random, OCT_ADD, OCT_PAINT),
                            .region = (oct_region)random_int(random, 0, 2)};
    self->settings->mirrors[random_int(random, 0, 2)] = random_int(random, 0, 1);
}

static void send_any_input(fixture *self, test_random *random) {
    static void (*const commands[])(oct_editor *) = {
        oct_editor_undo, oct_editor_redo,  oct_editor_select_none,     oct_editor_invert_selection,
        oct_editor_cut,  oct_editor_paste, oct_editor_paint_selection, oct_editor_select_none};
    static void (*const events[])(oct_editor *, const oct_pointer *) = {
        oct_editor_pointer_press, oct_editor_pointer_move, oct_editor_pointer_release};
    const int choice = random_int(random, 0, 11);
    oct_pointer pointer = {.viewport = self->viewport};
    pointer.x = random_real(random, 280, 520);
    pointer.y = random_real(random, 200, 440);
    pointer.modifiers = (unsigned)(random_int(random, 0, 3) ? 0 : random_int(random, 1, 3));
    if (choice < 9)
        events[choice % 3](self->editor, &pointer);
    else if (choice == 9)
        commands[random_int(random, 0, 7)](self->editor);
    else if (choice == 10)
        choose_any_settings(self, random);
    else
        oct_editor_pointer_cancel(self->editor);
}

// Nothing waits here, so on a slow machine the input piles up behind the tasks.
static void every_state_can_be_returned_to(void **state) {
    fixture *self = *state;
    lua(self, "box{from={-4,-4,0}, to={4,4,5}} add_layer{'Top'} sphere{at={2,2,5}, radius=3}");
    oct_shared_scene *start = oct_editor_retain_scene(self->editor);
    test_random random = {5};
    for (int round = 0; round < 12; round++) {
        look_at(self, AT(30 * cos(round), 30 * sin(round), 40), AT(0, 0, 2), round % 2 * 40);
        oct_editor_inspector(self->editor)->cut =
            (oct_cutting_plane){round % 4 == 3, round % 3, 2, false};
        for (int i = 0; i < 150; i++) {
            send_any_input(self, &random);
            oct_editor_overlay(self->editor, &self->viewport);
        }
        oct_editor_pointer_cancel(self->editor);
        const int position = undo_position(self);
        assert_true(position > 1);
        oct_shared_scene *end = oct_editor_retain_scene(self->editor);
        assert_tree_valid(&end->scene.voxels);
        oct_editor_go_to(self->editor, 0);
        oct_editor_go_to(self->editor, position);
        assert_true(oct_same_voxels(scene_of(self), &end->scene));
        oct_shared_scene_release(end);
        oct_editor_go_to(self->editor, 1);
        assert_true(oct_same_voxels(scene_of(self), &start->scene));
    }
    oct_shared_scene_release(start);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        editor_test(gestures_match_a_dense_grid),
        editor_test(every_state_can_be_returned_to),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
