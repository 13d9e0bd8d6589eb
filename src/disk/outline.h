// An outline is a gray node's oct_cell_bounds and its materials. Large nodes have theirs stored, so
// that framing a camera and finding the emitters need not read every block.
#ifndef OCT_DISK_OUTLINE_H
#define OCT_DISK_OUTLINE_H

#include "disk/reader.h"

bool oct_outline_write(oct_database *database, oct_code node, const oct_cell_bounds *outline,
                       const oct_material_set *materials, oct_error *error);
// False if none is stored.
bool oct_outline_read(oct_disk_reader *reader, oct_code node, oct_cell_bounds *outline,
                      oct_material_set *materials);

#endif
