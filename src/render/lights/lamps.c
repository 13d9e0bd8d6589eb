#include "render/lights/lamps.h"

#include "base/color.h"
#include "base/hash_map.h"
#include "base/list.h"
#include "trace/ray.h"
#include "tree/external.h"

#include <stdlib.h>

// Buried faces take time too, and a tree of shared nodes may have any number of them.
enum { MAX_FACES_EXAMINED = 4 * OCT_MAX_LAMP_FACES };

typedef struct lamp_search {
    const oct_material *materials;
    const oct_context *context;
    OCT_LIST(oct_lamp_face) found;
    uint64_t emissive_leaves, faces_examined;
    bool has_given_up, is_out_of_memory;
    oct_cursor cursor;
    oct_external_tree *external; // in place of the cursor, for out-of-core voxels
    oct_lamp_face face;          // the one being examined
    oct_hash_map dark; // the blocks of inner nodes without lamps, which may be shared many times
} lamp_search;

static const oct_material *material_of(const lamp_search *s, oct_value value) {
    return &s->materials[oct_value_material(value)];
}

// Adds a square of the face being examined if light can leave through it.
static bool add_if_open(void *user, oct_point corner, int level, oct_node beyond) {
    lamp_search *s = user;
    s->has_given_up |= ++s->faces_examined > MAX_FACES_EXAMINED;
    const oct_value value = oct_node_value(beyond);
    if (oct_node_is_empty(beyond) ||
        (value != s->face.value && oct_material_is_glass(material_of(s, value)))) {
        oct_lamp_face part = s->face;
        part.corner = corner;
        part.face_level += 8 * (uint32_t)level;
        s->has_given_up |= s->found.count == OCT_MAX_LAMP_FACES;
        if (!s->has_given_up && !s->is_out_of_memory)
            s->is_out_of_memory = !OCT_LIST_ADD(&s->found, part);
    }
    return !s->has_given_up;
}

static float luminance_of(const lamp_search *s, oct_value value) {
    float color[3];
    oct_color_to_linear(oct_value_color(value), color);
    return oct_luminance(color) * material_of(s, value)->emission;
}

static void add_leaf(lamp_search *s, oct_point origin, oct_value value) {
    const float luminance = luminance_of(s, value);
    if (luminance <= 0)
        return;
    s->emissive_leaves++;
    oct_cursor_seek(&s->cursor, origin);
    const oct_point corner = oct_cursor_origin(&s->cursor);
    // The eight cells of a merged octant are one leaf, met first at its corner.
    if (corner.x != origin.x || corner.y != origin.y || corner.z != origin.z)
        return;
    for (oct_face face = 0; face < OCT_FACE_NONE; face++) {
        s->face = (oct_lamp_face){.face_level = face, .value = value, .luminance = luminance};
        oct_visit_border(&s->cursor, oct_face_axis(face), oct_face_is_positive(face), add_if_open,
                         s);
    }
}

static void search_node(lamp_search *s, oct_node node, oct_point origin, int level) {
    if (s->has_given_up || s->is_out_of_memory)
        return;
    if (oct_node_is_uniform(node) && material_of(s, oct_node_value(node))->emission <= 0)
        return;
    if (oct_node_is_solid(node)) {
        add_leaf(s, origin, oct_node_value(node));
        return;
    }
    const oct_ref children = oct_node_is_terminal(node) ? 0 : oct_node_block(node);
    if (children && oct_hash_map_find(&s->dark, children))
        return;
    if (children)
        s->has_given_up = oct_is_cancelled(s->context);
    const uint64_t before = s->emissive_leaves;
    for (uint64_t left = oct_node_mask(node); left; left &= left - 1) {
        const int index = __builtin_ctzll(left);
        search_node(s, oct_node_cell(s->cursor.snapshot->pool, node, index),
                    oct_cell_origin(origin, level - 2, index), level - 2);
    }
    if (children && s->emissive_leaves == before)
        s->is_out_of_memory |= !oct_hash_map_add(&s->dark, children);
}

static bool add_external_leaf(void *user, const oct_external_leaf *leaf) {
    lamp_search *s = user;
    const oct_value value = leaf->value;
    const float luminance = luminance_of(s, value);
    for (oct_face face = 0; luminance > 0 && face < OCT_FACE_NONE; face++) {
        s->face = (oct_lamp_face){.face_level = face, .value = value, .luminance = luminance};
        s->external->methods->visit_border(leaf, oct_face_axis(face), oct_face_is_positive(face),
                                           add_if_open, s);
    }
    return !s->has_given_up && !s->is_out_of_memory;
}

static bool weigh_faces(oct_lamps *lamps) {
    float *powers = malloc(lamps->count * sizeof *powers);
    if (!powers)
        return false;
    double total = 0;
    for (uint32_t i = 0; i < lamps->count; i++) {
        const oct_lamp_face *face = &lamps->faces[i];
        powers[i] = ldexpf(face->luminance, 2 * (int)(face->face_level / 8));
        total += powers[i];
    }
    lamps->power = (float)total;
    lamps->slots = oct_alias_create(powers, lamps->count, total);
    free(powers);
    return lamps->slots;
}

bool oct_lamps_find(oct_lamps *lamps, const oct_snapshot *snapshot,
                    const oct_material materials[OCT_MAX_MATERIALS], const oct_context *context,
                    oct_error *error) {
    *lamps = (oct_lamps){0};
    oct_material_set emissive = {0};
    for (uint32_t i = 0; i < OCT_MAX_MATERIALS; i++)
        if (materials[i].emission > 0)
            oct_material_set_add(&emissive, i);
    if (!(emissive.bits[0] | emissive.bits[1] | emissive.bits[2] | emissive.bits[3]))
        return true;

    lamp_search s = {.materials = materials, .context = context, .external = snapshot->external};
    if (s.external) {
        // Damage to the file is reported by the first pass of samples.
        s.external->methods->visit_leaves(s.external, &emissive, add_external_leaf, &s);
    } else {
        oct_cursor_at_root(&s.cursor, snapshot);
        search_node(&s, oct_node_at(snapshot->pool, snapshot->root), snapshot->origin,
                    snapshot->level);
        oct_hash_map_free(&s.dark);
    }
    *lamps = (oct_lamps){.count = (uint32_t)s.found.count, .faces = s.found.items};
    if (s.has_given_up)
        oct_lamps_free(lamps);
    if (!s.is_out_of_memory && (lamps->count == 0 || weigh_faces(lamps)))
        return true;
    oct_lamps_free(lamps);
    return oct_fail(error, OCTRAY_NO_MEMORY, "out of memory for the list of emissive faces");
}

void oct_lamps_free(oct_lamps *lamps) {
    free(lamps->faces);
    free(lamps->slots);
    *lamps = (oct_lamps){0};
}
