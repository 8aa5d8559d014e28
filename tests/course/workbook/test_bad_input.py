"""Lines and files that cannot be checked, and the limits of a sheet."""

import json
import random
import re
from pathlib import Path

import pytest

from tests.sampling import count, full_run_only
from tutor.cli.main import run
from tutor.course.workbook.workbook import MAX_LINES, MAX_PARTS, Workbook

JUMP = "jump -Q 20 -b 5 -y 0.6"
SHEETS = sorted((Path(__file__).parent / "sheets").rglob("*.txt"))


@pytest.mark.every_case
@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("y2 = y1/2*(sqrt(1 + 8*Frr1^2) - 1)", "'Frr1' is not a name that is known so far. Did"),
        ("Fr1 = V1/sqr(g*y1)", "Did you mean sqrt?"),
        ("y2 = (y1 + 3", "brackets"),
        ("y2 = 2 $ 3", "'$' has no meaning"),
        ("y2 = 2.05 m/s", "measures a velocity"),
        ("y2 = 2,050", "could be 2050 or 2.050"),
        ("y2 =", "nothing on one side"),
        ("y22 = ?", "Did you mean y2?"),
        ("x = __import__('os').system('true')", "is not a name"),
        ("x = 9^9^9^9", "no value"),
        ("x = " + "1+" * 300 + "1", "at most 500 characters"),
        ("x = " + "(" * 200 + "1" + ")" * 200, "at most 250 symbols"),
        ("jmup -Q 20 -b 5 -y 0.6", "Did you mean jump?"),
        ("jump -Q 20 -b 5 --dept 0.6", "Did you mean --depth?"),
        ("jump -Q 20 -b 5", "--depth"),
        ("jump -Q 20 -b 5 -y '0.6", "quotation marks"),
        ("jump -Q 20 -b 5 -y $(ls)", "--depth"),
        ("jump -Q 20 -b 5 -y 0.6 --sweep depth=0.2:0.6:0.1", "sweep"),
        ("muskingum - -K 2h -X 0.2", "standard input"),
        ("problem sluice-gat", "sluice-gate"),
        ("alternate -Q 20 -b 5 -E 1", "no solution"),
    ],
)
def test_an_unreadable_line_names_its_cause_and_costs_nothing(line, words):
    workbook = Workbook([JUMP, line])
    marked = workbook.lines[-1]
    assert (marked.verdict, words in marked.feedback) == ("unreadable", True), marked.feedback
    assert workbook.parts[0].incorrect == {}


def test_lines_after_a_part_that_failed_are_not_marked_against_the_one_before():
    marked = Workbook([JUMP, "jump -Q 30 -b 5", "y2 = 3.3"]).lines[-1]
    assert (marked.verdict, "line 2" in marked.feedback) == ("noted", True)


@pytest.mark.parametrize("flag", ["--report", "--save-plot", "--output", "--batch"])
def test_a_sheet_writes_no_file(flag, tmp_path):
    marked = Workbook([f"{JUMP} {flag} {tmp_path / 'out.png'}"]).lines[0]
    assert (marked.verdict, list(tmp_path.iterdir())) == ("unreadable", [])


@full_run_only
def test_the_number_of_parts_is_limited():
    assert f"at most {MAX_PARTS} parts" in Workbook([JUMP] * (MAX_PARTS + 1)).lines[-1].feedback


def test_names_defined_one_from_another_do_not_grow_without_limit():
    lines = ["a0 = y1", *(f"a{i + 1} = (a{i} + a{i} + a{i})/3" for i in range(80)), "a80 = 0.6"]
    assert {line.verdict for line in Workbook([JUMP, *lines]).lines} <= {"noted", "correct"}


@pytest.mark.parametrize("seed", range(count(3, 60)))
def test_no_damage_to_a_sheet_can_crash_it(seed):
    generator = random.Random(seed)
    junk = [*"()=^-*/ 0?<≈,;:√²°%'\"|.", "1e308", "^9^9", "try ", "[/b]", "{x}", "\x1b[2J", "-y"]
    path = generator.choice(SHEETS)
    workbook = Workbook(folder=path.parent)
    for line in path.read_text(encoding="utf-8").splitlines():
        if "=" in line.partition("#")[0]:
            at = generator.randrange(len(line.partition("#")[0]))
            line = line[:at] + generator.choice(junk) + line[at + generator.randrange(3) :]
        assert not re.search(r"\b(nan|inf)\b|number_\d", workbook.add(line).feedback)


def check(tmp_path, capsys, data, *flags):
    (path := tmp_path / "sheet.txt").write_bytes(data)
    status = run(["check", str(path), *flags])
    return status, capsys.readouterr()


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_json_counts_lines_from_one_in_a_file_as_people_save_it(tmp_path, capsys, encoding):
    text = f"# Übung 3\r\n{JUMP}\r\n\r\nE1 = y1 + V1²/(2·g)\r\ny2 = 3.333\r\n"
    status, output = check(tmp_path, capsys, text.encode(encoding), "--json")
    document = json.loads(output.out)
    assert status == 0
    assert [list(line) for line in document["lines"]] == [
        ["line", "text", "verdict", "feedback"]
    ] * 3
    assert [line["line"] for line in document["lines"]] == [2, 4, 5]
    assert document["lines"][1]["verdict"] == "correct"
    assert document["parts"][0]["still_to_find"] == ["y2"]


def test_the_page_says_what_is_still_to_find_and_keeps_text_as_text(tmp_path, capsys):
    status, output = check(tmp_path, capsys, f"{JUMP}\n\x1b[2J [/b] = 3\n".encode())
    assert (status, "Still to find: y2" in output.out) == (0, True)
    assert "\x1b" not in output.out
    assert "2.05" not in output.out


def test_a_data_file_is_found_beside_its_sheet(tmp_path, capsys):
    (tmp_path / "flood.csv").write_text("time (h),flow (m3/s)\n0,10\n2,30\n4,20\n6,10\n8,10\n")
    _, output = check(tmp_path, capsys, b"muskingum flood.csv -K 2h -X 0\nC2 = 1/3\n", "--json")
    assert [line["verdict"] for line in json.loads(output.out)["lines"]] == ["noted", "correct"]


@pytest.mark.parametrize(
    "data", [b"x = 1\n" * (MAX_LINES + 1), b"#" * 1_000_001], ids=["lines", "bytes"]
)
def test_a_file_past_a_limit_is_refused(tmp_path, capsys, data):
    status, output = check(tmp_path, capsys, data)
    assert (status, "limit" in output.err) == (2, True)
