// An editor with a viewport and simulated pointer input. Each action waits until it is done.
#ifndef TESTS_EDITOR_FIXTURE_H
#define TESTS_EDITOR_FIXTURE_H

#include "app/editor/commands/console.h"
#include "app/editor/editor.h"
#include "app/editor/overlay/overlay.h"
#include "app/editor/tools/tool.h"
#include "editor/wait.h"
#include "support/dense.h"
#include "support/test.h"

#define BOX(x0, y0, z0, x1, y1, z1) ((oct_box){{{x0, y0, z0}}, {{x1, y1, z1}}})
#define AT(x, y, z) ((oct_vec3){x, y, z})

typedef struct fixture {
    oct_editor *editor;
    oct_tool_settings *settings;
    oct_viewport viewport; // at first from above, at 16 pixels to the voxel
    unsigned modifiers;
} fixture;

int fixture_setup(void **state);
int fixture_teardown(void **state);
#define editor_test(test) cmocka_unit_test_setup_teardown(test, fixture_setup, fixture_teardown)

// A perspective, unless `ortho_height` is above 0.
void look_at(fixture *self, oct_vec3 eye, oct_vec3 target, double ortho_height);
oct_pointer pointer_over(const fixture *self, oct_vec3 point);

void hover(fixture *self, oct_vec3 point);
void press(fixture *self, oct_vec3 point);
void release(fixture *self, oct_vec3 point);
void click(fixture *self, oct_vec3 point);
// In one jump of the pointer.
void drag(fixture *self, oct_vec3 from, oct_vec3 to);
// It must succeed.
void lua(fixture *self, const char *text);

// These wait too.
const oct_scene *scene_of(fixture *self);
uint64_t voxel_count(fixture *self);
int undo_position(fixture *self);
const char *message_of(fixture *self);
// A value, or DENSE_EMPTY.
int64_t voxel_at(fixture *self, int32_t x, int32_t y, int32_t z);

void assert_box_equal(oct_box found, oct_box expected);
// The voxels fill the box, and there are no others.
void assert_voxels_fill(fixture *self, oct_box box);

#endif
