// The rows that spare a query from reading every block: the whole tree's summary, and the outlines
// of large nodes. An outline is a gray node's oct_cell_bounds and its materials, which serve to
// frame a camera and to find the emitters.
#ifndef OCT_DISK_OUTLINE_H
#define OCT_DISK_OUTLINE_H

#include "disk/reader.h"

bool oct_summary_write(oct_database *database, const oct_tree_summary *summary, oct_error *error);
bool oct_summary_read(oct_database *database, oct_tree_summary *summary, oct_error *error);

bool oct_outline_write(oct_database *database, oct_code node, const oct_cell_bounds *outline,
                       const oct_material_set *materials, oct_error *error);
// False if none is stored.
bool oct_outline_read(oct_disk_reader *reader, oct_code node, oct_cell_bounds *outline,
                      oct_material_set *materials);

#endif
