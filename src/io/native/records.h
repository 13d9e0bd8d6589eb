// The records of an .octray file. One function describes each, and both reads and writes it, with
// the same checks: what is saved can be opened.
#ifndef OCT_IO_NATIVE_RECORDS_H
#define OCT_IO_NATIVE_RECORDS_H

#include "base/bytes.h"
#include "scene/scene.h"

enum { OCT_MAX_RECORD_BYTES = 256 }; // of those that are written, with their size

// A chunk's records. Give `out` to write them, and `in` to read them.
typedef struct oct_records {
    uint8_t *out; // the next free byte
    oct_bytes in;
    bool has_unknown_fields;
    oct_error *error;
} oct_records;

bool oct_transfer_scene(oct_records *records, double *cell_size, int *active_layer);
// All but its voxels.
bool oct_transfer_layer(oct_records *records, oct_layer *layer);
bool oct_transfer_material(oct_records *records, oct_material *material,
                           char name[OCT_MAX_NAME_BYTES]);
bool oct_transfer_camera(oct_records *records, oct_stored_camera *camera);
// Three records. Of the sky's map they hold only the width and the height.
bool oct_transfer_lighting(oct_records *records, oct_lighting *lighting);

#endif
