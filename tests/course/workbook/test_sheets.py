"""Model-written sheets of homework, whose numbers were computed apart from the solver.

A line may end with `# => verdict` or `# => verdict: words of the feedback`. Any other line must be
correct or noted, and every part must end with nothing still to find.
"""

import re
from pathlib import Path

import pytest

from tutor.course.workbook.workbook import Workbook

FOLDER = Path(__file__).parent / "sheets"
SHEETS = sorted(FOLDER.rglob("*.txt"))


@pytest.mark.parametrize("path", SHEETS, ids=[f"{p.parent.name}/{p.stem}" for p in SHEETS])
def test_each_line_gets_its_verdict_and_the_goal_is_reached(path):
    workbook = Workbook(path.read_text(encoding="utf-8").splitlines(), folder=path.parent)
    surprises = []
    for line in workbook.lines:
        expected = re.search(r"# => (\w+)(?:: (.*))?$", line.text)
        if expected:
            fits = line.verdict == expected[1] and (expected[2] or "") in line.feedback
        else:
            fits = line.verdict in (None, "correct", "noted")
        if not fits:
            surprises.append(f"{line.number}: {line.text} -> {line.verdict}: {line.feedback}")
    assert not surprises, "\n".join(surprises)
    assert workbook.parts
    assert [key for part in workbook.parts for key in part.still_to_find] == []
