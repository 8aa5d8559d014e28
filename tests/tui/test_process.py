"""The real program, on a real terminal."""

import re
import signal
import subprocess
import sys
from pathlib import Path

import pytest

from tests import sampling
from tests.sampling import full_run_only
from tests.tui.terminal import LEAVE_FULL_SCREEN, THALWEG, running
from tutor.figures.capabilities import has_unicode
from tutor.tui.terminal import LenientDecoder

CRASH = f"""
from tutor.tui.shell import TutorApp
TutorApp.action_help = lambda app: len(app)
{THALWEG}
"""


@full_run_only
def test_a_latin_1_byte_and_a_flood_are_survived_and_ctrl_c_quits_cleanly():
    with running("learn", "sluice-gate") as terminal:
        terminal.expect(b"step 1 of 6")
        terminal.send(b"3 m\xb2/s\r")
        terminal.expect(b"step 2 of 6")
        terminal.send(b"\x1b[200~" + b"1 + " * 25_000 + b"\x1b[201~\r")
        terminal.expect(b"Unreadable")
        terminal.send(b"\x03")
        assert terminal.finish() == 0
    # With sixteen colours, it keeps the terminal's own background, which may be light or dark.
    assert {32, 36} <= colours(terminal.output)
    assert not colours(terminal.output) & {38, 40, 48}


@full_run_only
def test_the_c_locale_gets_only_ascii_and_a_killed_tutor_resumes():
    with running("learn", "sluice-gate", LC_ALL="C") as terminal:
        terminal.expect(b"The gate")
        terminal.send(b"\xe9\r3\r")
        terminal.expect(b"step 2 of 6")
    assert terminal.output.isascii()
    with running() as terminal:
        terminal.expect(b"step 2 of 6")
        terminal.process.send_signal(signal.SIGTERM)
        assert terminal.finish() == 128 + signal.SIGTERM
        assert LEAVE_FULL_SCREEN in terminal.output


@pytest.mark.parametrize(
    "number", sampling.sample([signal.SIGHUP, signal.SIGINT], 1), ids=lambda each: each.name
)
@full_run_only
def test_a_signal_restores_the_terminal(number):
    with running(stderr=subprocess.DEVNULL) as terminal:
        terminal.expect(b"Uniform flow")
        terminal.process.send_signal(number)
        assert terminal.finish() == 128 + number
        assert LEAVE_FULL_SCREEN in terminal.output


@full_run_only
def test_a_crash_restores_the_terminal():
    with running("learn", "sluice-gate", script=CRASH) as terminal:
        terminal.expect(b"step 1 of 6")
        terminal.send(b"?")
        assert terminal.finish(crashed=True) == 1
        assert b"TypeError" in terminal.output.partition(LEAVE_FULL_SCREEN)[2]


@full_run_only
def test_it_is_silent_while_idle_and_ends_when_the_line_drops():
    with running("learn", "sluice-gate", NO_COLOR="1") as terminal:
        terminal.expect(b"The gate")
        terminal.drain(0.3)
        assert terminal.drain(0.7) == 0  # a blinking cursor would have shown by now
        assert not colours(terminal.output)
        assert terminal.hang_up() == 0


@full_run_only
def test_a_vt100_is_sent_only_what_it_knows():
    with running("quiz", "jumps", TERM="vt100") as terminal:
        terminal.expect(b"step 1 of")
        terminal.send(b"\x07")
        terminal.expect(b"step 2 of")
        terminal.send(b"\x03")
        assert terminal.finish() == 0
    assert terminal.output.isascii()
    assert not colours(terminal.output)
    assert set(re.findall(rb"\x1b\[\??[\d;]*(.)", terminal.output)) <= set(b"H J h l m".split())
    assert b"\x1b[2J" in terminal.output[-40:]


@full_run_only
def test_the_mouse_is_turned_off_from_the_palette_and_stays_off():
    on, off = b"\x1b[?1000h", b"\x1b[?1000l"
    with running() as terminal:
        terminal.expect(b"Uniform flow")
        assert on in terminal.output
        terminal.send(b"\x10mouse off\r")
        terminal.expect(b"The mouse is off")
        assert terminal.output.rfind(off) > terminal.output.rfind(on)
    for choice in ("", "1"):
        with running(THALWEG_MOUSE=choice) as terminal:
            terminal.expect(b"Uniform flow")
            assert (on in terminal.output) == bool(choice)


@full_run_only
def test_the_home_screen_is_silent_while_idle():
    with running(TERM="xterm-256color") as terminal:
        terminal.expect(b"Uniform flow")
        terminal.send(b"sluice-gate")
        terminal.expect(b"y2 = ?")
        terminal.drain(1)
        assert terminal.drain(1.5) == 0


def colours(output):
    """The codes of any colours but the terminal's default ones."""
    codes = {int(n) for run in re.findall(rb"\x1b\[([\d;]+)m", output) for n in run.split(b";")}
    return {code for code in codes if code >= 30} - {39, 49}


@pytest.mark.parametrize(
    ("settings", "expected"),
    [
        ({}, True),
        ({"LANG": "en_GB.utf8"}, True),
        ({"LANG": "C", "LC_ALL": "C.UTF-8"}, True),
        ({"LANG": "C", "LC_CTYPE": "C.UTF-8"}, False),
        ({"LANG": "de_DE.ISO-8859-1", "LC_CTYPE": "C.UTF-8"}, False),
        ({"LANG": "en_GB.UTF-8", "TERM": "vt220"}, False),
    ],
)
def test_which_terminals_have_unicode(monkeypatch, settings, expected):
    for name in ("LC_ALL", "LC_CTYPE", "LANG", "TERM"):
        monkeypatch.setenv(name, settings.get(name, ""))
    assert has_unicode() == expected


def test_the_decoder_joins_split_characters_and_thins_only_a_flood():
    decode = LenientDecoder().decode
    assert decode(b"m\xc2") + decode(b"\xb3 \xb0") == "m³ °"
    flood = b"x" * 4000
    assert [len(decode(data)) for data in (flood, flood, flood + b"\x03", b"1")] == [
        4000,
        3,
        4001,
        1,
    ]


@full_run_only
def test_the_first_frame_needs_neither_scipy_nor_plotext():
    script = """
import asyncio, sys
sys.modules["scipy"] = sys.modules["plotext"] = None  # so that importing either fails
from tests.tui.student import student

async def main():
    async with student() as user:
        print(user.screen, file=sys.__stdout__)
        await user.type("sluice-gate\\r")
        print(user.screen, file=sys.__stdout__)

asyncio.run(main())
"""
    root = Path(__file__).parents[2]
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, cwd=root)
    assert "Uniform flow" in done.stdout, done.stderr
    assert "What is the discharge" in done.stdout
