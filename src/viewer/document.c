#include "viewer/document.h"

#include "api/open.h"

#include <stdlib.h>
#include <string.h>

static bool fill(oct_document *document, const char *path, const oct_script_options *options,
                 oct_error *error) {
    document->path = path ? strdup(path) : NULL;
    if (path && !document->path)
        return oct_fail(error, "out of memory");
    document->scene = oct_scene_load(path, options, error);
    if (document->scene)
        document->stage = oct_stage_create(document->scene, error);
    return document->stage;
}

oct_document *oct_document_open(const char *path, const oct_script_options *options,
                                oct_error *error) {
    oct_document *document = calloc(1, sizeof *document);
    if (!document) {
        oct_fail(error, "out of memory");
        return NULL;
    }
    atomic_init(&document->references, 1);
    if (fill(document, path, options, error))
        return document;
    oct_document_release(document);
    return NULL;
}

oct_document *oct_document_retain(oct_document *document) {
    document->references++;
    return document;
}

void oct_document_release(oct_document *document) {
    if (!document || --document->references > 0)
        return;
    if (document->stage)
        oct_stage_destroy(document->stage);
    oct_scene_unload(document->scene);
    free(document->path);
    free(document);
}
