"""A bend in a rectangular chute: a simple curve, easement curves or a banked floor."""

import math
from dataclasses import replace
from typing import cast, get_args

from solver.supercritical.chute_bends import (
    BendDesign,
    EasedBend,
    PlainBend,
    banked_bend,
    eased_bend,
    least_bend_radius,
    plain_bend,
)
from tutor.calculator.declaration import Calculation, Outcome, Result, Values
from tutor.calculator.inputs import Choice, Quantity
from tutor.figures.model import Axis, Figure, Item, Mark, Series
from tutor.topics.common import shared_inputs
from tutor.topics.supercritical import approach, plan_drawings
from tutor.topics.supercritical.chute_bend_working import write_eased_bend, write_plain_bend
from tutor.topics.supercritical.chute_sketches import chute_bend_sketch

_METHODS = {
    "plain": "cross waves (Jain 10-30, 10-21)",
    "easement": "Knapp's easement curves (Jain 10-31)",
    "banked": "banked floor with spirals (Jain 10-32, 10-34)",
}


def run(values: Values) -> Outcome:
    flow, design = approach.approach_of(values, "discharge"), values.need("design", str)
    chute = flow.froude, values["depth"], values["width"]
    if shared_inputs.one_of(values, "radius", "max_depth") == "radius":
        radius = values["radius"]
    else:
        radius = least_bend_radius(*chute, values["max_depth"], cast(BendDesign, design))
    angle = values.get("angle", float)
    bend: PlainBend | EasedBend
    if design == "plain":
        bend = plain_bend(*chute, radius, angle)
        outcome = _plain(values, flow, bend, radius)
    else:
        solve = banked_bend if design == "banked" else eased_bend
        bend = solve(*chute, radius, angle)
        outcome = _eased(values, flow, bend, radius)
    shared_results = {"radius": radius, "upstream_froude": flow.froude, "method": _METHODS[design]}
    outcome = replace(
        outcome,
        results={**outcome.results, **shared_results},
        sketch=lambda: chute_bend_sketch(flow, bend, values["width"], radius, angle),
    )
    if "radius" in values.given:
        return replace(outcome, hidden=["radius"])
    return replace(outcome, answer=["radius"])


def _plain(values: Values, flow: approach.Approach, bend: PlainBend, radius: float) -> Outcome:
    width, angle = values["width"], values.get("angle", float) or math.inf
    drawn_angle = min(angle, 2 * bend.crest_angle)

    def figures() -> list[Figure]:
        waves = plan_drawings.cross_waves(width, radius, bend.crest_angle, drawn_angle)
        return [
            plan_drawings.plan_figure(
                [*plan_drawings.bend_walls(width, radius, drawn_angle), *waves]
            )
        ]

    names = ("outer_depth", "inner_depth", "crest_angle", "wavelength", "tilt")
    results = {name: getattr(bend, name) for name in names}
    return Outcome(
        results,
        lambda sheet: write_plain_bend(sheet, values, flow, bend, radius),
        figures,
        warnings=bend.warnings,
    )


def _eased(values: Values, flow: approach.Approach, bend: EasedBend, radius: float) -> Outcome:
    banked = bool(bend.bank_angle)

    names = ("outer_depth", "tilt", "transition_angle", "transition_length", "main_angle")
    results = {name: getattr(bend, name) for name in names}
    notes = []
    if banked:
        results["bank_angle"] = bend.bank_angle
        notes.append("The depth is uniform; the outer depth is measured from the floor's centre.")
    else:
        results |= {"inner_depth": bend.inner_depth, "transition_radius": 2 * radius}
    return Outcome(
        results,
        lambda sheet: write_eased_bend(sheet, values, flow, bend, radius),
        lambda: [_walls_figure(bend, values["depth"], radius)],
        answer=["bank_angle" if banked else "outer_depth"],
        notes=notes,
    )


def _walls_figure(bend: EasedBend, depth: float, radius: float) -> Figure:
    """Plot the water level on each wall against the distance along the bend."""
    transition = bend.transition_length
    main = 2 * transition if bend.main_angle is None else radius * bend.main_angle
    stations = (
        -transition / 2,
        0,
        transition,
        transition + main,
        2 * transition + main,
        2.5 * transition + main,
    )

    def along(level: float) -> list[tuple[float, float]]:
        return list(zip(stations, (depth, depth, level, level, depth, depth), strict=True))

    items: list[Item] = [
        Series("water", along(bend.outer_depth), "outer"),
        Series("second", along(bend.inner_depth), "inner"),
        Mark("text", transition + main / 2, depth, "main curve"),
    ]
    return Figure("Water on the walls", Axis("distance"), Axis("level"), items)


CALCULATION = Calculation(
    name="chute-bend",
    summary="Cross waves in a bend, and curves that cancel them",
    description="Supercritical flow round a bend between vertical walls. A plain circular curve "
    "makes cross waves; easement curves cancel them, and a banked floor makes none. Give the "
    "radius, or the greatest depth allowed to find the least radius.",
    keywords="bend curve cross waves easement compound banking spiral superelevation supercritical",
    inputs=(
        replace(approach.DEPTH, required=True),
        *approach.CHUTE_INPUTS[1:],
        Quantity("radius", "Radius", "the radius of the centre line", symbol="R"),
        Quantity("max_depth", "or Max depth", "or the greatest depth allowed", symbol="ymax"),
        approach.angle_input("angle", "Bend angle", "the angle of the whole bend", "theta"),
        Choice(
            "design", "Design", "the kind of bend", options=get_args(BendDesign), default="plain"
        ),
        shared_inputs.GRAVITY,
    ),
    results=(
        Result("outer_depth", "Outer depth", "length"),
        Result("inner_depth", "Inner depth", "length"),
        Result("radius", "Minimum radius", "length"),
        Result("bank_angle", "Bank angle", "angle"),
        Result("tilt", "Superelevation", "length"),
        Result("crest_angle", "First crest angle", "angle"),
        Result("wavelength", "Wavelength", "length"),
        Result("transition_radius", "Transition radius", "length"),
        Result("transition_angle", "Transition angle", "angle"),
        Result("transition_length", "Transition length", "length"),
        Result("main_angle", "Main curve angle", "angle"),
        Result("upstream_froude", "Upstream Froude", "number"),
        approach.METHOD,
    ),
    example={"depth": "1", "velocity": "8", "width": "5", "radius": "60", "angle": "45"},
    run=run,
)
