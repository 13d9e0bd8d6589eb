// Finds the system's fonts.
#ifndef OCT_APP_VIEWER_UI_TYPEFACES_H
#define OCT_APP_VIEWER_UI_TYPEFACES_H

#include "app/viewer/ui/ui.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct oct_typeface {
    char path[1024];
    int index; // within the file
} oct_typeface;

// The readable outline font that best suits the role, among those that have the character.
bool oct_typeface_find(oct_ui_font role, uint32_t character, oct_typeface *typeface);

#ifdef __cplusplus
}
#endif

#endif
