// An opened scene, ready to render. It is read-only, and any thread may hold a reference.
#ifndef OCT_VIEWER_DOCUMENT_H
#define OCT_VIEWER_DOCUMENT_H

#include "render/stage.h"
#include "script/script.h"

#include <stdatomic.h>

typedef struct oct_document {
    atomic_int references;
    char *path; // NULL if it came from no file
    oct_scene *scene;
    oct_stage *stage;
} oct_document;

// Has one reference. A NULL path gives an empty scene.
oct_document *oct_document_open(const char *path, const oct_script_options *options,
                                oct_error *error);
oct_document *oct_document_retain(oct_document *document);
// NULL may be released too.
void oct_document_release(oct_document *document);

#endif
