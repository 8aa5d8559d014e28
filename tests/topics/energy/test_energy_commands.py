import pytest

from tests.topics.test_every_calculation import assert_working_is_true
from tutor.calculator.report import calculate, read_inputs
from tutor.calculator.request import Request
from tutor.figures.page import Page
from tutor.topics import catalogue

LINES = [
    "critical discharge=120 section=example",
    "critical energy=3 section=example",
    "critical energy=2 width=3",
    "critical energy=1 diameter=2",
    "alternate discharge=120 section=example depth=3",
    "alternate discharge=120 section=example energy=3.6",
    "jump discharge=100 section=example depth=1.2",
    "transition discharge=60 section=example depth=2.6 rise=0.2",
    "transition discharge=60 section=example depth=2.2 throat_width=8",
    "transition discharge=60 section=example depth=0.6 rise=1.5",
    "transition section=example depth=2.6 throat_width=8",
    "transition discharge=2 wide=yes depth=0.3 rise=0.8",
    "transition discharge=8 width=4 side_slope=1 depth=2 drop=0.3 throat_width=1",
    "transition width=3 depth=1.8 rise=0.3 throat_width=2 throat_depth=1.2",
    "transition discharge=1 diameter=2 depth=0.8 throat_diameter=1.2",
    "control-section discharge=24 stations=example side_slope=1",
    "submerged-jump discharge=20 section=example opening=0.6 tailwater=2.6",
    "submerged-jump upstream_depth=3 width=2 side_slope=1 opening=0.5 tailwater=2",
]


@pytest.mark.parametrize("line", LINES)
def test_the_working_is_true_and_the_figures_draw(line):
    name, *pairs = line.split()
    calculation = catalogue.load_calculation(name)
    texts = dict(pair.split("=") for pair in pairs)
    report = calculate(calculation, read_inputs(calculation, texts, "si"))
    assert_working_is_true(report)
    for figure in report.outcome.figures():
        Page(36).figure(figure, report.display, 15)


def test_an_alternate_above_the_banks_may_be_the_supercritical_one(thalweg, tmp_path):
    path = tmp_path / "section.csv"
    path.write_text("station,elevation\n0,3\n0,1\n3,1\n3,0\n4,0\n4,1\n7,1\n7,3\n")
    results = thalweg(f"alternate -Q 2.5 --section {path} -y 0.98 --json").results
    assert results["subcritical_depth"] == 0.98
    assert results["supercritical_depth"] > 1
    assert results["subcritical_froude"] < 1 < results["supercritical_froude"]


def test_both_outcomes_are_listed(thalweg):
    document = thalweg("transition --wide -Q 2 -y 0.3 --rise 0.8 --json").json
    assert [flow["choked"] for flow in document["results"]["outcomes"]] == [False, True]
    assert document["warnings"]


def test_stations_are_read_by_name_and_in_their_own_unit(thalweg, tmp_path):
    path = tmp_path / "flume.csv"
    path.write_text("bed width,bed level,distance (ft)\n10,100,0\n8,101,20\n9,100,50\n")
    results = thalweg(f"control-section -Q 80 --stations {path} --units us --json").results
    assert results["control_x"] == pytest.approx(20)
    assert results["head"] == pytest.approx(101 + 1.5 * (100 / 32.185) ** (1 / 3))


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("x,bed,width\n0,0,3\n5,1,2\n4,0,2\n", "line 4"),
        ("x,bed,width\n0,0,3\n5,1,0\n", "line 3"),
        ("x,width\n0,3\n5,2\n", "named bed"),
        ("x,bed,width\n0,0,3\n", "from 2"),
    ],
)
def test_a_bad_station_file_names_its_error(thalweg, tmp_path, text, words):
    path = tmp_path / "flume.csv"
    path.write_text(text)
    reply = thalweg(f"control-section -Q 5 --stations {path}")
    assert (reply.status, words in reply.err) == (2, True)


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("transition -Q 2 -b 2 -y 1", "--rise"),
        ("transition -Q 2 -b 2 -y 1 --rise 1 --drop 1", "only one"),
        ("transition -Q 2 -b 2 -y 1 --rise 0.1 --throat-depth 0.8", "only one"),
        ("transition -Q 2 --wide -y 1 --throat-width 1", "wide"),
        ("control-section -Q 2 --stations example -L 3", "--length"),
        ("submerged-jump -Q 2 -b 2 --opening 0.3 --tailwater 2 --contraction 1.2", "at most 1"),
        ("critical -b 2", "--energy"),
    ],
)
def test_inputs_that_do_not_go_together_are_named(thalweg, line, words):
    reply = thalweg(line)
    assert (reply.status, words in reply.err) == (2, True)


def test_a_transition_that_changes_nothing_leaves_the_surface_exactly_level():
    texts = {"discharge": "1.029", "wide": "yes", "depth": "0.3", "rise": "0"}
    report = Request(catalogue.load_calculation("transition"), texts, "si").answer()
    assert report.outcome.results["surface_change"] == 0
