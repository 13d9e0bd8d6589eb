#include "mesh/extract/weld.h"

#include "base/hash_map.h"

#include <stdlib.h>

static bool weld_quad(const oct_quad *quad, oct_hash_map *seen, uint32_t indices[4],
                      uint32_t *count) {
    for (int corner = 0; corner < 4; corner++) {
        const uint64_t key = oct_corner_key(oct_quad_corner(quad, corner), 0);
        uint32_t *index = oct_hash_map_find(seen, key);
        if (!index) {
            index = oct_hash_map_add(seen, key);
            if (!index)
                return false;
            *index = (*count)++;
        }
        indices[corner] = *index;
    }
    return true;
}

bool oct_weld(const oct_quads *quads, bool by_value, oct_welded *welded, oct_error *error) {
    *welded = (oct_welded){.indices = calloc(quads->count + 1, sizeof *welded->indices)};
    oct_hash_map seen = {.value_bytes = sizeof(uint32_t)};
    bool ok = welded->indices != NULL;
    for (size_t i = 0; ok && i < quads->count; i++) {
        if (by_value && i > 0 && quads->items[i].value != quads->items[i - 1].value)
            oct_hash_map_free(&seen);
        ok = weld_quad(&quads->items[i], &seen, welded->indices[i], &welded->vertex_count);
    }
    oct_hash_map_free(&seen);
    return ok || oct_fail(error, OCTRAY_NO_MEMORY, "out of memory for the mesh");
}

void oct_visit_welded(const oct_quads *quads, const oct_welded *welded, oct_vertex_visitor *visit,
                      void *user) {
    uint32_t next = 0;
    for (size_t i = 0; i < quads->count; i++) {
        for (int corner = 0; corner < 4; corner++) {
            if (welded->indices[i][corner] == next) {
                visit(user, oct_quad_corner(&quads->items[i], corner), &quads->items[i]);
                next++;
            }
        }
    }
}
