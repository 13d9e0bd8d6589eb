"""An X server of its own, and editors on it that are worked with xdotool.

Nothing here waits for a fixed time: each wait is for something that a user could see.
"""

import os
import struct
import subprocess
import time
from pathlib import Path

PATIENCE = 120  # seconds; only a failure takes this long
SCREEN_WIDTH, SCREEN_HEIGHT = 1152, 640


def wait_for(what, condition):
    """Returns the condition's first true value."""
    deadline = time.monotonic() + PATIENCE
    while not (value := condition()):
        if time.monotonic() > deadline:
            raise AssertionError(f"waited in vain for {what}")
        time.sleep(0.02)
    return value


class Desktop:
    def __init__(self, folder):
        self.screen = folder / "Xvfb_screen0"
        # The long delay keeps a key from repeating when xdotool is held up before releasing it.
        self.server = subprocess.Popen(
            ["Xvfb", "-displayfd", "1", "-screen", "0", f"{SCREEN_WIDTH}x{SCREEN_HEIGHT}x24",
             "-fbdir", folder, "-nolisten", "tcp", "-nocursor", "-noreset", "-ardelay", "60000"],
            stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True)
        with self.server.stdout as announcement:
            number = int(announcement.readline())
        kept = {name: value for name, value in os.environ.items()
                if not name.startswith(("XDG_", "WAYLAND_", "SDL_", "OCTRAY_SCALE"))}
        # Mesa and Xlib keep memory until the process ends. Other tests look for the editor's leaks.
        self.environment = {**kept, "DISPLAY": f":{number}", "HOME": str(folder),
                            "ASAN_OPTIONS": kept.get("ASAN_OPTIONS", "") + ":detect_leaks=0"}

    def close(self):
        self.server.terminate()
        self.server.wait()

    def xdotool(self, *words, check=True):
        return subprocess.run(["xdotool", *map(str, words)], env=self.environment, check=check,
                              capture_output=True, text=True, timeout=PATIENCE).stdout.strip()

    def rectangle_of(self, color):
        """The left, top, width and height of the screen's pixels of that colour, if they fill it."""
        pixels = bytearray(self.screen.read_bytes()[-4 * SCREEN_WIDTH * SCREEN_HEIGHT:])
        pixels[3::4] = b"\x55" * (SCREEN_WIDTH * SCREEN_HEIGHT)  # unused; now it marks a pixel's end
        wanted = bytes.fromhex(color)[::-1] + b"\x55"
        top, left = divmod(pixels.find(wanted) // 4, SCREEN_WIDTH)
        bottom, right = divmod(pixels.rfind(wanted) // 4, SCREEN_WIDTH)
        width, height = right - left + 1, bottom - top + 1
        return (left, top, width, height) if pixels.count(wanted) == width * height else None


class Editor:
    """A running `octray view`. Places are in pixels from the screen's top left corner."""

    def __init__(self, desktop, command, folder, size, **variables):
        self.desktop, self.folder, self.window = desktop, folder, None
        self.process = subprocess.Popen(
            [*command, "--size", "{}x{}".format(*size), "--threads", "2"], cwd=folder,
            env={**desktop.environment, **variables})

    def kill(self):
        self.process.kill()
        self.process.wait()

    def quit(self):
        self.keys("ctrl+q")
        status = self.process.wait(PATIENCE)
        assert status == 0, f"the editor's exit status was {status}"

    def wait_for(self, what, condition):
        def while_running():
            assert self.process.poll() is None, f"the editor ended before {what}"
            return condition()
        return wait_for(what, while_running)

    def has_title(self, name):
        return self.desktop.xdotool("getwindowname", self.window) == f"{name} - octray"

    def wait_for_title(self, name):
        self.wait_for(f"the title {name}", lambda: self.has_title(name))

    def come_to_front(self):
        self.window = self.wait_for("its window", lambda: self.desktop.xdotool(
            "search", "--all", "--onlyvisible", "--pid", self.process.pid, "--name", " - octray$",
            check=False))
        self.desktop.xdotool("windowmove", self.window, 0, 0, "windowraise", self.window,
                             "windowfocus", self.window, "mousemove", 1, 1)

    def catch_up(self):
        """Waits until the editor has seen all input so far. Returns the picture's size."""
        earlier = set(self.folder.glob("*.png"))
        self.keys("F12")
        shot = self.wait_for("a screenshot", lambda: set(self.folder.glob("*.png")) - earlier)
        return struct.unpack(">II", shot.pop().read_bytes()[16:24])

    def keys(self, *names):
        self.desktop.xdotool("key", *names)

    def type(self, text):
        self.desktop.xdotool("type", text)

    def drag(self, first, *others):
        """Through one place it is a click."""
        moves = [word for place in others for word in ("mousemove", *place)]
        self.desktop.xdotool("mousemove", *first, "mousedown", 1, *moves, "mouseup", 1)

    click = drag

    def point_at(self, place):
        self.desktop.xdotool("mousemove", *place)

    def resize(self, size):
        self.desktop.xdotool("windowsize", self.window, *size)

    def sleeps_for(self, seconds):
        """Whether no thread runs or wakes at all for that long."""
        def threads():
            return [line for status in Path(f"/proc/{self.process.pid}/task").glob("*/status")
                    for line in status.read_text().splitlines()
                    if line.startswith("State") or "ctxt_switches" in line]
        try:
            before = threads()
            if any(line.startswith("State") and "sleeping" not in line for line in before):
                return False
            time.sleep(seconds)
            return threads() == before
        except (FileNotFoundError, ProcessLookupError):  # a thread has just ended
            return False
