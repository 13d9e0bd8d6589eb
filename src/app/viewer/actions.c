#include "app/viewer/actions.h"

#include "base/strings.h"

#include <assert.h>
#include <stdio.h>
#include <string.h>

static bool is_bound(const oct_action *action, const char *input) {
    for (const char *at = action->inputs; at && *at; at += strspn(at, ", ")) {
        const size_t length = strcspn(at, ",");
        if (length == strlen(input) && oct_strncasecmp(at, input, length) == 0)
            return true;
        at += length;
    }
    return false;
}

static const oct_action *find_in(int group, const char *input) {
    for (const oct_action *action = oct_actions_in(group); action->label; action++)
        if (is_bound(action, input))
            return action;
    return NULL;
}

const oct_action *oct_action_for(const oct_app *app, const char *input) {
    const oct_action *found = app->input.is_flying ? find_in(OCT_GROUP_FLIGHT, input) : NULL;
    for (int group = 0; !found && group < OCT_GROUP_FLIGHT; group++)
        found = find_in(group, input);
    return found;
}

const oct_action *oct_action_labelled(const char *label) {
    for (int group = 0;; group++) {
        assert(group < OCT_GROUP_COUNT);
        for (const oct_action *action = oct_actions_in(group); action->label; action++)
            if (strcmp(action->label, label) == 0)
                return action;
    }
}

bool oct_action_is_on(const oct_app *app, const oct_action *action) {
    return action->is_on && action->is_on(app, action);
}

bool oct_action_is_enabled(const oct_app *app, const oct_action *action) {
    return !action->is_enabled || action->is_enabled(app);
}

// A key runs even a disabled action: the edit that enables it may still be queued, and otherwise
// the action says why it did nothing.
bool oct_action_run(oct_app *app, const char *input, bool is_repeat) {
    const oct_action *action = oct_action_for(app, input);
    if (action && (!is_repeat || action->flags & OCT_REPEATS))
        action->run(app, action);
    return action;
}

void oct_action_end(oct_app *app, const char *input) {
    const oct_action *action = find_in(OCT_GROUP_FLIGHT, input);
    if (action && action->flags & OCT_IS_HELD)
        app->input.flight_keys &= ~(1U << action->x);
}

const char *oct_action_shortcut(const oct_action *action, char text[OCT_INPUT_BYTES]) {
    const char *inputs = action->inputs ? action->inputs : "";
    snprintf(text, OCT_INPUT_BYTES, "%.*s", (int)strcspn(inputs, ","), inputs);
    return text;
}
