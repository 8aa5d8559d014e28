"""The tutor on a terminal, beside the least that a Textual program can be. It needs Linux."""

import gc
import os
import re
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from tests.benchmarks.measure import Row, versus
from tests.tui.terminal import THALWEG, running
from tutor.course.marking.lesson import Lesson
from tutor.course.problems.catalogue import find_problem, problem_ids, topics
from tutor.course.problems.variants import solved, variant_case
from tutor.course.workbook.workbook import Workbook

MINIMAL = """
from textual.app import App
from textual.widgets import Input, Static

class Minimal(App):
    def compose(self):
        yield Static("Ready")
        yield Input()

Minimal().run()
"""
PEER = "a minimal Textual app"
ROUNDS = 7
AIM = 0.05


def rows():
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        # As installed, with bytecode; the first round writes it.
        usual = {
            "PYTHONDONTWRITEBYTECODE": "",
            "TERM": "xterm-256color",
            "PYTHONPYCACHEPREFIX": str(folder / "bytecode"),
            "THALWEG_HOME": str(folder / "home"),
        }
        yield from first_frames(usual, ninefold(folder / "more"))
        yield from at_the_keyboard(usual)
    yield marking()
    yield from sheets()


def ninefold(folder):
    """Nine more copies of the course, as a lecturer's own."""
    for copy in range(9):
        for topic in topics():
            (shelf := folder / f"{topic.id}-{copy}").mkdir(parents=True)
            for name in topic.problems:
                shutil.copy(topic.folder / f"{name}.toml", shelf / f"{name}-{copy}.toml")
    return str(folder)


def first_frames(usual, more):
    """CPU time until some words are on the screen: the least of several, taken in turns."""
    count, tenfold = len(problem_ids()), {"THALWEG_PROBLEMS": more}
    elsewhere = {"THALWEG_HOME": usual["THALWEG_HOME"] + "-lesson"}
    title, listed = b"Progress", b"Uniform flow"
    runs = {
        PEER: ((), {"script": MINIMAL}, [b"Ready"]),
        f"{count} problems": ((), {}, [title, listed]),
        f"{10 * count} problems": ((), tenfold, [title, listed]),
        "learn ID": (("learn", "sluice-gate"), elsewhere, [b"per metre"]),
    }
    # A lecturer's files are checked in full only the first time that they are seen.
    environment = os.environ | usual | tenfold
    subprocess.run(
        [sys.executable, "-c", THALWEG, "problems"],
        env=environment,
        stdout=subprocess.DEVNULL,
        check=True,
    )
    best = {}
    for _ in range(ROUNDS + 1):
        for name, (arguments, options, marks) in runs.items():
            with running(*arguments, **usual | options) as terminal:
                for mark in marks:
                    if mark not in terminal.output:
                        terminal.expect(mark)
                    best[name, mark] = min(terminal.cpu_time, best.get((name, mark), 1e9))
    peer = best.pop((PEER, b"Ready"))
    for (name, mark), ours in best.items():
        what = {title: "first frame", listed: "the list ready"}.get(mark, "first question")
        yield Row(f"{what}, {name}", PEER, ours / peer, 1.5, versus(ours, peer))


def at_the_keyboard(usual):
    """From Enter to the verdict's arrival, by the clock; and then what comes while nobody types."""
    times = []
    with running("learn", "sluice-gate", **usual) as terminal:
        terminal.expect(b"The gate")
        wrong = [(f"{number}", b"%d m" % number) for number in range(101, 116)]
        right = [("3", b"step 2"), ("0.972", b"step 3"), ("2.29", b"step 4"), ("b", b"step 5")]
        for typed, verdict in wrong + right:
            terminal.send(typed.encode())
            terminal.drain(0.4)
            start = time.perf_counter()
            terminal.send(b"\r")
            terminal.expect(verdict)
            times.append(time.perf_counter() - start)
        terminal.drain(1)
        idle = terminal.drain(5)
    middle = statistics.median(times)
    detail = f"median {middle * 1e3:.0f} ms, from {min(times) * 1e3:.0f} to {max(times) * 1e3:.0f}"
    yield Row("Enter to verdict", "50 ms", middle / AIM, 1, detail)
    yield Row("bytes sent while idle", "none", idle, 0, f"{idle} in 5 s")


def marking():
    """A wrong answer, which is the most work, at every step of the course."""
    times = {}
    gc.disable()  # as timeit does
    for name in problem_ids():
        lesson = Lesson(solved(variant_case(find_problem(name), 0)))
        while step := lesson.step:
            start = time.process_time()
            lesson.answer("a" if step.options else "12345")
            times[name, step.name] = time.process_time() - start
            if lesson.step is step:
                lesson.show()
    gc.enable()
    slowest = max(times.values())
    detail = f"{slowest * 1e3:.1f} ms, the slowest of {len(times)} steps"
    return Row("marking a wrong answer", "50 ms", slowest / AIM, 1, detail)


def sheets():
    """Every line of the tests' sheets, as written and then with its last number made wrong."""
    times = {"as written": [], "made wrong": []}
    gc.disable()
    for path in sorted((Path(__file__).parents[1] / "course/workbook/sheets").rglob("*.txt")):
        for kind, found in times.items():
            workbook = Workbook(folder=path.parent)
            for text in path.read_text(encoding="utf-8").splitlines():
                text = text.partition("#")[0]
                if kind == "made wrong" and "=" in text and " -" not in text[:24]:
                    text = re.sub(r"(\d[\d.]*)(?=[^=]*$)", r"1.37*\1", text, count=1)
                start = time.process_time()
                line = workbook.add(text)
                if line.verdict and line.kind != "opening":
                    found.append(time.process_time() - start)
    gc.enable()
    for kind, found in times.items():
        slowest, middle = max(found), statistics.median(found)
        detail = (
            f"{slowest * 1e3:.0f} ms, the slowest of {len(found)}; median {middle * 1e3:.1f} ms"
        )
        yield Row(f"the slowest line of a sheet, {kind}", "50 ms", slowest / AIM, 1, detail)
        usual = statistics.quantiles(found, n=100)[97]
        detail = f"{usual * 1e3:.0f} ms"
        yield Row(f"98% of a sheet's lines, {kind}", "50 ms", usual / AIM, 1, detail)
