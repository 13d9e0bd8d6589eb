"""The suite's arithmetic, on figures known on paper, and one small real run."""

import json
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path
from xml.etree import ElementTree

from chart import chart
from main import choices
from summary import summarize
from tables import tables

PROGRAM = sys.argv.pop(1)


def races(ratio):
    spread = {"median": ratio, "low": ratio / 2, "high": ratio * 2}
    return {"bounce": {"over_embree": spread, "tracers": {}}}


class Suite(unittest.TestCase):
    def test_summary_and_awkward_names(self):
        scenes = [{"name": "a.vox", "kernel": "plain", **races(2), "within": races(27)},
                  {"name": "<b>|&.vox", **races(0.5)}]
        run = {"processor": "P", "side": 4, "rounds": 1, "scenes": scenes, "failed": [],
               "summary": summarize(scenes)}
        self.assertIn(r"| Embree | bounce | \<b\>\|\&.vox, outside | 0.50 | 3.00 | 1 of 3 |",
                      tables(run))
        picture = ElementTree.fromstring(chart(run))
        self.assertIn("<b>|&", picture.itertext())
        self.assertEqual(picture[-4].get("class"), "outside lost")

    def test_avx2_is_raced_only_where_the_processor_has_more(self):
        self.assertLessEqual({"avx2", "embree_avx2"}, set(choices(Path("a.vox"), [], True)))
        self.assertNotIn("embree_avx2", choices(Path("a.vox"), [], False))

    def test_a_damaged_scene_fails_the_run_but_not_the_others(self):
        with tempfile.TemporaryDirectory() as folder:
            Path(folder, "damaged.vox").write_bytes(b"VOX ")
            done = subprocess.run(
                [sys.executable, "-B", Path(__file__).with_name("main.py"), folder, "-o", folder,
                 "--program", PROGRAM, "--scenes=damaged,towers", "--side=64", "--rounds=1",
                 "--only=embree,outside,moves"], check=False)
            run = json.loads(Path(folder, "bench.json").read_bytes())
        self.assertEqual((done.returncode, run["failed"]), (1, ["damaged.vox"]))
        self.assertEqual(list(run["summary"]["over_embree"]), ["camera", "shadow", "bounce"])
        self.assertIn("bounce", run["scenes"][0]["far_away_cost"])


unittest.main()
