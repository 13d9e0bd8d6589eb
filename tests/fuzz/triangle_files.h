// One triangle in each of the mesh formats that we parse.
#ifndef TESTS_FUZZ_TRIANGLE_FILES_H
#define TESTS_FUZZ_TRIANGLE_FILES_H

#include "parts.h"

#define OBJ_TEXT                                                                                   \
    "# far\no a\nv 100 0,5 0\nV 101 1e0 0 1 0 0\nv 100 1 2\nvt 0 1\nf 1/1 2/1 \\\n -1/1\nkd 1\n"

#define PLY_ELEMENTS                                                                               \
    "element vertex 3\nproperty double x\nproperty uchar y\nproperty uchar z\n"                    \
    "element edge 1\nproperty short a\n"                                                           \
    "element face 1\nproperty list uchar uchar vertex_indices\nend_header\n"

#define PLY_TEXT                                                                                   \
    "ply\nformat ascii 1.0\ncomment c\n" PLY_ELEMENTS "0 0 0\n2 1 0\n0 1 2\n5\n3 0 1 2\n"

#define STL_TEXT                                                                                   \
    "solid a\nfacet normal 0 0 1\nouter loop\nvertex 0 0 0\nvertex 2 1 0\nvertex 0 1 2\nendloop\n" \
    "endfacet\nendsolid a\n"

static inline const sample *binary_ply(void) {
    static const uint8_t rows[] = {[10] = 0x40, [18] = 1, [28] = 1, 2, 0, 5, 3, 0, 1, 2};
    static sample file = {.name = "binary.ply"};
    file.size = 0;
    put_text(&file, "ply\nformat binary_big_endian 1.0\n" PLY_ELEMENTS);
    put_bytes(&file, rows, sizeof rows);
    return &file;
}

static inline const sample *binary_stl(void) {
    enum { TITLE_BYTES = 80, TWO = 0x40000000 };
    static const uint32_t normal_and_corners[12] = {[6] = TWO, [10] = TWO, [11] = TWO};
    static sample file = {.name = "binary.stl"};
    file.size = TITLE_BYTES;
    put_number(&file, 1, 4);
    for (int i = 0; i < 12; i++)
        put_number(&file, normal_and_corners[i], 4);
    put_number(&file, 0, 2);
    return &file;
}

#endif
