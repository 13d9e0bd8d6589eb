// Rays from a table of ox,oy,oz,dx,dy,dz, as programs write it and as spreadsheets save it.
#ifndef OCT_IO_RAY_CSV_H
#define OCT_IO_RAY_CSV_H

#include "base/file.h"
#include "octray.h"

// Holds one row at a time, however many there are. Errors name the input, the line and the column.
typedef struct oct_ray_csv oct_ray_csv;

// Borrows the input and the warnings, which may be NULL. Reads as far as the header or the first
// ray. NULL on failure.
oct_ray_csv *oct_ray_csv_open(oct_input *input, const oct_warnings *warnings, oct_error *error);
// NULL may be closed too.
void oct_ray_csv_close(oct_ray_csv *reader);

// Reads `capacity` rays, or fewer at the end. On failure `count` is that of the rays before the
// bad row.
bool oct_ray_csv_read(oct_ray_csv *reader, octray_ray *rays, size_t capacity, size_t *count,
                      oct_error *error);

#endif
