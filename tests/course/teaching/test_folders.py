import os
import subprocess
import sys
from pathlib import Path

import pytest

from tests.course.sample import TABLE
from tests.sampling import full_run_only
from tutor.course.problems import catalogue, loading
from tutor.course.problems.summaries import summary_of


def listing(reply):
    return {each["id"]: each for each in reply.json}


@pytest.mark.parametrize("line", ["--problems mine problems", "problems --problems mine"])
def test_a_folder_loads_beside_the_built_in_problems_for_that_command_only(thalweg, write, line):
    write("mine/drain.toml")
    found = listing(thalweg(f"{line} --json"))
    assert found["drain"] == {
        "id": "drain",
        "topic": "mine",
        "title": "Subcritical or supercritical?",
        "steps": 3,
    }
    assert "sluice-gate" in found
    assert "drain" not in listing(thalweg("problems --json"))


def test_the_variable_serves_every_command(thalweg, write, monkeypatch):
    write("mine/drain.toml")
    monkeypatch.setenv("THALWEG_PROBLEMS", "mine")
    assert thalweg("solution drain --json").json["steps"][0]["answer"] == pytest.approx(6 / 3.6)
    assert "Mine" in thalweg("notes").out


def test_topics(thalweg, write):
    for name in ("week/a", "week/b", "week/_draft", "jumps/c"):
        write(f"mine/{name}.toml")
    write("mine/week/_topic.toml", text='title = "First"\norder = -1\nproblems = ["b", "../gone"]')
    reply = thalweg("problems --problems mine --json")
    found = listing(reply)
    assert list(found)[:2] == ["b", "a"]
    assert [name for name in found if found[name]["topic"] == "jumps"][-1] == "c"
    assert "_draft" not in found
    assert "'../gone' has no file" in reply.err


def test_each_bad_file_is_reported_once_and_the_rest_load(thalweg, write):
    write("mine/good.toml")
    write("mine/syntax.toml", text="title = ")
    write("mine/misspelt.toml", ("froude(", "frowde("))
    write("mine/later.toml", ("format = 1", "format = 2"))
    write("mine/sluice-gate.toml")
    write("mine/two/good.toml")
    write("mine/two words.toml")
    write("outside.toml")
    Path("mine/link.toml").symlink_to("../outside.toml")
    for _ in range(2):
        reply = thalweg("--problems mine problems --problems mine --json")
        assert [name for name, each in listing(reply).items() if each["topic"] == "mine"] == [
            "good"
        ]
        assert listing(reply)["sluice-gate"]["title"] == "Setting a sluice gate"
        assert len(reply.err.splitlines()) == 7
    for words in ("TOML", "mean froude?", "newer", "Thalweg's own", "by mine/good", "link out"):
        assert reply.err.count(words) == 1
    broken = thalweg("solution misspelt --problems mine")
    assert (broken.status, broken.err.count("frowde")) == (2, 1)
    assert "is taken" in thalweg("solution sluice-gate --problems mine").err
    assert thalweg("solution mine/sluice-gate.toml").status == 2


def test_a_folder_that_is_not_there(thalweg, monkeypatch):
    assert thalweg("problems --problems gone").status == 2
    monkeypatch.setenv("THALWEG_PROBLEMS", "gone")
    reply = thalweg("problems")
    assert (reply.status, "cannot read the folder gone" in reply.err) == (0, True)


@full_run_only
def test_the_list_agrees_with_the_loaded_problems():
    assert catalogue.file_errors() == {}
    assert list(catalogue.summaries().values()) == [
        summary_of(catalogue.find_problem(name)) for name in catalogue.problem_ids()
    ]


def test_a_file_is_loaded_once_for_the_list_and_an_edit_shows_at_once(thalweg, write, monkeypatch):
    loads, load = [], loading.load_problem
    monkeypatch.setattr(loading, "load_problem", lambda *args: loads.append(args[1]) or load(*args))
    write("mine/drain.toml")
    write(
        "mine/odd.toml",
        ("asked = [1, 2]", "  asked = [1, 2]"),
        ("[[steps]]", "[[ steps ]]"),
        text=TABLE,
    )
    for _ in range(2):
        assert listing(thalweg("problems --problems mine --json"))["odd"]["steps"] == 2
    assert sorted(loads) == ["drain", "odd"]
    write("mine/drain.toml", ("Subcritical or", "Peaceful or"))
    assert "Peaceful" in thalweg("problems --problems mine").out
    write("mine/drain.toml", ("froude(", "frowde("))
    assert "frowde" in thalweg("problems --problems mine").err


@pytest.mark.parametrize(
    ("line", "needless"),
    [
        ("problems", "tutor.course.problems.loading"),
        ("solution sluice-gate", "tutor.topics.routing.floods.problem_functions"),
    ],
)
def test_a_command_imports_only_what_it_needs(line, needless):
    script = f"import sys, tutor.cli.main as m; sys.exit(m.run() or {needless!r} in sys.modules)"
    subprocess.run([sys.executable, "-c", script, *line.split()], check=True, capture_output=True)


@pytest.mark.parametrize("damage", [b"", b"\xff\0", b"[1]", b'{"a": ["Title", 9, "", 1]}'])
def test_a_damaged_cache_of_summaries_is_rebuilt(thalweg, damage):
    expected = thalweg("problems --json").json
    cache = Path(os.environ["THALWEG_HOME"], "problem-summaries.json")
    intact = cache.read_bytes()
    cache.write_bytes(damage)
    assert thalweg("problems --json").json == expected
    assert cache.read_bytes() == intact


def test_the_list_needs_nowhere_to_keep_its_cache(thalweg, monkeypatch):
    Path("not-a-folder").write_text("")
    monkeypatch.setenv("THALWEG_HOME", "not-a-folder/home")
    reply = thalweg("problems --json")
    assert ("sluice-gate" in listing(reply), reply.err) == (True, "")


def test_a_plain_number_does_not_import_the_evaluator():
    script = (
        "import sys, tutor.cli.main as m; m.run(); print('tutor.units.evaluator' in sys.modules)"
    )
    for discharge, imported in (("30", "False"), ("2*15", "True")):
        line = f"uniform -Q {discharge} -b 4 -S 0.001 -n 0.015".split()
        output = subprocess.check_output([sys.executable, "-c", script, *line], text=True)
        assert output.split()[-1] == imported
