// Units of length as the headings of tables give them.
#ifndef OCT_IO_TABLE_CSV_UNIT_H
#define OCT_IO_TABLE_CSV_UNIT_H

// The usual name of the unit in a field such as "Metres" or "[mm]": "voxels", "m", "mm" and so on.
// NULL if it holds none.
const char *oct_csv_length_unit(const char *field);

#endif
