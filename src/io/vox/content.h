// Builds the content of a small .vox chunk.
#ifndef OCT_IO_VOX_CONTENT_H
#define OCT_IO_VOX_CONTENT_H

#include "base/error.h"
#include "scene/material.h"

#include <stddef.h>
#include <stdint.h>

// Zeroed, it is empty.
typedef struct oct_vox_content {
    uint8_t bytes[1024];
    size_t size;
    size_t dict; // where the last dictionary begins
} oct_vox_content;

void oct_vox_add_ints(oct_vox_content *content, int count, const int32_t *numbers);
void oct_vox_begin_dict(oct_vox_content *content);
OCT_PRINTF(3)
void oct_vox_add_entry(oct_vox_content *content, const char *key, const char *format, ...);

// Adds the dictionary of MagicaVoxel's nearest settings, and keys of our own for what they miss.
// Returns whether the settings alone give the material's look.
bool oct_vox_add_material(oct_vox_content *content, const oct_material *material);

#endif
