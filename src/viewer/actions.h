// The one table of what the user can do. It drives both the input and the help.
#ifndef OCT_VIEWER_ACTIONS_H
#define OCT_VIEWER_ACTIONS_H

#include "viewer/session.h"

// Does what an input such as "Ctrl+Q", "Shift+Drag" or "Scroll" is bound to, in any letter case.
// False if it is bound to nothing. `is_repeat` marks a key that is being held.
bool oct_action_run(oct_session *session, const char *input, bool is_repeat);

enum { OCT_HELP_BYTES = 2048 };

// A line for each action: its inputs, a tab, and what it does.
void oct_action_help(char text[OCT_HELP_BYTES]);

#endif
