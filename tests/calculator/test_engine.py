"""Any unknown, sweeps, batches and hand-ins, against closed forms."""

import csv
import io
import math
import re
import shlex
from xml.etree import ElementTree

import openpyxl
import pytest

from tests.sampling import full_run_only
from tutor.calculator.recent import Recent
from tutor.topics import catalogue
from tutor.topics.common import shared_inputs
from tutor.units.formatting import Display

PIPE = "uniform -D 1 -S 0.001 -n 0.013"


def critical(unit_discharge):
    return (unit_discharge**2 / 9.81) ** (1 / 3)


def rows(text):
    return list(csv.DictReader(io.StringIO(text)))


@pytest.mark.parametrize(
    ("line", "name", "value"),
    [
        ("critical -Q 6 --solve width --for critical_depth=50cm", "width", 6 / math.sqrt(9.81 / 8)),
        ("critical -b 2 --solve Q --for velocity=2", "discharge", 2 * 8 / 9.81),
        (
            "critical --wide --units us --solve discharge --for critical-depth=1",
            "discharge",
            math.sqrt(9.81 / 0.3048),
        ),
        ("critical --wide -Q 1e7 --solve gravity=1:1e9 --for critical_depth=100", "gravity", 1e8),
        ("uniform --wide -Q 2 -n 0.02 --solve slope --for depth=1", "slope", 0.0016),
    ],
)
def test_an_input_is_found(thalweg, line, name, value):
    document = thalweg(f"{line} --json").json
    assert document["results"][name] == document["inputs"][name] == pytest.approx(value, rel=1e-9)


def test_a_target_at_the_end_of_a_results_range_is_found(thalweg):
    rack = "bottom-rack -b 3 --open-fraction 0.25 --coefficient 0.5 -L 2 -y critical"
    results = thalweg(f"{rack} --solve discharge --for wetted-length=2 --json").json["results"]
    assert results["wetted_length"] == pytest.approx(2)
    assert results["spill"] == pytest.approx(results["discharge"])


def test_several_solutions_are_all_given(thalweg):
    # With q² = 8g/3, the depths 1 and 2 both have a specific energy of 7/3.
    line = "alternate --wide -Q 'sqrt(8*9.81/3)' --solve depth --for energy=7/3 --json"
    document = thalweg(line).json
    assert [row[0] for row in document["tables"]["solutions"]["rows"]] == pytest.approx([1, 2])
    assert "2 solutions" in document["warnings"][0]
    assert document["results"]["depth"] == pytest.approx(1)
    assert thalweg(f"{line} -y 5").results["depth"] == pytest.approx(2)


def test_two_solutions_close_to_a_peak_and_to_an_edge_are_found(thalweg):
    full_bore = math.pi / 4 * 0.25 ** (2 / 3) * math.sqrt(0.001) / 0.013
    for share, count in ((1.0756, 2), (1.001, 2), (0.999, 1)):
        reply = thalweg(f"{PIPE} --solve depth --for discharge={share * full_bore} --json")
        assert len(reply.json["tables"]["solutions"]["rows"]) == count


@pytest.mark.parametrize(
    ("line", "status", "words"),
    [
        # A pipe carries at most 1.0757 times its full-bore discharge.
        (f"{PIPE} --solve depth --for discharge=2", 1, "to 0.8156 m³/s"),
        ("critical --wide -Q 2 --solve gravity --for top_width=3", 1, "whatever gravity is"),
        ("critical -Q 2 --solve widht --for velocity=1", 2, "--solve: .*Did you mean width"),
        ("critical -Q 2 --solve width --for speed=1", 2, "--for: 'speed'"),
        ("critical -Q 2 --solve width --for velocity=1m", 2, "--for: 'm' measures a length"),
        ("critical -Q 2 --solve width", 2, "--for"),
        ("critical -Q 2 -D 1 --solve width --for velocity=1", 2, "different sections"),
        ("critical -b 2 --sweep Q=1:1e9:1", 2, "at most 10,000 points"),
        ("critical -b 2 --sweep Q=1:2:0", 2, "longer step"),
        ("critical -b 2 --sweep Q=1:2", 2, "FROM:TO:STEP"),
        ("critical -b 2 --sweep Q=1:2:1 --solve Q --for velocity=1", 2, "both"),
        ("critical -b 2 -Q 1 --batch x.csv --json", 2, "do not go together"),
        ("critical -b 2 -Q 1 --save-plot x.gif", 2, ".png, .svg or .pdf"),
    ],
)
def test_errors(thalweg, line, status, words):
    reply = thalweg(line)
    assert reply.status == status
    assert re.search(words, reply.err), reply.err


def test_a_sweep_includes_both_ends_and_keeps_rows_with_no_answer(thalweg):
    results = thalweg("critical --wide --sweep Q=0:0.3:0.1 --json").results
    assert results["discharge"] == [0, 0.1, 0.2, 0.3]
    assert results["critical_depth"][0] is None
    assert results["critical_depth"][1:] == pytest.approx([critical(q) for q in (0.1, 0.2, 0.3)])


def test_a_sweep_takes_units_and_chosen_results_and_draws_them(thalweg):
    line = "critical -b 1 --sweep discharge=2000:1000:500L/s --show velocity"
    table = rows(thalweg(f"{line} --csv").out)
    assert list(table[0]) == ["discharge (m^3/s)", "velocity (m/s)", "remark"]
    assert [float(row["velocity (m/s)"]) ** 3 / 9.81 for row in table] == pytest.approx([2, 1.5, 1])
    assert re.search(r"Velocity \(m/s\) +Rating", thalweg(f"{line} --plot --steps").out)


def test_a_sweep_can_solve_at_each_point(thalweg):
    results = thalweg("critical --sweep Q=1:3:1 --solve b --for critical_depth=1 --json").results
    assert results["width"] == pytest.approx([q / math.sqrt(9.81) for q in (1, 2, 3)])


def test_a_batch_carries_its_rows_and_reports_each_bad_one(thalweg, tmp_path):
    text = 'site;Discharge (L/s);b;note\n=SUM(A1);2000;2;-3\nB;lots;2;@home\nC;1500,5;;"a;b"\n'
    (path := tmp_path / "in.csv").write_bytes(text.encode("utf-16"))
    reply = thalweg(f"critical -b 4 --batch {path}")
    first, bad, last = rows(reply.out)
    assert reply.status == 2
    assert "1 of 3 rows failed" in reply.err
    assert (first["site"], first["note"], bad["note"], last["note"]) == (
        "'=SUM(A1)",
        "-3",
        "'@home",
        "a;b",
    )
    assert float(first["critical_depth (m)"]) == pytest.approx(critical(1))
    assert float(last["critical_depth (m)"]) == pytest.approx(critical(1.5005 / 4))
    assert (bad["critical_depth (m)"], first["error"]) == ("", "")
    assert bad["error"].startswith("line 3: discharge:")


def test_a_batch_reads_a_workbook_solves_and_writes_a_file(thalweg, tmp_path):
    book = openpyxl.Workbook()
    for row in (["Q", "for"], [2, "critical_depth=1"], [2, "critical_depth=-1"]):
        book.active.append(row)
    book.save(tmp_path / "in.xlsx")
    reply = thalweg(f"critical --solve b --batch {tmp_path}/in.xlsx --output {tmp_path}/out.csv")
    found, none = rows((tmp_path / "out.csv").read_text("utf-8-sig"))
    assert (reply.status, reply.out) == (1, "")
    assert float(found["width (m)"]) == pytest.approx(2 / math.sqrt(9.81))
    assert "no width gives" in none["error"]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("a,c\n1,2\n3,4\n", "names inputs"),
        ("Q,discharge\n1,2\n3,4\n", "twice"),
        ("Q (buckets),b\n1,2\n3,4\n", "not a unit"),
    ],
)
def test_a_batch_with_a_bad_header_is_refused_whole(thalweg, tmp_path, text, words):
    (path := tmp_path / "in.csv").write_text(text)
    reply = thalweg(f"critical --batch {path}")
    assert (reply.status, reply.out) == (2, "")
    assert words in reply.err


@full_run_only
def test_a_reports_command_reproduces_its_results(thalweg, tmp_path, monkeypatch):
    monkeypatch.setenv("THALWEG_UNITS", "us")
    line = "uniform --section example --banks 40m 58m -S '1 in 1000' --solve Q --for depth=8"
    shown = thalweg(f"{line} --report {tmp_path}/r.md").out
    monkeypatch.delenv("THALWEG_UNITS")
    report = (tmp_path / "r.md").read_text("utf-8")
    assert shown.split("\n")[0] in report
    assert thalweg(re.search("```sh\nthalweg (.*)", report)[1]).out == shown


def test_a_files_name_cannot_break_out_of_a_report(thalweg, tmp_path):
    (path := tmp_path / "```<b>.csv").write_text("t (h),Q\n0,1\n1,2\n2,1\n")
    thalweg(f"muskingum {shlex.quote(str(path))} -K 1h -X 0.2 --report {tmp_path}/r.md")
    outside = re.sub(
        r"^(`{3,})\w+\n.*?^\1$", "", (tmp_path / "r.md").read_text("utf-8"), flags=re.S | re.M
    )
    assert "<b>" not in outside


def test_an_input_is_never_written_over(thalweg, tmp_path):
    (path := tmp_path / "in.csv").write_text(text := "t (h),Q\n0,1\n1,2\n2,1\n")
    (link := tmp_path / "link.md").symlink_to(path)
    assert thalweg(f"muskingum {path} -K 1h -X 0.2 --report {link}").status == 2
    assert thalweg(f"critical -b 1 --batch {path} --output {path}").status == 2
    assert path.read_text() == text


@full_run_only
def test_plots_are_saved(thalweg, tmp_path):
    for ending, mark in (("png", b"\x89PNG"), ("pdf", b"%PDF"), ("svg", b"<?xml")):
        assert thalweg(f"channel example --units us --save-plot {tmp_path}/p.{ending}").status == 0
        assert (tmp_path / f"p.{ending}").read_bytes().startswith(mark)
    words = set(ElementTree.parse(tmp_path / "p.svg").getroot().itertext())
    assert {"Long profile", "x (ft)", "M2", "jump"} <= words


@pytest.mark.parametrize(
    ("word", "name"), [("sequent", "jump"), ("backwater", "profile"), ("Manning", "manning")]
)
def test_a_search_puts_the_right_calculation_first(thalweg, word, name):
    assert thalweg(f"find {word} --json").json[0]["id"] == name


def test_the_help_names_every_calculation_in_little_space(thalweg):
    text = thalweg("--help").out
    assert set(catalogue.NAMES) <= set(re.findall(r"[\w-]+", text))
    assert len(text.splitlines()) <= 50


def test_the_shell_completes_commands_and_flags(thalweg, monkeypatch, capsys):
    assert "_THALWEG_COMPLETE" in thalweg("completion zsh").out
    for words, wanted in (("thalweg unif", "uniform"), ("thalweg uniform --man", "--manning")):
        monkeypatch.setenv("_THALWEG_COMPLETE", "bash_complete")
        monkeypatch.setenv("COMP_WORDS", words)
        monkeypatch.setenv("COMP_CWORD", str(words.count(" ")))
        with pytest.raises(SystemExit):
            thalweg("")
        assert capsys.readouterr().out == f"plain,{wanted}\n"


@pytest.mark.parametrize(
    ("text", "steps", "nudged"),
    [
        ("30", 1, "31"),
        ("10", -1, "9.9"),
        ("9.9", 1, "10"),
        ("50cm", -1, "49 cm"),
        ("1/8", 1, "0.13"),
        ("x", 1, "x"),
    ],
)
def test_an_increment_changes_the_second_significant_figure(text, steps, nudged):
    assert shared_inputs.DEPTH.incremented(text, steps, Display()) == nudged


def test_recent_inputs_are_kept_and_a_damaged_file_is_left_alone(tmp_path):
    recent = Recent(path := tmp_path / "calculators.json")
    for depth in "1231":
        recent.add("jump", {"depth": depth, "width": " "})
    assert Recent(path).inputs("jump") == [{"depth": depth} for depth in "132"]
    path.write_text("{")
    recent.add("jump", {"depth": "4"})
    assert (recent.inputs("jump"), path.read_text()) == ([], "{")
