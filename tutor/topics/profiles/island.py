"""The division of a river round an island."""

from dataclasses import replace

from solver.profiles.island import Match, fork_level, island_flow
from solver.profiles.reach import Reach
from solver.sections.trapezoid import Trapezoid
from solver.uniform.friction import Manning
from tutor.calculator.declaration import Calculation, Outcome, Result, Values
from tutor.calculator.inputs import Choice, Quantity
from tutor.calculator.tables import Column, Table
from tutor.calculator.working import Sheet
from tutor.figures.model import Axis, Figure, Item, Mark, Point, Series
from tutor.topics.common import shared_inputs
from tutor.topics.profiles.drawings import curve_points
from tutor.topics.profiles.island_teaching import teach_island
from tutor.topics.profiles.sketches import island_sketch


def run(values: Values) -> Outcome:
    discharge, depth, gravity = values["discharge"], values["depth"], values["gravity"]
    left, right = _branch(values, "left"), _branch(values, "right")
    match: Match = "energy" if values.need("match", str) == "energy" else "stage"
    flow = island_flow(left, right, discharge, depth, match, gravity)
    left_discharge = flow.discharges[0]

    def levels(trial: float) -> tuple[float, float]:
        return (
            fork_level(left, trial, depth, match, gravity),
            fork_level(right, discharge - trial, depth, match, gravity),
        )

    def trial_discharges(count: int) -> list[float]:
        step = min(flow.discharges) / (2 * count)
        return [left_discharge + step * i for i in range(-count, count + 1)]

    def working(sheet: Sheet) -> None:
        if sheet.record:
            teach_island(sheet, (left, right), values, flow)
        sheet.heading("The branches")
        sheet.let("SL", left.slope, "slope", "dz/LL")
        sheet.let("SR", right.slope, "slope", "dz/LR")
        sheet.heading("The split")
        sheet.say(
            "Try a discharge QL in the left branch, and the rest in the right. Follow each one's "
            "profile up from the confluence, whose bed is the datum, until they reach the fork "
            "with the same {level}:",
            level="stage" if match == "stage" else "total head",
        )
        trials = [float(f"{q:.3g}") for q in trial_discharges(2) if q != left_discharge]
        trials = [*(q for q in dict.fromkeys(trials) if 0 < q < discharge), left_discharge]
        one, other = zip(*map(levels, trials), strict=True)
        columns = [
            Column("left", "QL", "discharge", trials),
            Column("right", "QR", "discharge", [discharge - q for q in trials]),
            Column("left_level", "by left", "length", one),
            Column("right_level", "by right", "length", other),
        ]
        sheet.table(Table("trials", "", columns))
        sheet.page.gap()
        sheet.let("QL", left_discharge, "discharge")
        sheet.let("QR", flow.discharges[1], "discharge", "Q - QL")

    def figures() -> list[Figure]:
        trials = trial_discharges(4)
        left_levels, right_levels = zip(*map(levels, trials), strict=True)
        one = list(zip(trials, left_levels, strict=True))
        other = list(zip(trials, right_levels, strict=True))
        curves = [
            *_pair(one, other),
            Mark("point", left_discharge, levels(left_discharge)[0], "split"),
        ]
        surfaces = _pair(
            curve_points(flow.profiles[0], left.slope), curve_points(flow.profiles[1], right.slope)
        )
        return [
            Figure("Level at the fork", Axis("left Q", "discharge"), Axis("level"), curves),
            Figure("The two water surfaces", Axis("x"), Axis("level"), surfaces),
        ]

    return Outcome(
        results={
            "left_discharge": left_discharge,
            "right_discharge": flow.discharges[1],
            "left_share": left_discharge / discharge,
            "left_depth": flow.profiles[0].end_depth,
            "right_depth": flow.profiles[1].end_depth,
            "curves": [profile.curve for profile in flow.profiles],
        },
        working=working,
        sketch=lambda: island_sketch(left, right, depth, flow),
        figures=figures,
        warnings=flow.warnings,
        answer=["left_discharge", "right_discharge"],
    )


def _pair(left: list[Point], right: list[Point]) -> list[Item]:
    return [Series("water", left, "left"), Series("second", right, "right")]


def _branch(values: Values, side: str) -> Reach:
    length = values[f"{side}_length"]
    section = Trapezoid(values[f"{side}_width"], values.get("side_slope", float) or 0.0)
    own = values.get(f"{side}_manning", float)
    friction = Manning(own) if own else shared_inputs.friction_of(values)
    return Reach(length, values["fall"] / length, section, friction)


CALCULATION = Calculation(
    name="island",
    summary="How a river divides round an island",
    description="Finds the split for which the profiles of two branches, followed up from where "
    "they join, reach the fork at one level. The flow is subcritical, each branch is a rectangle "
    "or a trapezoid, and their beds meet at both ends.",
    keywords="parallel channels divided flow split branch bifurcation fork confluence bypass",
    inputs=(
        shared_inputs.DISCHARGE,
        replace(shared_inputs.DEPTH, help="the depth where the branches join", required=True),
        Quantity(
            "fall", "Fall of bed", "the bed's fall along the island", "", "dz", True, sign="any"
        ),
        Quantity("left_length", "Left length", "the left branch's length", "", "LL", True),
        Quantity("left_width", "Left width", "the left branch's bed width", "", "bL", True),
        Quantity("right_length", "Right length", "the right branch's length", "", "LR", True),
        Quantity("right_width", "Right width", "the right branch's bed width", "", "bR", True),
        shared_inputs.SIDE_SLOPE,
        *shared_inputs.FRICTION,
        Quantity(
            "right_manning",
            "Right n",
            "the right branch's n, if it differs",
            symbol="nR",
            kind="number",
        ),
        Choice(
            "match",
            "Match",
            "what is equal at the fork",
            options=("stage", "energy"),
            default="stage",
        ),
        shared_inputs.GRAVITY,
    ),
    results=(
        Result("left_discharge", "Left discharge", "discharge"),
        Result("right_discharge", "Right discharge", "discharge"),
        Result("left_share", "Left fraction", "number"),
        Result("left_depth", "Left depth at fork", "length"),
        Result("right_depth", "Right depth at fork", "length"),
        Result("curves", "Curves"),
    ),
    example={
        "discharge": "180",
        "depth": "3",
        "fall": "0.6",
        "left_length": "900",
        "left_width": "30",
        "right_length": "1400",
        "right_width": "20",
        "manning": "0.03",
    },
    run=run,
)
