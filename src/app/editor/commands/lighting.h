// Commands on the sun, the sky and the ground.
#ifndef OCT_APP_EDITOR_COMMANDS_LIGHTING_H
#define OCT_APP_EDITOR_COMMANDS_LIGHTING_H

#include "app/editor/editor.h"

enum { OCT_LIGHT_PRESETS = 6 };

// The first is a new scene's lighting.
extern const char *const oct_light_preset_names[OCT_LIGHT_PRESETS];

// One undo step. It replaces the sun and the sky, and leaves the ground.
void oct_editor_use_light_preset(oct_editor *editor, int preset);
// As oct_editor_adjust. The sky keeps the map that it has.
void oct_editor_adjust_lighting(oct_editor *editor, const char *step_name,
                                const oct_lighting *lighting);
// One undo step: reads a .hdr panorama into the scene or, with NULL, removes the one that is there.
void oct_editor_set_sky_map(oct_editor *editor, const char *path);

#endif
