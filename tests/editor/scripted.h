// An editor for each test, whose scene is made by Lua.
#ifndef TESTS_EDITOR_SCRIPTED_H
#define TESTS_EDITOR_SCRIPTED_H

#include "editor/console.h"
#include "support/test.h"

// In place of cmocka_unit_test. The test finds its oct_editor in `*state`.
#define scripted_test(test) cmocka_unit_test_setup_teardown(test, scripted_setup, scripted_teardown)

static inline int scripted_setup(void **state) {
    assert_ok(*state = oct_editor_create((oct_waker){0}, &error));
    return 0;
}

static inline int scripted_teardown(void **state) {
    oct_editor_destroy(*state);
    return 0;
}

static inline const oct_scene *settled(oct_editor *editor) {
    oct_editor_wait(editor);
    return oct_editor_scene(editor);
}

static inline int steps_done(oct_editor *editor) {
    oct_editor_wait(editor);
    return oct_history_position(oct_editor_history(editor));
}

static inline const char *last_said(oct_editor *editor) {
    oct_editor_wait(editor);
    return oct_editor_last_message(editor)->text;
}

static inline void script(oct_editor *editor, const char *lua) {
    const int before = steps_done(editor);
    oct_editor_run_lua(editor, lua);
    if (steps_done(editor) != before + 1)
        fail_msg("%s made no step: %s", lua, last_said(editor));
}

#endif
