// An editor with its project, driven as a window would drive it.
#ifndef TESTS_PROJECT_DESK_H
#define TESTS_PROJECT_DESK_H

#include "app/project/project.h"
#include "home.h"

typedef struct desk {
    oct_editor *editor;
    oct_settings *settings;
    oct_project *project;
} desk;

// `path` may be NULL. It has settled.
desk desk_open(const char *path);
void desk_close(const desk *at);

// Runs frames until no work is under way.
oct_project_status desk_settle(const desk *at);
// The rest settle too, except for adding a voxel.
oct_question *desk_expect(const desk *at, oct_question_kind kind);
void desk_answer(const desk *at, oct_question_kind kind, oct_answer answer);
void desk_choose_file(const desk *at, const char *name);
// Adds the voxel at (x, 0, 0) as one step.
void desk_add_voxel(const desk *at, int x);
// No question is open either.
void assert_desk_has(const desk *at, const char *name, uint64_t voxel_count, bool is_modified);

#endif
