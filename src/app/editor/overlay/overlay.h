// What the window draws over the picture, in world coordinates: triangles first, then lines.
#ifndef OCT_APP_EDITOR_OVERLAY_OVERLAY_H
#define OCT_APP_EDITOR_OVERLAY_OVERLAY_H

#include "app/editor/editor.h"
#include "app/editor/viewport.h"
#include "base/list.h"
#include "base/vec3.h"

enum { OCT_MAX_GUIDES = 16384 }; // of each kind

// What becomes of the parts behind voxels. Many guides lie exactly on faces, and count as in front.
typedef enum oct_guide_depth {
    OCT_GUIDE_HIDDEN,
    OCT_GUIDE_DIMMED,
    OCT_GUIDE_ON_TOP,
} oct_guide_depth;

typedef struct oct_guide_style {
    uint32_t color; // 0xRRGGBBAA: sRGB, and opacity
    float width;    // of a line, in pixels at a display scale of 1
    oct_guide_depth depth;
} oct_guide_style;

typedef struct oct_guide_line {
    oct_dvec ends[2];
    oct_guide_style style;
} oct_guide_line;

// Seen from both sides.
typedef struct oct_guide_triangle {
    oct_dvec corners[3];
    oct_guide_style style;
} oct_guide_triangle;

typedef struct oct_guides {
    OCT_LIST(oct_guide_line) lines;
    OCT_LIST(oct_guide_triangle) triangles;
    char text[96]; // for the status bar: the size, distance or angle of a drag, or empty
} oct_guides;

// The tool's highlight or handles, the selection, mirror planes and the inspector's drawings. They
// last until the next call, which is quick enough for every frame.
const oct_guides *oct_editor_guides(oct_editor *editor, const oct_viewport *viewport);

#endif
