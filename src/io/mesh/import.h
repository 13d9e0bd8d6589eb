// Forwards the script bindings to the registry.
#ifndef OCT_IO_MESH_IMPORT_H
#define OCT_IO_MESH_IMPORT_H

#include "io/format.h"

static inline bool oct_mesh_file_matches(const oct_input *input, bool by_name) {
    return oct_other_mesh_format.matches(input) ||
           (by_name && oct_other_mesh_format.matches_name(input->name));
}

static inline bool oct_scene_content_is_known(const oct_input *input) {
    return oct_format_of_content(input);
}

static inline bool oct_scene_read_input(oct_scene *scene, oct_input *input,
                                        const oct_mesh_options *mesh, const oct_context *context,
                                        oct_error *error) {
    return oct_scene_read(scene, input, &(oct_read_options){.mesh = *mesh}, context, error);
}

#endif
