"""The built wheel must run, with its problems, away from the checkout."""

import json
import re
import subprocess
import sys
import tomllib
import zipfile
from pathlib import Path

from hatchling.builders.wheel import WheelBuilder

from tests.lowest_versions import constraints
from tests.sampling import full_run_only
from tutor.course.problems.catalogue import problem_ids

ROOT = Path(__file__).parent.parent


@full_run_only
def test_the_wheel_holds_all_that_the_program_reads(tmp_path):
    (wheel,) = WheelBuilder(str(ROOT)).build(directory=str(tmp_path), versions=["standard"])
    zipfile.ZipFile(wheel).extractall(tmp_path / "site")

    def thalweg(*words):
        script = (
            "import problems, tutor.cli.main as m; assert 'site' in problems.__path__[0]; m.main()"
        )
        line = [sys.executable, "-c", script, *words]
        return subprocess.run(line, cwd=tmp_path / "site", capture_output=True, check=True).stdout

    assert [each["id"] for each in json.loads(thalweg("problems", "--json"))] == problem_ids()
    assert b"Peak outflow" in thalweg("muskingum", "example", "-K", "4h", "-X", "0.2")
    assert (tmp_path / "site/tutor/tui/shell.tcss").exists()


def test_every_dependency_has_one_lowest_version():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    groups = [project["dependencies"], *project["optional-dependencies"].values()]
    names = {re.match(r"[\w.-]+", requirement)[0] for group in groups for requirement in group}
    assert sorted(line.partition("==")[0] for line in constraints()) == sorted(names)
