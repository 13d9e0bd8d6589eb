#!/usr/bin/env bash
# Drives the real window on an X server of its own, and judges it by where the scene's pure red and
# green pixels are. Usage: test_window.sh OCTRAY [OPTION_OF_VIEW]...
set -Eeuo pipefail

for tool in Xvfb xdotool; do
    command -v "$tool" >/dev/null || { echo "skipped: $tool is not installed"; exit 77; }
done

octray=$(realpath "$1")
scene=$(realpath "$(dirname "$0")/cube.lua")
view_options=("${@:2}")
width=400 height=240 timeout_seconds=120
server='' viewer=''
folder=$(mktemp -d)
cd "$folder"

clean_up() {
    for process in $viewer $server; do
        kill "$process" 2>/dev/null || true
    done
    wait
    rm -rf "$folder"
}
trap clean_up EXIT

fail() {
    echo "FAILED: $*" >&2
    exit 1
}
trap 'fail "line $LINENO gave status $?: $BASH_COMMAND"' ERR

# await WHAT COMMAND...: repeats the command until it succeeds.
await() {
    local what=$1 deadline=$((SECONDS + timeout_seconds))
    shift
    until "$@"; do
        ((SECONDS < deadline)) || fail "$what (red $red at $red_x,$red_y; green $green)"
        sleep 0.1
    done
    echo "ok: $what"
}

# Sets red and green to their pixel counts, and red_x and red_y to the middle of the red.
red=0 red_x=0 red_y=0 green=0
measure() {
    read -r red red_x red_y green < <(
        tail -c $((4 * width * height)) Xvfb_screen0 | od -An -v -tu1 -w4 | awk -v width=$width '
            $1 < 8 && $2 < 8 && $3 > 247 { red++; x += (NR - 1) % width; y += int((NR - 1) / width) }
            $1 < 8 && $2 > 247 && $3 < 8 { green++ }
            END { printf "%d %d %d %d\n", red, red ? x / red : 0, red ? y / red : 0, green }')
}

# shows CONDITION: whether the screen meets an arithmetic condition on what measure sets.
shows() {
    kill -0 "$viewer" || fail "the viewer has ended"
    measure
    (($1))
}

red_is_near() {
    shows "red > 1000 && (red_x - $1) ** 2 + (red_y - $2) ** 2 < 16"
}

find_window() {
    window=$(xdotool search --onlyvisible --name "^$1 - octray$")
}

has_ended() {
    ! kill -0 "$viewer" 2>/dev/null
}

# start_viewer SCENE [OPTION]...: returns once the viewer has handled its focus and pointer events.
# On those SDL asks which modifiers are down at that moment, so a viewer that reads them late would
# apply the Ctrl of a later shortcut to an earlier click. A screenshot proves that it is past them.
start_viewer() {
    local name=${1##*/}
    "$octray" view "$@" --threads 2 "${view_options[@]}" &
    viewer=$!
    await "the window opens" find_window "$name"
    xdotool windowfocus --sync "$window" mousemove 200 120 key F12
    await "the window takes input" test -s "${name%.*}-001.png"
    rm "${name%.*}-001.png"
}

# has_voxels FILE COUNT WHAT
has_voxels() {
    local info
    info=$("$octray" info "$1" --json)
    grep -q "\"voxels\": *$2," <<<"$info" || fail "$3: expected $2 voxels in $info"
    echo "ok: $3"
}

# refuses MESSAGE COMMAND...
refuses() {
    local message=$1 status=0
    shift
    timeout $timeout_seconds "$@" 2>errors || status=$?
    if ((status != 1)) || ! grep -q "$message" errors; then
        fail "$* gave $status and: $(cat errors)"
    fi
    echo "ok: refused with '$message'"
}

# Mesa and Xlib keep memory until the process ends. The other tests look for the viewer's leaks.
export ASAN_OPTIONS=${ASAN_OPTIONS:+$ASAN_OPTIONS:}detect_leaks=0
export HOME=$folder
unset XDG_CONFIG_HOME XDG_STATE_HOME XDG_DATA_HOME XDG_CACHE_HOME
unset DISPLAY WAYLAND_DISPLAY SDL_VIDEODRIVER
refuses "octray render" "$octray" view "$scene"
refuses "octray render" env SDL_VIDEODRIVER=dummy "$octray" view "$scene"
refuses "octray render" env SDL_VIDEODRIVER=offscreen "$octray" view "$scene"

# The long delay keeps a key from repeating when xdotool is held up before releasing it.
Xvfb -displayfd 3 -screen 0 ${width}x${height}x24 -fbdir . -nolisten tcp -nocursor -noreset \
    -ardelay 60000 3>display 2>server.log &
server=$!
await "the X server starts" test -s display
DISPLAY=:$(cat display)
export DISPLAY
refuses "missing.vox" "$octray" view missing.vox

start_viewer "$scene" --size ${width}x${height}
xdotool key Tab 3 y
await "the picture appears, from the front" red_is_near 200 120
await "the green cube is hidden" shows "green == 0 && red > 30000"

framed=$red
xdotool click --repeat 4 5
await "scrolling zooms out" shows "red > $framed / 5 && red < $framed / 3"

xdotool keydown space mousedown 1 mousemove 230 110 mousemove 260 100 mouseup 1 keyup space
await "Space and a drag pans with the cursor" red_is_near 260 100

xdotool mousedown 3 mousemove 300 100 mousemove 350 100 mouseup 3
await "a right drag orbits, and shows the green cube" shows "green > 500"

xdotool key y f windowsize "$window" 200 160
await "the picture follows a resize" red_is_near 100 80

xdotool key F12
await "a screenshot is saved" test -s cube-001.png

quit() {
    await "Ctrl+Q quits" has_ended
    wait "$viewer" || fail "the viewer's exit status was $?"
    viewer=''
}

xdotool key ctrl+q
quit

# With the panels, and with no pause between the inputs.
"$octray" convert "$scene" cube.octray
start_viewer cube.octray
xdotool click --repeat 2 --delay 0 1 key --delay 0 ctrl+z ctrl+s ctrl+q
quit
voxels=577
has_voxels cube.octray $voxels "two clicks, an undo and a save add one voxel"

# The console and the dialogs, by keyboard alone. Many of the typed letters are also shortcuts.
mkdir -p .config/octray
printf 'render.width = 16\nrender.height = 8\n' >.config/octray/settings.ini
echo mine >kept.png
start_viewer cube.octray
xdotool key F2 type --delay 0 $'box{from={90,0,0},to={92,2,2}}\r'
xdotool key F2 ctrl+shift+s type --delay 0 $'~/copy\r'
await "Save as takes a typed path" find_window copy.octray
has_voxels copy.octray $((voxels + 8)) "the console's box is saved"
# The delay waits for nothing in the viewer. SDL takes a release and a press of Enter whose X time
# stamps are under 2 ms apart for auto-repeat, which answers no second question.
xdotool key F9 type --delay 40 $'kept\r\rpicture\r'
await "a picture is rendered" test -s picture.png
[[ $(<kept.png) == mine ]] || fail "Enter agreed to replace a picture"
xdotool key ctrl+q
quit
