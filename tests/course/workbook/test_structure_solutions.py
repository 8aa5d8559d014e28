"""Each branch of the structures and supercritical calculations can be taught from."""

import re
import shlex

import pytest

from tests.course.workbook.test_every_solution import false_equations
from tutor.course.workbook.reading.openings import solution_of

CULVERT = "culvert --length 25m -n 0.013"
BOX = f"{CULVERT} -b 2m --height 1.5m"
BASIN = "stilling-basin -Q 90m3/s --tailwater-level 104m"
CHUTE = "-y 0.6m --velocity 9m/s -b 5m"
SOLVED = [
    "weir -Q 1m3/s -b 2m --weir-height 0.8m",
    "weir -Q 1m3/s -b 2m -y 1.2m",
    "weir -Q 1m3/s -b 2m --coefficient 0.62",
    "weir --head 0.4m -b 2m --weir-height 0.8m --tailwater 0.1m",
    "weir -Q 0.8m3/s -b 2m --weir-height 0.8m --tailwater 0.1m",
    "weir --head 0.3m -b 1m --weir-height 0.8m --contractions 2 --channel-width 3m",
    "weir -Q 0.3m3/s -b 1m --contractions 2 --coefficient 0.62",
    "weir --kind v-notch --angle 60 --head 0.2m",
    "weir --kind v-notch --angle 90 -Q 0.05m3/s --coefficient 0.58",
    "weir --kind trapezoidal -b 1m -Q 0.3m3/s",
    "weir --kind broad -b 3m --head 0.5m --weir-height 0.7m",
    "weir --kind broad -b 3m -Q 2m3/s --weir-height 0.7m --crest-length 2m",
    "weir --kind broad -b 3m --head 0.5m --weir-height 0.7m --tailwater 0.45m",
    "weir --kind broad --wide -Q 1m2/s -y 2m",
    "weir --kind finite -b 3m --head 0.5m --crest-length 1m --weir-height 2m",
    "weir --kind ogee --wide -Q 12m2/s",
    "weir --kind ogee -b 20m --head 2m --design-head 3m --weir-height 9m",
    "weir --kind ogee -b 20m --head 2m --design-head 3m --coefficient 0.74",
    "brink --brink-depth 0.4m -b 2m",
    "brink --brink-depth 0.4m --wide",
    "brink -Q 4m3/s -b 2m -y 0.4m",
    "brink -Q 4m3/s -b 2m -z 1",
    "brink --brink-depth 0.4m -D 1m --ratio 0.725",
    "gate -Q 8m3/s -b 4m --opening 0.5m",
    "gate -Q 8m3/s -b 4m --upstream-depth 3m",
    "gate --wide --opening 0.5m --upstream-depth 3m --contraction 0.6",
    "gate -b 3m -z 1 --opening 0.5m --upstream-depth 3m",
    "gate -b 4m --opening 0.5m --upstream-depth 3m --tailwater 2.2m",
    "gate -b 4m --opening 0.5m -Q 5m3/s --tailwater 2.2m",
    "gate -b 4m --upstream-depth 3m -Q 5m3/s --tailwater 2.2m",
    "gate -b 3m -z 1 --opening 0.5m --upstream-depth 3m --tailwater 2.2m",
    "gate -b 4m -Q 9m3/s --upstream-depth 3m --radius 4m --pivot-height 3m",
    "gate -b 4m -Q 9m3/s --upstream-depth 3m --angle 60",
    "gate -b 4m --opening 0.5m --upstream-depth 3m --tailwater 2.2m --method swamee",
    "gate -b 4m -Q 8m3/s --upstream-depth 3m --method swamee",
    "gate --wide -Q 2m2/s --opening 0.5m --method swamee",
    "parshall -Q 0.8m3/s --head 0.55m",
    "parshall -Q 0.8m3/s --throat-width 3ft",
    "parshall --head 0.2m --throat-width 6in",
    "venturi -Q 1m3/s --throat-width 0.8m -b 2m",
    "venturi --head 0.6m --throat-width 0.8m -b 2m --tailwater 0.52m",
    "venturi --head 0.6m --throat-width 0.5m --throat-side-slope 1 -b 2m -z 1 --rise 0.1m",
    f"{BOX} -S 0.02 --headwater 1.2m --coefficient 0.95",
    f"{BOX} -S 0.001 --headwater 1.4m --coefficient 0.95",
    f"{BOX} -S 0.001 -Q 4m3/s --tailwater 1.1m --coefficient 0.95",
    f"{BOX} -S 0.005 --headwater 2.5m --tailwater 2m --coefficient 0.85",
    f"{BOX} -S 0.02 --headwater 3m --coefficient 0.85",
    f"{BOX} -S 0.02 --headwater 2m --coefficient 0.85",
    f"{BOX} -S 0.002 -Q 22m3/s --tailwater 1.8m --coefficient 0.85",
    f"{CULVERT} -D 1.2m -S 0.001 -Q 2m3/s --tailwater 1m --inlet concrete-square-edge",
    f"{CULVERT} -D 1.2m -S 0.002 --headwater 2.4m --tailwater 1.6m --inlet concrete-square-edge",
    f"{CULVERT} -D 1.2m -S 0.02 --headwater 1m --inlet concrete-square-edge",
    "canal-transition -Q 12m3/s -b 4m -y 1.5m --downstream-width 5m --downstream-side-slope 1.5 "
    "--downstream-depth 1.6m -n 0.015 --length 12m",
    f"{BASIN} --pool-level 112m --floor-level 99m",
    f"{BASIN} --pool-level 112m --floor-level 99m -b 15m --loss 0.1",
    f"{BASIN} --pool-level 105.5m -b 15m",
    f"{BASIN} --pool-level 125m -b 12m --margin 0.05",
    "baffles -Q 48m3/s -b 8m -y 0.5m --force 150kN",
    "baffles -Q 30m3/s -b 4m -z 1 -y 0.5m --tailwater 2.5m",
    "baffles -Q 6m2/s --wide -y 0.5m --tailwater 3m",
    "oblique-jump --froude 5 --angle 12",
    "oblique-jump -y 0.5m --unit-discharge 4m2/s --wave-angle 30",
    "oblique-jump -y 0.5m --froude 4 --downstream-depth 1m",
    "corner --froude 4 --angle 9",
    "corner -y 1m --angle 12 --downstream-depth 0.5m",
    "corner -y 1m --froude 3 --downstream-depth 0.5m",
    "curved-wall --froude 4 --angle 9 --radius 20m --turn away",
    "reflected-fronts --froude 6 -b 4m --angle 5",
    "crossing-fronts -y 0.5m -Q 30m3/s -b 6m --right-angle 6 --left-angle 6",
    "crossing-fronts --froude 5 -b 6m --right-angle 4 --left-angle 8",
    "contraction --froude 5 -b 6m --angle 4",
    "expansion --froude 3 -b 2m --end-width 5m",
    "bend -Q 20m3/s -b 6m -y 2m --radius 20m --vortex free",
    f"chute-bend {CHUTE} --max-depth 1m",
    f"chute-bend {CHUTE} --radius 90m --design easement --angle 40",
    f"chute-bend {CHUTE} --max-depth 0.8m --design banked",
    "roll-waves --wide -y 0.25m --velocity 9m/s -S 0.12",
    "roll-waves -b 3m -z 1 -y 0.2m -n 0.013 -S 0.15 --length 200m",
    "roll-waves --wide -Q 1m2/s --chezy 60 -S 0.1",
    "roll-waves -b 1m -y 0.6m -Q 2m3/s -S 0.02",
]
CASES = [f"{command} --units {system}" for command in SOLVED for system in ("si", "us")]


@pytest.mark.parametrize("command", CASES)
def test_the_goal_is_reached_by_true_equations_that_each_have_a_principle(command):
    solution = solution_of(shlex.split(command))
    assert false_equations(solution) == []
    steps = solution.route_to(solution.goals)
    assert [key for key in steps if not solution.symbols[key].what] == []
    worked = [key for key in steps if solution.step(key).equation]
    assert [key for key in worked if not solution.symbols[key].why] == []
    assert [key for key in steps if re.search(r"_\d+$", key)] == []
    told = [key for key in solution.goals if key not in worked and not solution.is_word(key)]
    assert told == (["W"] if "--throat-width" not in command and "parshall" in command else [])
