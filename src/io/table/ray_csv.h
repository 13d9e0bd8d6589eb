// Rays, or pairs of points, from a table as programs write it and as spreadsheets save it.
#ifndef OCT_IO_TABLE_RAY_CSV_H
#define OCT_IO_TABLE_RAY_CSV_H

#include "os/file.h"

typedef enum oct_row_kind {
    OCT_ROWS_OF_RAYS,  // ox,oy,oz,dx,dy,dz, each read as an octray_ray
    OCT_ROWS_OF_PAIRS, // x1,y1,z1,x2,y2,z2, each read as an oct_segment_ends
} oct_row_kind;

enum { OCT_ROW_VALUES = 6 };

// Holds one row at a time, however many there are. Errors name the input, the line and the column.
typedef struct oct_ray_csv oct_ray_csv;

// Borrows the input. Reads as far as the header or the first row. NULL on failure.
oct_ray_csv *oct_ray_csv_open(oct_input *input, oct_row_kind kind, const oct_context *context,
                              oct_error *error);
// NULL may be closed too.
void oct_ray_csv_close(oct_ray_csv *reader);

// Reads `capacity` rows, or fewer at the end or where the next has yet to arrive. On failure
// `count` is that of the rows before the bad one.
bool oct_ray_csv_read(oct_ray_csv *reader, void *rows, size_t capacity, size_t *count,
                      oct_error *error);
bool oct_ray_csv_is_at_end(const oct_ray_csv *reader);
// A unit other than `unit` that a heading or a row of units has so far given a position: "voxels",
// "m", "mm" and so on, or NULL. The numbers are not converted.
const char *oct_ray_csv_other_unit(const oct_ray_csv *reader, const char *unit);

#endif
