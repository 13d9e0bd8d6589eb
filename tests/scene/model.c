#include "model.h"

#include "edit/transform/transform.h"
#include "scene/selection.h"
#include "support/test.h"

enum { LOW = -5, HIGH = LOW + MODEL_SIDE };

enum {
    DUPLICATE,
    ADD,
    SHOW,
    USE,
    MOVE,
    MERGE,
    REMOVE,
    MERGE_VISIBLE,
    SELECT,
    SELECT_BOX,
    INVERT,
    DESELECT,
    COPY,
    CUT,
    PASTE,
    MIRROR,
    COMBINE,
    KIND_COUNT
};

dense_grid grid_of(const model_layer *layer) {
    return (dense_grid){
        {{{LOW, LOW, LOW}}, {{HIGH, HIGH, HIGH}}}, MODEL_CELLS, (int64_t *)layer->cells};
}

static model_layer filled_with(int64_t cell) {
    model_layer layer = {.is_hidden = false};
    for (int i = 0; i < MODEL_CELLS; i++)
        layer.cells[i] = cell;
    return layer;
}

void model_init(model *plain) {
    *plain = (model){.count = 1};
    plain->layers[0] = plain->selection = plain->clipboard = filled_with(DENSE_EMPTY);
}

static int top_visible(const model *plain) {
    int top = -1;
    for (int i = 0; i < plain->count; i++)
        top = plain->layers[i].is_hidden ? top : i;
    return top;
}

static bool is_possible(const operation *next, const model *plain) {
    if (next->kind == ADD || next->kind == DUPLICATE)
        return plain->count < MODEL_LAYERS;
    if (next->kind == MERGE || next->kind == REMOVE)
        return plain->count > 1;
    return next->kind == SHOW || top_visible(plain) >= 0;
}

void choose_operation(operation *next, const model *plain, test_random *random) {
    do {
        const int kind = random_int(random, 0, KIND_COUNT + 8);
        next->kind = kind < KIND_COUNT ? kind : (int[]){COMBINE, ADD, COMBINE, DESELECT}[kind % 4];
    } while (!is_possible(next, plain));
    next->layer = random_int(random, 0, plain->count - 1);
    next->other = plain->count > 1
                      ? (next->layer + random_int(random, 1, plain->count - 1)) % plain->count
                      : 0;
    next->target = random_int(random, 0, 1) ? next->layer : OCT_WHOLE_SCENE;
    next->mode = random_int(random, 0, 5) % 5 % 4;
    next->operand = filled_with(DENSE_EMPTY);
    dense_grid grid = grid_of(&next->operand);
    next->box = (oct_box){random_point(random, oct_cell_box(grid.box.min, 3)), grid.box.max};
    if (next->kind == SELECT_BOX)
        dense_fill(&grid, next->box, 0);
    else
        dense_randomize(&grid, random, 25, 4);
    for (int i = 0; i < MODEL_CELLS; i++)
        if (grid.cells[i] != DENSE_EMPTY)
            grid.cells[i] = oct_value_color((oct_value)grid.cells[i]);
}

// ---- The model

static int64_t combined(int64_t cell, int64_t other, int mode) {
    const bool has_other = other != DENSE_EMPTY;
    if (mode == OCT_CARVE || mode == OCT_INTERSECT)
        return has_other == (mode == OCT_INTERSECT) ? cell : DENSE_EMPTY;
    return has_other && (mode == OCT_ADD || cell != DENSE_EMPTY) ? other : cell;
}

static model_layer combined_layers(model_layer layer, const model_layer *other, int mode) {
    for (int i = 0; i < MODEL_CELLS; i++)
        layer.cells[i] = combined(layer.cells[i], other->cells[i], mode);
    return layer;
}

static model_layer voxels_of(const model *plain, int target) {
    model_layer seen = filled_with(DENSE_EMPTY);
    for (int i = 0; i < plain->count; i++)
        if (target == OCT_WHOLE_SCENE ? !plain->layers[i].is_hidden : i == target)
            seen = combined_layers(seen, &plain->layers[i], OCT_ADD);
    return seen;
}

static void combine(model *plain, int target, const model_layer *other, int mode, bool is_limited) {
    const model_layer before = voxels_of(plain, target);
    const int taker = plain->layers[plain->active].is_hidden ? top_visible(plain) : plain->active;
    for (int i = 0; i < MODEL_CELLS; i++) {
        const int64_t after = combined(before.cells[i], other->cells[i], mode);
        if (after == before.cells[i] || (is_limited && plain->selection.cells[i] == DENSE_EMPTY))
            continue;
        for (int layer = 0; layer < plain->count; layer++) {
            int64_t *cell = &plain->layers[layer].cells[i];
            const bool follows =
                before.cells[i] == DENSE_EMPTY ? layer == taker : *cell != DENSE_EMPTY;
            if (target == OCT_WHOLE_SCENE ? follows && !plain->layers[layer].is_hidden
                                          : layer == target)
                *cell = after;
        }
    }
}

static model_layer mirrored(const model_layer *layer, int axis) {
    model_layer image = *layer;
    const dense_grid grid = grid_of(layer);
    for (size_t i = 0; i < MODEL_CELLS; i++) {
        oct_point voxel = dense_point(&grid, i);
        voxel.axis[axis] = LOW + HIGH - 1 - voxel.axis[axis];
        image.cells[i] = dense_cell(&grid, voxel);
    }
    return image;
}

static void mirror(model *plain, int target, int axis) {
    const model_layer mask = plain->has_selection ? plain->selection : filled_with(0);
    plain->selection = filled_with(DENSE_EMPTY);
    for (int i = 0; i < plain->count; i++) {
        model_layer *layer = &plain->layers[i];
        if (target == OCT_WHOLE_SCENE ? plain->has_selection && layer->is_hidden : i != target)
            continue;
        const model_layer part = combined_layers(*layer, &mask, OCT_INTERSECT);
        const model_layer image = mirrored(&part, axis);
        *layer = combined_layers(combined_layers(*layer, &mask, OCT_CARVE), &image, OCT_ADD);
        if (plain->has_selection)
            plain->selection = combined_layers(plain->selection, &image, OCT_ADD);
    }
}

static void insert(model *plain, int place, model_layer layer) {
    for (int i = plain->count++; i > place; i--)
        plain->layers[i] = plain->layers[i - 1];
    plain->layers[place] = layer;
    plain->active += plain->active >= place;
}

static void take_out(model *plain, int layer) {
    plain->count--;
    for (int i = layer; i < plain->count; i++)
        plain->layers[i] = plain->layers[i + 1];
    plain->active -= plain->active >= layer && plain->active > 0;
}

static void move(model *plain, int from, int to) {
    const int direction = to > from ? 1 : -1;
    for (int i = from; i != to; i += direction) {
        const model_layer moved = plain->layers[i];
        plain->layers[i] = plain->layers[i + direction];
        plain->layers[i + direction] = moved;
        if (plain->active == i || plain->active == i + direction)
            plain->active = 2 * i + direction - plain->active;
    }
}

static void merge(model *plain, int layer, int into) {
    model_layer merged = combined_layers(plain->layers[layer < into ? layer : into],
                                         &plain->layers[layer < into ? into : layer], OCT_ADD);
    merged.is_hidden = plain->layers[into].is_hidden;
    plain->layers[into] = merged;
    plain->active = plain->active == layer ? into : plain->active;
    take_out(plain, layer);
}

static void select_places(model *plain, const model_layer *places, int mode) {
    if (!plain->has_selection || mode == OCT_SELECT_REPLACE)
        plain->selection =
            filled_with(mode == OCT_SELECT_SUBTRACT || mode == OCT_SELECT_INTERSECT ? 0 : -1);
    const int booleans[] = {OCT_ADD, OCT_ADD, OCT_CARVE, OCT_INTERSECT};
    plain->selection = combined_layers(plain->selection, places, booleans[mode]);
    plain->has_selection = true;
}

static void apply_to_layers(model *plain, const operation *next) {
    if (next->kind == ADD || next->kind == DUPLICATE) {
        const int place = next->kind == ADD ? plain->count : next->layer + 1;
        insert(plain, place,
               next->kind == ADD ? filled_with(DENSE_EMPTY) : plain->layers[next->layer]);
        plain->active = place;
    }
    if (next->kind == SHOW)
        plain->layers[next->layer].is_hidden ^= true;
    if (next->kind == USE)
        plain->active = next->layer;
    if (next->kind == MOVE)
        move(plain, next->layer, next->other);
    if (next->kind == MERGE)
        merge(plain, next->layer, next->other);
    if (next->kind == REMOVE)
        take_out(plain, next->layer);
    for (int i = top_visible(plain) - 1; next->kind == MERGE_VISIBLE && i >= 0; i--)
        if (!plain->layers[i].is_hidden)
            merge(plain, i, top_visible(plain));
}

void apply_to_model(model *plain, const operation *next) {
    const model_layer nothing = filled_with(DENSE_EMPTY), everything = filled_with(0);
    apply_to_layers(plain, next);
    if (next->kind == SELECT || next->kind == SELECT_BOX)
        select_places(plain, &next->operand, next->mode);
    if (next->kind == INVERT || next->kind == DESELECT) {
        plain->has_selection = next->kind == INVERT;
        plain->selection = combined_layers(plain->has_selection ? everything : nothing,
                                           &plain->selection, OCT_CARVE);
    }
    if (next->kind == COPY || next->kind == CUT)
        plain->clipboard =
            combined_layers(voxels_of(plain, next->target),
                            plain->has_selection ? &plain->selection : &everything, OCT_INTERSECT);
    if (next->kind == CUT)
        combine(plain, next->target, &everything, OCT_CARVE, plain->has_selection);
    if (next->kind == PASTE)
        combine(plain, next->target, &plain->clipboard, next->mode, false);
    if (next->kind == PASTE && plain->has_selection)
        plain->selection = plain->clipboard;
    if (next->kind == MIRROR)
        mirror(plain, next->target, next->mode % 3);
    if (next->kind == COMBINE)
        combine(plain, next->target, &next->operand, next->mode, plain->has_selection);
}

// ---- The scene

static bool mirror_tree(oct_tree *tree, void *user, const oct_context *context, oct_error *error) {
    return oct_mirror(tree, (int)((const operation *)user)->mode % 3, (LOW + HIGH) / 2.0, context,
                      error);
}

static bool edit_scene(oct_scene *scene, oct_scene *clipboard, const operation *next,
                       oct_tree *operand, oct_error *error) {
    const oct_brush brush = {.mode = next->mode};
    switch (next->kind) {
    case SELECT:
        return oct_select(scene, next->mode, operand, NULL, error);
    case SELECT_BOX:
        return oct_select_box(scene, next->mode, next->box, NULL, error);
    case INVERT:
        return oct_invert_selection(scene, NULL, error);
    case COPY:
        return oct_copy(clipboard, scene, next->target, NULL, error);
    case CUT:
        return oct_cut(clipboard, scene, next->target, NULL, error);
    case PASTE:
        return oct_paste(scene, next->target, clipboard, (oct_point){{0}}, brush, NULL, error);
    case MIRROR:
        return oct_scene_transform(scene, next->target, mirror_tree, (void *)next, NULL, error);
    default:
        return oct_scene_combine(scene, next->target, operand, brush, NULL, error);
    }
}

bool apply_to_scene(oct_scene *scene, oct_scene *clipboard, const operation *next,
                    oct_tree *operand, oct_error *error) {
    switch (next->kind) {
    case ADD:
        return oct_layer_add(scene, NULL, error);
    case DUPLICATE:
        return oct_layer_duplicate(scene, next->layer, NULL, error);
    case SHOW:
        return oct_layer_show(scene, next->layer, scene->layers[next->layer].is_hidden, error);
    case USE:
        scene->active_layer = next->layer;
        return true;
    case MOVE:
        return oct_layer_move(scene, next->layer, next->other, error);
    case MERGE:
        return oct_layer_merge(scene, next->layer, next->other, error);
    case REMOVE:
        return oct_layer_remove(scene, next->layer, error);
    case MERGE_VISIBLE:
        return oct_layer_merge_visible(scene, error);
    case DESELECT:
        oct_deselect(scene);
        return true;
    default:
        return edit_scene(scene, clipboard, next, operand, error);
    }
}

void assert_scene_equals_model(const oct_scene *scene, const model *plain) {
    assert_int_equal(scene->layer_count, plain->count);
    assert_int_equal(scene->active_layer, plain->active);
    assert_int_equal(scene->has_selection, plain->has_selection);
    for (int i = 0; i < plain->count; i++) {
        const dense_grid grid = grid_of(&plain->layers[i]);
        assert_tree_equals_dense(&scene->layers[i].voxels, &grid);
        assert_int_equal(scene->layers[i].is_hidden, plain->layers[i].is_hidden);
        assert_int_equal(oct_layer_find(scene, scene->layers[i].name), i);
    }
    const model_layer seen = voxels_of(plain, OCT_WHOLE_SCENE);
    const dense_grid grid = grid_of(&seen);
    assert_tree_equals_dense(&scene->voxels, &grid);
    for (size_t i = 0; i < MODEL_CELLS; i++)
        if (oct_tree_get(&scene->selection, dense_point(&grid, i), NULL) !=
            (plain->selection.cells[i] != DENSE_EMPTY))
            fail_msg("the selection differs at cell %zu", i);
}
