"""The control of a transition whose bed and width both vary."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from solver.energy.frictionless import FrictionlessPoint, frictionless_profile
from solver.numerics.interpolation import interpolate
from solver.numerics.roots import Function
from solver.sections.trapezoid import Trapezoid
from tutor.calculator.declaration import Calculation, Outcome, Result, Values
from tutor.calculator.inputs import File, Quantity, flag_of
from tutor.calculator.record import TeachingNotes
from tutor.calculator.tables import Table
from tutor.calculator.working import Sheet
from tutor.errors import InputError
from tutor.topics.common import shared_inputs
from tutor.topics.energy import control_steps, energy_working
from tutor.topics.energy.sketches import control_sketch
from tutor.topics.energy.transition_drawings import frictionless_figures

_DESCRIPTION = ("length", "width", "end_width", "hump", "rise")
_INTERVALS = 60

_CONTROL: TeachingNotes = {
    "what": "the distance to the control",
    "why": "The control is the section that needs the most head, z + Ec. Between the ends, that is "
    "where the bed rises as fast as the least specific energy falls.",
    "also": "control_x xc",
}
_BED: TeachingNotes = {
    "what": "the bed level at the control",
    "why": "It follows from the shape of the bed.",
    "also": "control_bed",
    "perhaps": "z dz",
    "floor": 0.002,
}
_WIDTH: TeachingNotes = {
    "what": "the width at the control",
    "why": "The walls are straight, so the width changes in proportion to the distance.",
    "also": "control_width",
    "perhaps": "b",
}
_HEAD: TeachingNotes = {
    "what": "the total head",
    "why": "No energy is lost, so the head that the control needs is the head everywhere.",
    "also": "head",
    "perhaps": "Hc H0 E0 E1",
}

TransitionGeometry = tuple[Function, Function, Sequence[float]]
"""The bed level and the width at any x, and the stations that the hand table lists."""


def run(values: Values) -> Outcome:
    discharge, gravity = values["discharge"], values["gravity"]
    bed, width, listed = _tabulated(values) if "stations" in values.given else _described(values)

    def section(x: float) -> Trapezoid:
        return Trapezoid(width(x), values.get("side_slope", float) or 0.0)

    span = listed[-1] - listed[0]
    even = (listed[0] + span * i / _INTERVALS for i in range(1, _INTERVALS))
    stations = sorted(
        {*listed, *(x for x in even if min(abs(x - s) for s in listed) > 1e-6 * span)}
    )
    profile = frictionless_profile(bed, section, stations, discharge, gravity)
    control, first, last = profile.control, profile.points[0], profile.points[-1]
    rows = [point for point in profile.points if point.x in listed or point is control]

    def working(sheet: Sheet) -> None:
        sheet.heading("The least head that each section needs")
        sheet.say(
            "It is H = z + Ec. The section that needs most is the control, and sets the head."
        )
        sheet.table(_table(rows, width, 5))
        sheet.heading("The control")
        if sheet.record and sheet.record.has("b"):
            sheet.define("b1", values["width"], "length")
        sheet.let("x", control.x, "length", **_CONTROL)
        sheet.describe("x", floor=0.01 * span)
        bed_formula, width_formula = control_steps.geometry_formulas(sheet, "x")
        sheet.ask("zc", control.bed, "length", bed_formula, **_BED)
        sheet.let("zc", control.bed, "length")
        sheet.ask("bc", width(control.x), "length", width_formula, **_WIDTH)
        sheet.let("bc", width(control.x), "length")
        sheet.say("With that width as b:")
        energy_working.write_critical(
            sheet, section(control.x), discharge, control.flow.depth, gravity
        )
        energy_working.write_flow(
            sheet, section(control.x), discharge, control.flow.depth, gravity, "c"
        )
        sheet.let("H", control.least_head, "length", "zc + Ec", **_HEAD)
        sheet.describe("yc", what="the critical depth at the control", also="control_depth")
        if first is not control and last is not control:
            control_steps.balance_control(sheet)
        side_slope = values.get("side_slope", float) or 0.0
        stations = [point for point in rows if point.x in listed]
        control_steps.define_stations(sheet, stations, width, side_slope, control)
        sheet.aim_for("x", "yc")
        sheet.heading("The profile")
        sheet.say(
            "Each depth solves y + Q²/(2·g·A²) = H − z: the subcritical root before the control, "
            "and the supercritical after it."
        )
        sheet.table(_table(rows, width))

    return Outcome(
        results={
            "control_x": control.x,
            "control_depth": control.flow.depth,
            "control_bed": control.bed,
            "control_width": width(control.x),
            "head": control.least_head,
            "upstream_depth": first.flow.depth,
            "downstream_depth": last.flow.depth,
        },
        working=working,
        figures=lambda: frictionless_figures(profile),
        sketch=lambda: control_sketch(profile, discharge),
        tables=lambda: [_table(profile.points, width)],
        warnings=profile.warnings,
        answer=["control_x", "control_depth"],
    )


def _described(values: Values) -> TransitionGeometry:
    if "length" not in values.given or "width" not in values.given:
        raise InputError("give --length and --width, or a file of --stations")
    length, start = values["length"], values["width"]
    given = {"end_width": start, "hump": 0.0, "rise": 0.0} | values.numbers()

    def bed(x: float) -> float:
        fraction = x / length
        return fraction * (given["rise"] + 4 * given["hump"] * (1 - fraction))

    width = partial(interpolate, (0, length), (start, given["end_width"]))
    return bed, width, [length * (i / 10) for i in range(11)]


def _tabulated(values: Values) -> TransitionGeometry:
    from tutor.files.geometry.stations import read_stations
    from tutor.files.source import Source

    for name in _DESCRIPTION:
        if name in values.given:
            flag = flag_of(name)
            raise InputError(f"--stations and {flag} both describe the transition: give one")
    table = read_stations(values.need("stations", Source), values.display.system)
    values.warnings.extend(table.warnings)
    values.understood.append(f"{len(table.x)} stations, joined by straight lines")
    return (
        partial(interpolate, table.x, table.bed),
        partial(interpolate, table.x, table.width),
        table.x,
    )


def _table(points: Sequence[FrictionlessPoint], width: Function, columns: int = 8) -> Table:
    headings = [
        ("x", "x", "length"),
        ("bed", "z", "length"),
        ("width", "b", "length"),
        ("critical_depth", "yc", "length"),
        ("least_head", "z + Ec", "length"),
        ("depth", "y", "length"),
        ("level", "z + y", "length"),
        ("froude", "Fr", "number"),
    ]
    rows = []
    for point in points:
        geometry = (point.x, point.bed, width(point.x), point.critical_depth, point.least_head)
        rows.append((*geometry, point.flow.depth, point.bed + point.flow.depth, point.flow.froude))
    return Table.from_rows("profile", "Profile", headings[:columns], rows)


CALCULATION = Calculation(
    name="control-section",
    summary="The control section of a varying transition",
    description="Finds where the flow passes critical in a frictionless transition with a free "
    "outlet, and its whole profile. Describe straight walls and a parabolic bed, or give a table "
    "of x, bed and width.",
    keywords="control section location frictionless profile transition hump contraction overfall",
    inputs=(
        replace(shared_inputs.DISCHARGE, help="the discharge"),
        Quantity("length", "Length", "the length of the transition", "-L", "L"),
        Quantity("width", "Bed width", "the width of the bed at its start", "-b", "b"),
        Quantity("end_width", "End width", "the width at its end, if it differs", symbol="b2"),
        Quantity("hump", "Hump", "the height of a parabolic hump, at half way", sign="any"),
        Quantity("rise", "Rise", "the rise of the bed from end to end", symbol="dz", sign="any"),
        File(
            "stations",
            "Stations file",
            "a file of x, bed and width, or example; in place of all those",
            example="stations.csv",
        ),
        shared_inputs.SIDE_SLOPE,
        shared_inputs.GRAVITY,
    ),
    results=(
        Result("control_x", "Control at x", "length"),
        Result("control_depth", "Critical depth", "length"),
        Result("control_bed", "Bed level there", "length"),
        Result("control_width", "Width there", "length"),
        Result("head", "Total head", "length"),
        Result("upstream_depth", "Depth at the start", "length"),
        Result("downstream_depth", "Depth at the end", "length"),
    ),
    example={"discharge": "24", "length": "20", "width": "6", "end_width": "3.5", "hump": "0.8"},
    run=run,
)
