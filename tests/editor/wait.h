// Waiting for the editor's command queue, which the interface itself never does.
#ifndef TESTS_EDITOR_WAIT_H
#define TESTS_EDITOR_WAIT_H

#include "app/editor/command_queue.h"

static inline void wait_for_editor(oct_editor *editor) {
    for (oct_editor_update(editor); oct_editor_task(editor); oct_editor_update(editor))
        oct_task_wait((oct_task *)oct_editor_task(editor), INFINITY);
}

#endif
