#!/usr/bin/env bash
# The octray program with --backend gl. Its argument is the program.
set -euo pipefail
octray=$1
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT
cd "$folder"

# As in parity.c.
export ASAN_OPTIONS=${ASAN_OPTIONS:+$ASAN_OPTIONS:}intercept_tls_get_addr=0

fail() {
    echo "failed: $*" >&2
    exit 1
}

echo 'sphere{ at = {0,0,0}, radius = 9, color = "#c04020" }' >ball.lua
echo 'box{ from = {0,0,0}, to = {9,5,3}, color = "#2040c0" }' >brick.lua
options=(--size 70x40 --mode albedo --quiet)

if ldd "$octray" | grep -E 'lib(GL|EGL|OpenGL)\.'; then
    fail "the program links to OpenGL"
fi

# With this variable libglvnd finds no driver.
no_driver=(env __EGL_VENDOR_LIBRARY_FILENAMES=none.json)
"${no_driver[@]}" "$octray" render ball.lua brick.lua -o cpu/ "${options[@]}"
if "${no_driver[@]}" "$octray" render ball.lua -o none.png --backend gl 2>message; then
    fail "it rendered without a driver"
fi
grep -q -- '--backend gl: .*OpenGL' message || fail "unclear error: $(cat message)"

if ! "$octray" render ball.lua brick.lua -o gl/ --backend gl "${options[@]}" 2>message; then
    cat message
    grep -qE 'no (OpenGL|driver)' message && exit 77
    fail "a batch of two scenes"
fi
diff -r cpu gl || fail "the back ends' albedo differs"
