#!/usr/bin/env bash
# check_call_graph.sh 'OBJECT;OBJECT...' [LAYER]...
# Fails if the object files use each other's symbols in a cycle, or if one uses a higher layer.
# Each LAYER, from low to high, is a part of its objects' paths. Other objects are the lowest layer.
set -euo pipefail
command -v nm tsort >/dev/null || exit 77
IFS=';' read -ra objects <<<"$1"

# A line "USER DEFINER" for each symbol that one object takes from another.
edges=$(nm -APg "${objects[@]}" | awk -F ': ' '
    { object = $1; sub(/.*\.dir\//, "/", object); split($2, symbol, " ") }
    symbol[2] == "U" { uses[object, symbol[1]] }
    symbol[2] ~ /[BDRT]/ { definer[symbol[1]] = object }
    END {
        for (use in uses) {
            split(use, part, SUBSEP)
            if (part[2] in definer) print part[1], definer[part[2]]
        }
    }' | sort -u)
[[ -n $edges ]]
tsort <<<"$edges" >/dev/null

awk -v layers="${*:2}" '
    function layer(object,  i) {
        for (i = split(layers, names, " "); i > 0 && !index(object, names[i]);) i--
        return i
    }
    layer($1) < layer($2) { print $1, "uses the higher", $2; failed = 1 }
    END { exit failed }' <<<"$edges"
