// The warnings of what a scene has and a format does not keep.
#include "io/format.h"
#include "tree/node_cache.h"

#include <inttypes.h>

typedef struct value_search {
    const oct_pool *pool;
    oct_hash_map shared;
    oct_value non_plain_bits; // the bits in which some value differs from OCT_PLAIN_COLOR
} value_search;

static void search_node(value_search *search, oct_node node) {
    if (oct_node_is_uniform(node)) {
        search->non_plain_bits |= oct_node_value(node) ^ OCT_PLAIN_COLOR;
        return;
    }
    // Without memory to note it, a shared node is only searched again.
    if (oct_visit_node(&search->shared, search->pool, node) == OCT_REPEAT_VISIT)
        return;
    oct_node cells[OCT_NODE_CELLS];
    oct_node_cells(search->pool, node, cells);
    for (uint64_t left = oct_node_mask(node); left; left &= left - 1)
        search_node(search, cells[__builtin_ctzll(left)]);
}

static oct_value non_plain_bits(const oct_tree *tree) {
    value_search search = {.pool = tree->pool};
    search_node(&search, tree->root);
    oct_hash_map_free(&search.shared);
    return search.non_plain_bits;
}

void oct_warn_of_losses(const oct_scene *scene, int kept, const oct_context *context) {
    const bool keeps_values = !(~kept & (OCT_KEEPS_COLORS | OCT_KEEPS_MATERIALS));
    const oct_value non_plain = keeps_values ? 0 : non_plain_bits(&scene->voxels);
    const struct {
        bool is_present;
        int needs;
        const char *what;
    } parts[] = {
        {oct_value_color(non_plain) != 0, OCT_KEEPS_COLORS,
         kept & OCT_KEEPS_COARSE_COLORS ? "exact colours" : "colours"},
        {scene->layer_count > 1, OCT_KEEPS_LAYERS, "layers"},
        {oct_value_material(non_plain) != 0 || !oct_material_is_plain(&scene->materials[0]),
         OCT_KEEPS_MATERIALS, "materials"},
        {scene->camera_count > 0, OCT_KEEPS_CAMERAS, "cameras"},
        {!oct_lighting_is_default(&scene->lighting), OCT_KEEPS_LIGHTING, "lighting"},
        {scene->cell_size > 0, OCT_KEEPS_CELL_SIZE, "voxel size"},
    };
    for (size_t i = 0; i < sizeof parts / sizeof *parts; i++)
        if (parts[i].is_present && parts[i].needs & ~kept)
            oct_warn(context, "this format does not keep the scene's %s", parts[i].what);
    if (!(kept & OCT_KEEPS_LAYERS) && oct_scene_hidden_voxel_count(scene) > 0)
        oct_warn(context, "voxels left out for being in hidden layers: %" PRIu64,
                 oct_scene_hidden_voxel_count(scene));
}
