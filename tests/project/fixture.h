// An editor with its project, driven as a window would drive it.
#ifndef TESTS_PROJECT_FIXTURE_H
#define TESTS_PROJECT_FIXTURE_H

#include "app/project/project.h"
#include "home.h"

typedef struct fixture {
    oct_editor *editor;
    oct_settings *settings;
    oct_project *project;
} fixture;

// `path` may be NULL. It has settled.
fixture fixture_open(const char *path);
void fixture_close(const fixture *self);

// Runs frames until no work is under way.
oct_project_status fixture_settle(const fixture *self);
// The rest settle too, except for adding a voxel.
oct_question *fixture_expect(const fixture *self, oct_question_kind kind);
void fixture_answer(const fixture *self, oct_question_kind kind, oct_answer answer);
void fixture_choose_file(const fixture *self, const char *name);
// Adds the voxel at (x, 0, 0) as one step.
void fixture_add_voxel(const fixture *self, int x);
// No question is open either.
void assert_scene_is(const fixture *self, const char *name, uint64_t voxel_count, bool is_modified);

#endif
