"""Tell the tutor how the division of a flow round an island is estimated and checked."""

import math

from solver.energy.critical import critical_depth
from solver.profiles.island import IslandFlow
from solver.profiles.reach import Reach
from tutor.calculator.declaration import Values
from tutor.calculator.working import Sheet
from tutor.topics.profiles.flow_teaching import TaughtFlow, has

_SIDES = (("L", "left", "1 a A"), ("R", "right", "2 b B"))


def teach_island(
    sheet: Sheet, branches: tuple[Reach, Reach], values: Values, flow: IslandFlow
) -> None:
    """Declare both ends of each branch, and a first estimate of the split by conveyance."""
    sheet.define("QL", flow.discharges[0], "discharge")
    why = "By continuity, the two branches together carry the whole discharge."
    sheet.define("QR", flow.discharges[1], "discharge", "Q - QL", why=why)
    for index, branch in enumerate(branches):
        _define_branch(sheet, branch, values, flow, index)
    estimate = _ask_estimate(sheet, branches, values)
    why = (
        "The split is corrected by trial, until the profiles of the two branches reach the fork at "
        "the same level."
    )
    sheet.tell("QL", flow.discharges[0], "discharge", estimate, why=why)
    sheet.ask("QR", flow.discharges[1], "discharge")
    for at, side, _ in _SIDES:
        what = f"the discharge in the {side} branch"
        sheet.describe(f"Q{at}", what=what, also=f"{side}_discharge", spread=0.03)
    share, what = flow.discharges[0] / values["discharge"], "the fraction that goes left"
    sheet.define("left_share", share, "number", "QL/Q", what=what, spread=0.03)


def _define_branch(
    sheet: Sheet, branch: Reach, values: Values, flow: IslandFlow, index: int
) -> None:
    at, side, others = _SIDES[index]
    discharge, gravity = flow.discharges[index], values["gravity"]

    def names(stem: str) -> str:
        return " ".join(stem + each for each in others.split())

    for stem in "QLb":
        sheet.describe(stem + at, perhaps=names(stem))
    sheet.define(
        f"S{at}",
        branch.slope,
        "slope",
        f"dz/L{at}",
        what=f"the bed slope of the {side} branch",
        why="Both branches fall by the same amount, each over its own length.",
        perhaps=f"{names('S')} {names('S0')}",
    )
    taught = TaughtFlow(sheet, branch.section, discharge, branch.friction, gravity, f"Q{at}")
    taught.define(values["depth"], at, f"in the {side} branch at the confluence", perhaps=others)
    fork = f"u{side[0]}"
    where = f"in the {side} branch at the fork"
    taught.define(flow.profiles[index].end_depth, fork, where, perhaps=f"{at} {others} u")
    sheet.describe(f"y{fork}", also=f"{side}_depth", spread=0.01)
    what = f"the stage {where}, above the bed at the confluence"
    stage = flow.stages[index]
    sheet.define(f"h{fork}", stage, "length", f"y{fork} + dz", what=what, perhaps=f"h h{at} Z")
    critical = critical_depth(branch.section, discharge, gravity)
    where = f"in critical flow in the {side} branch"
    taught.define(critical, f"c{side[0]}", where, perhaps=f"c c{at} c{index + 1}")
    if normals := flow.profiles[index].normal_depths:
        where = f"in uniform flow in the {side} branch"
        taught.define(normals[0], f"n{side[0]}", where, perhaps=f"n n{at} n{index + 1}")


def _ask_estimate(sheet: Sheet, branches: tuple[Reach, Reach], values: Values) -> str:
    """Ask for the split that equal losses to friction give, and return its symbol if any."""
    if not (has(sheet, "KL") and has(sheet, "KR")):
        return ""
    left, right = (
        each.friction.uniform_discharge(each.section, values["depth"], 1.0, values["gravity"])
        / math.sqrt(each.length)
        for each in branches
    )
    sheet.ask(
        "Qtrial",
        values["discharge"] / (1 + right / left),
        "discharge",
        "Q/(1 + KR/KL*sqrt(LL/LR))",
        what="a first estimate of the discharge in the left branch",
        why="Both branches lose the same head, L·(Q/K)², so each carries a discharge in proportion "
        "to K/√L. For a start, take the conveyance K at the confluence.",
        also="QL",
        perhaps="Q1",
    )
    return "Qtrial"
