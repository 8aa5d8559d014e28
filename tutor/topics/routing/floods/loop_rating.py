"""The discharge that goes with a rising or falling stage."""

import math
from collections.abc import Callable
from dataclasses import replace

from solver.routing.floods.loop_rating import (
    LoopRating,
    UnsteadyGauging,
    jones_discharge,
    loop_rating,
)
from solver.sections.section import Section
from solver.uniform.friction import Friction
from tutor.calculator.declaration import Calculation, Outcome, Result, Values
from tutor.calculator.inputs import File, Quantity
from tutor.calculator.tables import Column, Table
from tutor.calculator.working import Sheet
from tutor.errors import InputError
from tutor.figures.model import Axis, Figure, Mark
from tutor.topics.common import shared_inputs, shared_working
from tutor.topics.common.normal_state import UNIFORM_FLOW
from tutor.topics.common.series_inputs import (
    DATE_ORDER,
    FILL,
    TIME_STEP,
    column_input,
    reject_series_options,
    series_options,
)
from tutor.topics.common.states import define_state
from tutor.topics.routing.celerity import write_celerity
from tutor.topics.routing.floods.drawings import loop_figure, rating_line
from tutor.topics.routing.floods.reach_routing import CHANNEL
from tutor.topics.routing.sketches import gauging_sketch

Rating = Callable[[float], float]


def run(values: Values) -> Outcome:
    section = shared_inputs.section_of(values)
    friction = shared_inputs.friction_of(values, section)

    def normal(depth: float) -> float:
        return friction.uniform_discharge(section, depth, values["slope"], values["gravity"])

    if shared_inputs.one_of(values, "stages", "depth") == "depth":
        return _one_reading(values, section, friction, normal)
    if "rate" in values.given:
        raise InputError("--rate goes with one --depth; a record of --stages has its own rates")
    return _record(values, section, friction, normal)


def _one_reading(values: Values, section: Section, friction: Friction, normal: Rating) -> Outcome:
    if "rate" not in values.given:
        raise InputError("give the --rate at which the stage rises, such as 0.3m/h or -0.1m/h")
    if "bed_level" in values.given:
        raise InputError("--bed-level goes with --stages; --depth is measured from the bed")
    reject_series_options(values, "--stages")
    depth, celerity = values["depth"], values.get("celerity", float)
    reading = jones_discharge(
        section, depth, values["rate"], values["slope"], friction, celerity, values["gravity"]
    )
    if abs(reading.rate) > 0.005:
        values.warnings.append(
            "so rapid a change is a surge; a bare rate is per second, not per hour"
        )

    def figure() -> Figure:
        items = (
            rating_line(
                "normal", normal, depth / 2, min(1.2 * depth, section.max_depth), "uniform"
            ),
            Mark("point", reading.normal_discharge, depth),
            Mark("control", reading.discharge, depth, "this reading"),
        )
        return Figure("Rating curve", Axis("Q", "discharge"), Axis("y"), items)

    return Outcome(
        results={
            "discharge": reading.discharge,
            "normal_discharge": reading.normal_discharge,
            "ratio": reading.discharge / reading.normal_discharge,
            "celerity": reading.celerity,
        },
        working=lambda sheet: _write_reading(sheet, values, section, friction, reading),
        sketch=lambda: gauging_sketch(depth, reading.rate, reading.discharge),
        figures=lambda: [figure()],
        warnings=reading.warnings,
    )


def _record(values: Values, section: Section, friction: Friction, normal: Rating) -> Outcome:
    from tutor.files.series.stages import read_depths
    from tutor.files.source import Source

    source, bed = values.need("stages", Source), values.get("bed_level", float) or 0.0
    stages = read_depths(source, values.display.system, bed, series_options(values))
    timeline, celerity = stages.timeline, values.get("celerity", float)
    if min(stages.values) > 30:
        values.warnings.append(
            "these values are very large for depths; if they are levels, give the --bed-level"
        )
    loop = loop_rating(
        section,
        timeline.seconds,
        stages.values,
        values["slope"],
        friction,
        celerity,
        values["gravity"],
    )
    readings = loop.readings
    most = max(readings, key=lambda reading: reading.discharge)
    deepest = max(readings, key=lambda reading: reading.depth)
    times = Column("time", "t", "time", loop.times, trim=True)
    if timeline.stamps:
        times = Column("date", "date", None, timeline.stamps)

    def working(sheet: Sheet) -> None:
        sheet.heading("The rate of rise")
        sheet.say(
            "Each rate is the slope of the record between the rows on either side. The row with "
            "the greatest discharge is worked in full."
        )
        _write_reading(sheet, values, section, friction, most)
        sheet.heading("The whole record")
        sheet.table(_table(times, loop))

    points = [(reading.discharge, reading.depth) for reading in readings]
    return Outcome(
        results={
            "peak_discharge": most.discharge,
            "peak_discharge_time": loop.times[readings.index(most)],
            "peak_depth": deepest.depth,
            "peak_depth_time": loop.times[readings.index(deepest)],
            "greatest_ratio": max(each.discharge / each.normal_discharge for each in readings),
            "least_ratio": min(each.discharge / each.normal_discharge for each in readings),
        },
        working=working,
        sketch=lambda: gauging_sketch(most.depth, most.rate, most.discharge),
        figures=lambda: [loop_figure(points, normal, "Loop rating")],
        tables=lambda: [_table(times, loop)],
        warnings=(*stages.warnings, *loop.warnings),
        understood=[stages.description],
        display=values.display.with_units(
            time=timeline.unit or "h", rate="m/h" if values.display.system == "si" else "ft/h"
        ),
    )


def _write_reading(
    sheet: Sheet, values: Values, section: Section, friction: Friction, reading: UnsteadyGauging
) -> None:
    depth, area = reading.depth, section.area(reading.depth)
    sheet.heading("Uniform flow at this depth")
    sheet.give("y", depth, "length")
    sheet.let("y", depth, "length")
    shared_working.write_geometry(sheet, section, depth, "ABP")
    normal, velocity = reading.normal_discharge, reading.normal_discharge / area
    if section.breaks:
        shared_working.write_subsections(
            sheet, section, depth, friction, values["slope"], values["gravity"]
        )
        sheet.let("Qn", normal, "discharge")
    else:
        sheet.let("R", section.hydraulic_radius(depth), "length", "A/P")
        formula = shared_working.velocity_formula(sheet, friction)
        sheet.let("V", velocity, "velocity", formula, why=UNIFORM_FLOW, perhaps="Vn V0")
        sheet.let("Qn", normal, "discharge", "A*V")
    define_state(sheet, section, normal, depth, values["gravity"], "", "in uniform flow", flow="Qn")
    sheet.describe("y", what="the depth")
    sheet.describe(
        "Qn",
        what="the discharge of uniform flow at this depth",
        why="It is the discharge that the steady rating curve gives for this depth.",
        perhaps="Qs Qr",
    )
    if "celerity" not in values.given:
        write_celerity(sheet, section, friction, velocity, reading.celerity)
    _write_jones(sheet, reading, "c" if "celerity" in values.given else "ck", values["slope"])
    sheet.define("Va", reading.discharge / area, "velocity", "Q/A", what="the velocity", also="V")


def _write_jones(sheet: Sheet, reading: UnsteadyGauging, celerity: str, slope: float) -> None:
    why = "When the stage rises at a rate r, the water surface is steeper than the bed by r/c."
    sheet.heading("Jones's formula")
    sheet.say(why)
    sheet.give("r", reading.rate, "rate", what="the rate of rise", perhaps="dydt dhdt")
    sheet.let("r", reading.rate, "rate")
    per_second = sheet.display.unit("velocity").factor / sheet.display.unit("rate").factor
    rate = "r" if math.isclose(per_second, 1) else f"r/{per_second:g}"
    sheet.let(
        "Sw",
        slope + reading.rate / reading.celerity,
        "slope",
        f"S0 + {rate}/{celerity}",
        what="the slope of the water surface",
        why=why,
        also="Sf",
        perhaps="S",
    )
    sheet.let(
        "Q",
        reading.discharge,
        "discharge",
        "Qn*sqrt(Sw/S0)",
        what="the discharge",
        why="At a given depth, the discharge varies as the square root of the friction slope.",
    )
    if abs(reading.rate / reading.celerity) < slope:
        sheet.mistake(
            "Q",
            lambda: (
                reading.normal_discharge * math.sqrt(1 - reading.rate / reading.celerity / slope)
            ),
            "That has the sign reversed: a rising river carries more than uniform flow does.",
        )
    sheet.aim_for("Q")


def _table(times: Column, loop: LoopRating) -> Table:
    headings = (
        ("depth", "y", "length"),
        ("rate", "∂y/∂t", "rate"),
        ("celerity", "c", "velocity"),
        ("normal_discharge", "Qn", "discharge"),
        ("discharge", "Q", "discharge"),
    )
    columns = (
        Column(name, heading, kind, [getattr(reading, name) for reading in loop.readings])
        for name, heading, kind in headings
    )
    return Table("rating", "Loop rating", [times, *columns])


CALCULATION = Calculation(
    name="loop-rating",
    summary="Discharge from a rising or falling stage, by Jones",
    description="A rising river carries more than uniform flow would at the same depth, and a "
    "falling one less. Applies Jones's formula to a record of stages, or to one depth and its "
    "rate of rise.",
    keywords="loop rating curve Jones formula hysteresis stage discharge gauge",
    inputs=(
        File("stages", "Stage file", "a table of times and depths or stages", example="stages.csv"),
        replace(shared_inputs.DEPTH, help="one depth, in place of a file"),
        Quantity(
            "rate",
            "Rate of rise",
            "how fast that depth rises, such as 0.3m/h; negative if it falls",
            symbol="r",
            kind="rate",
            sign="any",
        ),
        *CHANNEL,
        Quantity(
            "celerity", "Celerity", "the wave's celerity, if not dQ/dA", symbol="c", kind="velocity"
        ),
        Quantity("bed_level", "Bed level", "the file's stage for the bed, if not 0", sign="any"),
        column_input("stages"),
        TIME_STEP,
        FILL,
        DATE_ORDER,
        shared_inputs.GRAVITY,
    ),
    results=(
        Result("discharge", "Discharge", "discharge"),
        Result("normal_discharge", "In uniform flow", "discharge"),
        Result("ratio", "Q/Qn", "number"),
        Result("celerity", "Celerity", "velocity"),
        Result("peak_discharge", "Peak discharge", "discharge"),
        Result("peak_discharge_time", "  at time", "time"),
        Result("peak_depth", "Peak depth", "length"),
        Result("peak_depth_time", "  at time", "time"),
        Result("greatest_ratio", "Greatest Q/Qn", "number"),
        Result("least_ratio", "Least Q/Qn", "number"),
    ),
    example={"stages": "example", "width": "60", "slope": "0.0002", "manning": "0.03"},
    run=run,
)
