// An editor, a picture to point in, and a hand to work it. Each action waits for its end.
#ifndef TESTS_EDITOR_DESK_H
#define TESTS_EDITOR_DESK_H

#include "app/editor/commands/console.h"
#include "app/editor/commands/selection.h"
#include "app/editor/inspect.h"
#include "app/editor/overlay/overlay.h"
#include "app/editor/pick.h"
#include "app/editor/picking_ray.h"
#include "app/editor/tools/tool.h"
#include "support/dense.h"
#include "support/test.h"

#define BOX(x0, y0, z0, x1, y1, z1) ((oct_box){{{x0, y0, z0}}, {{x1, y1, z1}}})
#define AT(x, y, z) ((oct_dvec){x, y, z})

typedef struct desk {
    oct_editor *editor;
    oct_tool_settings *settings;
    oct_viewport viewport; // at first from above, at 16 pixels to the voxel
    unsigned modifiers;
} desk;

int desk_open(void **state);
int desk_close(void **state);
#define desk_test(test) cmocka_unit_test_setup_teardown(test, desk_open, desk_close)

// A perspective, unless `ortho_height` is above 0.
void look(desk *self, oct_dvec eye, oct_dvec target, double ortho_height);
oct_pointer pointer_over(const desk *self, oct_dvec point);

void hover(desk *self, oct_dvec point);
void press(desk *self, oct_dvec point);
void release(desk *self, oct_dvec point);
void click(desk *self, oct_dvec point);
// In one jump of the pointer.
void drag(desk *self, oct_dvec from, oct_dvec to);
// It must succeed.
void lua(desk *self, const char *text);

// These wait too.
const oct_scene *scene_of(desk *self);
uint64_t voxel_count(desk *self);
int steps_done(desk *self);
const char *message_of(desk *self);
// A value, or DENSE_EMPTY.
int64_t voxel_at(desk *self, int32_t x, int32_t y, int32_t z);

void assert_box_equal(oct_box found, oct_box expected);
// The voxels fill the box, and there are no others.
void assert_voxels_fill(desk *self, oct_box box);

#endif
