#!/usr/bin/env bash
# The program still has a key for each released setting. Most keys are private to a panel of the
# window, so this looks for their names in the program. Usage: test_setting_names.sh OCTRAY SETTINGS
set -euo pipefail
program=$1 settings=$2

# The recent files' names end in a number, which the program appends.
names=$(grep -oE '^[a-z0-9_.]+' "$settings" | sed -E 's/[0-9]+$/%d/')
status=0
for name in $names; do
    if ! grep -qaP "\Q$name\E\x00" "$program"; then
        echo "the program has no setting $name" >&2
        status=1
    fi
done
exit "$status"
