// Builds .vox files a chunk at a time. A dictionary is given as "key=value,key=value".
#ifndef TESTS_IO_VOX_BUILDER_H
#define TESTS_IO_VOX_BUILDER_H

#include "reading.h"

// Starts the one file that the other functions add to. It is whole after each chunk.
sample *vox_begin(int version);

void vox_open_chunk(const char *id);
void vox_ints(int count, const int32_t *numbers);
void vox_dict(const char *pairs);
void vox_close_chunk(void);
#define VOX_INTS(...)                                                                              \
    vox_ints(sizeof((int32_t[]){__VA_ARGS__}) / sizeof(int32_t), (int32_t[]){__VA_ARGS__})

// A record is the bytes x, y, z and colour index.
void vox_model(oct_point size, int count, const void *records);
// A model of one voxel.
void vox_dot(uint8_t index);
// Colour index i is 0x0000ii.
void vox_palette(void);
void vox_transform(int id, int child, int layer, const char *attributes, const char *frame);
void vox_group(int id, int count, const int32_t *children);
void vox_shape(int id, int model);
// LAYR, MATL and rCAM.
void vox_entry(const char *chunk, int id, const char *pairs);

#endif
