#!/usr/bin/env bash
# The shared library has its SONAME, exports the header's functions alone, and needs no window.
set -euo pipefail
library=$1 header=$2

declared=$(sed 's|//.*||' "$header" | grep -oP '\boctray_\w+(?=\()' | sort)
exported=$(nm --dynamic --defined-only "$library" |
    awk '$3 !~ /^OCTRAY_[0-9.]+$/ { sub(/@.*/, "", $3); print $3 }' | sort)
diff <(echo "$declared") <(echo "$exported")

dynamic=$(readelf --dynamic "$library")
grep -F '[liboctray.so.0]' <<<"$dynamic" | grep SONAME
! grep -E 'NEEDED.*(SDL|GL|mpi)' <<<"$dynamic"
