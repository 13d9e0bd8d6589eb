// A scene at one moment, as the history keeps it: a copy without the unused parts of its lists.
#ifndef OCT_SCENE_STATE_H
#define OCT_SCENE_STATE_H

#include "scene/scene.h"

typedef struct oct_scene_state oct_scene_state;

// NULL if there is no memory.
oct_scene_state *oct_scene_state_take(const oct_scene *scene);
void oct_scene_state_free(oct_scene_state *state);

void oct_scene_state_restore(const oct_scene_state *state, oct_scene *scene);
// Compares by identity, so a scene that was changed and changed back may not match.
bool oct_scene_state_matches(const oct_scene_state *state, const oct_scene *scene);

// The memory that freeing `state` would give back while `kept` stays. It enters only the subtrees
// that differ, and so counts those too that `kept` holds in another place.
size_t oct_scene_state_bytes_beyond(const oct_scene_state *state, const oct_scene_state *kept);

#endif
