"""Edits in the real window, and checks the saved voxels. Usage: test_editing.py OCTRAY [TEST]...

Where to click comes from a camera worked out on paper, or from where a colour is on the screen.
"""

import math
import shutil
import subprocess
import sys
import tempfile
import unittest
from itertools import product
from pathlib import Path

from desktop import Desktop, Editor

OCTRAY = Path(sys.argv.pop(1)).resolve()
GREY, BLUE, RED = "808080", "0000ff", "ff0000"
WIDTH, HEIGHT = 400, 300
EYE, FOV = (0, -18, 24), 30
ORTHO_HEIGHT = 8


def box(low, high, color):
    return dict.fromkeys(product(*map(range, low, high)), color)


def top_of(x, y, z):
    """The pixel that shows the middle of that voxel's top, when the picture fills the window."""
    # The camera is 30 from the origin and looks at it along (0, 0.6, -0.8); its up is (0, 0.8, 0.6).
    right, north, above = (a - b for a, b in zip((x + 0.5, y + 0.5, z + 1), EYE))
    depth, up = 0.6 * north - 0.8 * above, 0.8 * north + 0.6 * above
    pixels = HEIGHT / 2 / math.tan(math.radians(FOV / 2)) / depth
    return int(WIDTH / 2 + pixels * right), int(HEIGHT / 2 - pixels * up)


PLATE = box((-7, -6, 0), (7, 6, 1), GREY)
SLAB = box((-4, 1, 1), (0, 4, 2), BLUE)
PERSPECTIVE = "camera{ eye = {%d, %d, %d}, target = {0, 0, 0}, fov = %d }" % (*EYE, FOV)
FROM_ABOVE = "camera{ azimuth = 0, elevation = 90, target = {0, 0, 0}, ortho = %d }" % ORTHO_HEIGHT


def octray(*arguments):
    result = subprocess.run([OCTRAY, *arguments], capture_output=True, text=True, check=False)
    assert result.returncode == 0, result.stderr


def stamp(path):
    return path.exists() and (path.stat().st_ino, path.stat().st_mtime_ns)


class Editing(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.root = Path(tempfile.mkdtemp()).resolve()
        cls.addClassCleanup(shutil.rmtree, cls.root)
        cls.desktop = Desktop(cls.root)
        cls.addClassCleanup(cls.desktop.close)

    def setUp(self):
        self.folder = Path(tempfile.mkdtemp(dir=self.root))

    def make_scene(self, name, voxels, camera=PERSPECTIVE):
        script, path = self.folder / "source.lua", self.folder / name
        script.write_text(camera + "".join(
            f"\nbox{{ from = {{{x}, {y}, {z}}}, to = {{{x + 1}, {y + 1}, {z + 1}}}, "
            f"color = '#{color}' }}" for (x, y, z), color in voxels.items()))
        octray("convert", script, path)
        return path

    def voxels_in(self, path):
        table = self.folder / "voxels.txt"
        table.unlink(missing_ok=True)
        octray("convert", path, table)
        rows = (line.split() for line in table.read_text().splitlines() if line[0] != "#")
        return {(int(x), int(y), int(z)): color for x, y, z, color in rows}

    def launch(self, *scene, program=OCTRAY, folder=None, size=(WIDTH, HEIGHT), scale=1):
        editor = Editor(self.desktop, [program, "view", *scene], folder or self.folder, size,
                        OCTRAY_SCALE=str(scale), XDG_CONFIG_HOME=str(self.folder / "config"),
                        XDG_STATE_HOME=str(self.folder / "state"))
        self.addCleanup(editor.kill)
        editor.come_to_front()
        return editor

    def open(self, path, **options):
        """In albedo, which is quick to trace and shows colours as they are."""
        editor = self.launch(path, **options)
        editor.wait_for_title(Path(path).name)
        editor.keys("3")
        editor.catch_up()
        return editor

    def save(self, editor, path, *answers):
        """Returns the voxels that were saved."""
        before = stamp(path)
        editor.keys("ctrl+s", *answers)
        editor.wait_for(f"{path.name} to be written", lambda: stamp(path) != before)
        editor.wait_for_title(path.name)
        return self.voxels_in(path)

    def assert_saves(self, editor, path, expected, *answers):
        differences = self.save(editor, path, *answers).items() ^ expected.items()
        self.assertEqual(sorted(differences), [])

    def journals(self):
        return set(self.folder.glob("state/octray/recovery/*.journal"))

    def take_blue(self, editor):
        editor.keys("Tab", "i")
        editor.click(top_of(-2, 2, 1))
        editor.keys("b")

    def test_a_session_of_editing(self):
        voxels = PLATE | SLAB
        path = self.make_scene("model.octray", voxels)
        editor = self.open(path)
        self.take_blue(editor)

        editor.click(top_of(5, 4, 0))
        voxels[5, 4, 1] = BLUE
        self.assert_saves(editor, path, voxels)

        editor.keys("e")
        editor.click(top_of(-6, -5, 0))
        del voxels[-6, -5, 0]
        self.assert_saves(editor, path, voxels)

        # In two jumps, the second back over its own voxels: no gaps, and no climbing.
        editor.keys("b", "alt+x")
        editor.drag(top_of(2, -4, 0), top_of(6, -4, 0), top_of(3, -4, 0))
        stroke = box((2, -4, 1), (7, -3, 2), BLUE) | box((-7, -4, 1), (-2, -3, 2), BLUE)
        self.assert_saves(editor, path, voxels | stroke)

        editor.keys("alt+x", "ctrl+z")
        self.assert_saves(editor, path, voxels)

        editor.keys("s")
        editor.click(top_of(-2, 2, 1))
        editor.keys("m")
        editor.drag(top_of(-4, 1, 1), top_of(-3, 0, 1), top_of(1, -3, 1))
        voxels = {place: color for place, color in voxels.items() if place not in SLAB}
        voxels |= box((1, -3, 1), (5, 0, 2), BLUE)
        self.assert_saves(editor, path, voxels)
        editor.quit()
        self.assertEqual(self.journals(), set())

        # Again, from another folder and through a link. The click must meet the moved slab.
        elsewhere = self.folder / "elsewhere"
        elsewhere.mkdir()
        (elsewhere / "link").symlink_to(OCTRAY)
        editor = self.open("../model.octray", program="./link", folder=elsewhere)
        editor.keys("ctrl+shift+a", "Tab", "e")
        editor.click(top_of(3, -2, 1))
        del voxels[3, -2, 1]
        self.assert_saves(editor, path, voxels)
        editor.quit()

    def test_each_of_two_editors_keeps_its_own_work_through_a_kill(self):
        voxels = PLATE | SLAB
        paths, editors, journals = [], [], set()
        for x, name in enumerate(("first.octray", "second.octray")):
            paths.append(self.make_scene(name, voxels))
            editors.append(self.open(paths[-1]))
            self.take_blue(editors[-1])
            editors[-1].click(top_of(x, -3, 0))
            journals |= editors[-1].wait_for("a journal", lambda: self.journals() - journals)
        editors[0].kill()
        self.assertEqual(self.voxels_in(paths[0]), voxels)

        # Enter does nothing until the offer is up. The newer journal is not on offer.
        heir = self.launch()
        heir.wait_for("a recovery", lambda: heir.keys("Return") or not heir.has_title("Untitled"))
        heir.wait_for_title("first.octray*")
        heir.keys("3")
        heir.catch_up()
        self.assert_saves(heir, paths[0], voxels | {(0, -3, 1): BLUE})
        heir.quit()
        self.assertEqual(len(self.journals()), 1)

        editors[1].come_to_front()
        editors[1].catch_up()
        self.assert_saves(editors[1], paths[1], voxels | {(1, -3, 1): BLUE})
        editors[1].quit()
        self.assertEqual(self.journals(), set())

    def test_saving_leaves_an_imported_file_alone_and_then_the_editor_sleeps(self):
        voxels = box((-2, -2, 0), (2, 2, 4), BLUE)
        source = self.make_scene("cube.vox", voxels, camera="")
        before = stamp(source), source.read_bytes()
        editor = self.launch()
        editor.keys("3")
        editor.catch_up()
        editor.keys("ctrl+o")
        editor.type(source)
        editor.keys("Return")
        editor.wait_for_title("cube.vox")
        editor.keys("ctrl+a", "ctrl+Right")
        editor.wait_for_title("cube.vox*")
        self.assert_saves(editor, self.folder / "cube.octray", box((-1, -2, 0), (3, 2, 4), BLUE),
                          "Return")
        self.assertEqual((stamp(source), source.read_bytes()), before)

        editor.resize((200, 140))
        editor.point_at((100, 80))
        editor.keys("1")
        editor.catch_up()
        editor.wait_for("the editor to sleep", lambda: editor.sleeps_for(1))
        editor.quit()

    def test_an_import_beside_a_selection_is_exported_whole(self):
        extra = box((20, 0, 0), (22, 2, 2), RED)
        self.make_scene("extra.txt", extra, camera="")
        editor = self.open(self.make_scene("model.octray", SLAB))
        editor.keys("ctrl+a", "ctrl+i")
        editor.type("extra.txt")
        editor.keys("Return")
        editor.wait_for_title("model.octray*")
        editor.keys("ctrl+e")
        editor.type("both.vox")
        editor.keys("Return")
        editor.wait_for("the export", (self.folder / "both.vox").exists)
        self.assertEqual(self.voxels_in(self.folder / "both.vox"), SLAB | extra)

    def assert_clicks_land(self, editor, path, voxels):
        """Erases a column of red voxels from the top, by clicks just inside its corners."""
        side = editor.catch_up()[1] / ORTHO_HEIGHT

        def red_square():
            found = self.desktop.rectangle_of(RED)
            return found if found and all(-2 < length - side < 1 for length in found[2:]) else None

        left, top, width, height = editor.wait_for("the red square", red_square)
        editor.keys("e")
        for corner in product((left + 1, left + width - 2), (top + 1, top + height - 2)):
            editor.click(corner)
            del voxels[max(place for place, color in voxels.items() if color == RED)]
        editor.point_at((1, 1))
        self.assert_saves(editor, path, voxels)

    def test_clicks_land_at_each_scale_and_after_a_resize(self):
        # The first of the new sizes is wide enough for the panels to open.
        for scale, later_size in ((1, (1130, 330)), (1.5, (500, 520)), (2, (700, 480))):
            voxels = PLATE | box((-3, -2, 1), (-2, -1, 10), RED)
            path = self.make_scene(f"scale-{scale}.octray", voxels, FROM_ABOVE)
            editor = self.open(path, size=(int(WIDTH * scale), int(HEIGHT * scale)), scale=scale)
            self.assert_clicks_land(editor, path, voxels)
            editor.resize(later_size)
            self.assert_clicks_land(editor, path, voxels)
            editor.quit()


if __name__ == "__main__":
    for tool in ("Xvfb", "xdotool"):
        if not shutil.which(tool):
            print(f"skipped: {tool} is not installed")
            sys.exit(77)
    unittest.main()
