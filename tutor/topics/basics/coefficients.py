"""The energy and momentum coefficients of a velocity profile."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace

from solver.basics import velocity as profiles
from tutor.calculator.declaration import Calculation, Outcome, Result, Values
from tutor.calculator.inputs import File, Quantity, QuantityList, Switch
from tutor.calculator.tables import Cell, Table
from tutor.calculator.working import Sheet
from tutor.errors import InputError
from tutor.figures.model import Axis, Figure, Item, Mark, Rule, Series
from tutor.figures.sketch.model import Sketch
from tutor.topics.basics import coefficient_steps as steps
from tutor.topics.basics.drawings import over_depth, stairs
from tutor.topics.basics.sketches import parts_sketch, vertical_sketch
from tutor.topics.common import shared_inputs


def run(values: Values) -> Outcome:
    source = shared_inputs.one_of(
        values, "heights", "areas", "readings", "exponent", "roughness_height", "laminar"
    )
    if (source in ("heights", "areas")) != ("velocities" in values.given):
        raise InputError("--velocities goes with --heights or --areas, and each of those needs it")
    if source in ("exponent", "laminar") and "depth" in values.given:
        raise InputError(
            f"with --{source} the coefficients are the same at any depth: omit --depth"
        )
    if source == "readings":
        from tutor.files.geometry.velocities import read_velocities
        from tutor.files.source import Source

        read = read_velocities(values.need(source, Source), values.display.system)
        values.warnings.extend(read.warnings)
        values.understood.append(f"{len(read.places)} readings")
        return _measured(values, read.places, read.velocities, read.by_area)
    if source in ("heights", "areas"):
        positions, velocities = values.need(source, tuple), values.need("velocities", tuple)
        return _measured(values, positions, velocities, source == "areas")
    if source == "exponent":
        return _power(values)
    if source == "roughness_height":
        return _logarithmic(values)
    return _laminar(values)


def _measured(
    values: Values, positions: Sequence[float], velocities: Sequence[float], by_area: bool
) -> Outcome:
    depth = values.get("depth", float)
    if by_area and depth:
        raise InputError("--depth goes with heights, not with areas")
    if by_area:
        found = profiles.area_coefficients(positions, velocities)
    else:
        found = profiles.vertical_coefficients(positions, velocities, depth)
    whole, strips = found.whole, found.strips

    def table() -> Table:
        rows: list[tuple[Cell, ...]] = [
            (name, s.size, s.velocity, s.square / whole.velocity**2, s.cube / whole.velocity**3)
            for name, s in (*((str(i), s) for i, s in enumerate(strips, 1)), ("all", whole))
        ]
        headings = [
            ("part", "part", None),
            ("area", "A", "area") if by_area else ("thickness", "dy", "length"),
            ("velocity", "u", "velocity"),
            ("square", "(u/V)²", "number"),
            ("cube", "(u/V)³", "number"),
        ]
        return Table.from_rows("parts", "Parts", headings, rows)

    def working(sheet: Sheet) -> None:
        sheet.heading("Means over the flow")
        sheet.say(
            "Each row holds the means over one {part}. The last weights them by {size}: its u is "
            "V, the mean of (u/V)² is β, and the mean of (u/V)³ is α.",
            part="part" if by_area else "layer, from the bed up",
            size="A" if by_area else "dy",
        )
        sheet.table(table())
        sheet.page.gap()
        if by_area:
            steps.ask_by_area(sheet, found)
        else:
            steps.ask_by_height(sheet, found, positions, velocities)
        sheet.let("V", whole.velocity, "velocity")
        sheet.let("beta", found.momentum_coefficient, "number")
        sheet.let("alpha", found.energy_coefficient, "number")
        steps.describe_coefficients(sheet)

    def figure() -> Figure:
        velocity_axis = Axis("u", "velocity", low=min(0.0, *velocities))
        if not by_area:
            items = _vertical(positions, velocities, whole)
            return Figure("Velocity profile", velocity_axis, Axis("height", low=0), items)
        items = [stairs("water", positions, velocities), Rule("normal", "y", whole.velocity, "V")]
        return Figure("Velocity by part", Axis("area", "area"), velocity_axis, items)

    def sketch() -> Sketch:
        alpha, beta = found.energy_coefficient, found.momentum_coefficient
        if by_area:
            return parts_sketch(positions, velocities, alpha, beta)
        return vertical_sketch(
            sorted(zip(positions, velocities, strict=True)), whole.size, alpha, beta
        )

    flow = "discharge" if by_area else "unit_discharge"
    return Outcome(
        results={
            "energy_coefficient": found.energy_coefficient,
            "momentum_coefficient": found.momentum_coefficient,
            "velocity": whole.velocity,
            flow: whole.velocity * whole.size,
        },
        working=working,
        figures=lambda: [figure()],
        sketch=sketch,
        tables=lambda: [table()],
        warnings=found.warnings,
        answer=_ANSWER,
        notes=[] if by_area else _assumptions(positions, depth),
    )


def _assumptions(heights: Sequence[float], depth: float | None) -> list[str]:
    notes = []
    if min(heights) > 0:
        notes.append("- Below the lowest reading, u varies as the sixth root of the height.")
    if depth is None:
        notes.append("- Without --depth, the highest reading is at the surface.")
    elif depth > max(heights):
        notes.append("- Above the highest reading, u is constant.")
    return ["Assumed:", *notes] if notes else []


def _vertical(
    heights: Sequence[float], velocities: Sequence[float], whole: profiles.VelocityStrip
) -> list[Item]:
    points = sorted(zip(velocities, heights, strict=True), key=lambda point: point[1])
    first, lowest = points[0]
    near_bed = []
    if lowest > 0:
        for i in range(8):
            near_bed.append((first * (i / 8), lowest * (i / 8) ** (1 / profiles.BED_EXPONENT)))
    return [
        Series("water", [*near_bed, *points, (points[-1][0], whole.size)]),
        Rule("normal", "x", whole.velocity, "V"),
        *(Mark("point", *point) for point in points if len(points) <= 20),
    ]


def _power(values: Values) -> Outcome:
    m = values["exponent"]
    found = profiles.power_law_coefficients(m)

    def working(sheet: Sheet) -> None:
        sheet.say("With u ∝ height^m, the mean of u^k over the depth is u(surface)^k/(1 + k·m).")
        sheet.let("alpha", found.energy_coefficient, "number", "(1 + m)^3/(1 + 3*m)")
        sheet.let("beta", found.momentum_coefficient, "number", "(1 + m)^2/(1 + 2*m)")
        sheet.describe("m", what="the exponent of the power law", perhaps="n p")
        sheet.define("inverse", 1 / m, "number", "1/m", what="the inverse of the exponent")
        sheet.describe("inverse", perhaps="m n N")
        what = "the ratio of the mean velocity to that at the surface"
        names = "V/u0 V/umax V/us V/Vmax V/v0"
        sheet.define("mean_ratio", 1 / (1 + m), "number", "1/(1 + m)", what=what, perhaps=names)

    return _analytic(found, lambda fraction: (1 + m) * math.pow(fraction, m), working)


def _logarithmic(values: Values) -> Outcome:
    if "depth" not in values.given:
        raise InputError("give --depth with --roughness-height")
    depth, height = values["depth"], values["roughness_height"]
    found = profiles.log_law_coefficients(depth, height)
    excess = profiles.surface_excess(depth, height)

    def working(sheet: Sheet) -> None:
        sheet.say("With u ∝ ln(30·height/k), the surface is faster than the mean by the fraction")
        sheet.let("eps", excess, "number", "1/(ln(30*y/k) - 1)")
        sheet.describe(
            "eps",
            what="the fraction by which the surface is faster than the mean",
            why="The mean of the logarithm over the depth is its value at the surface, less 1.",
            also="epsilon",
            perhaps="e",
        )
        sheet.let("alpha", found.energy_coefficient, "number", "1 + 3*eps^2 - 2*eps^3")
        sheet.let("beta", found.momentum_coefficient, "number", "1 + eps^2")

    zero_velocity_fraction = height / (30 * depth)
    return _analytic(
        found,
        lambda fraction: excess * math.log(max(fraction / zero_velocity_fraction, 1)),
        working,
    )


def _laminar(values: Values) -> Outcome:
    found = profiles.laminar_coefficients()

    def working(sheet: Sheet) -> None:
        sheet.say(
            "At a fraction s of the depth, u/V = 1.5·s·(2 - s). Integrate its cube and square:"
        )
        sheet.let("alpha", found.energy_coefficient, "number", "1.5^3*16/35")
        sheet.let("beta", found.momentum_coefficient, "number", "1.5^2*8/15")

    return _analytic(found, lambda fraction: 1.5 * fraction * (2 - fraction), working)


def _analytic(
    found: profiles.VelocityCoefficients,
    shape: Callable[[float], float],
    lines: Callable[[Sheet], None],
) -> Outcome:
    """`shape` gives u/V at a fraction of the depth."""

    def working(sheet: Sheet) -> None:
        sheet.heading("Means over the depth")
        lines(sheet)
        steps.describe_coefficients(sheet)

    profile = [(index / 16, shape(index / 16)) for index in range(1, 17)]
    axes = Axis("u/V", "number", low=0), Axis("height/y", "number", 0, 1)
    items: list[Item] = [over_depth("water", shape, 1.0), Rule("normal", "x", 1.0, "V")]
    return Outcome(
        results={
            "energy_coefficient": found.energy_coefficient,
            "momentum_coefficient": found.momentum_coefficient,
        },
        working=working,
        figures=lambda: [Figure("Velocity profile", *axes, items)],
        sketch=lambda: vertical_sketch(
            profile, 1.0, found.energy_coefficient, found.momentum_coefficient
        ),
        warnings=found.warnings,
        answer=_ANSWER,
    )


_ANSWER = ("energy_coefficient", "momentum_coefficient")

CALCULATION = Calculation(
    name="coefficients",
    summary="Alpha and beta, from a velocity profile",
    description="Finds the energy coefficient α and the momentum coefficient β from velocities "
    "read up a vertical, or in the parts of a section; or for a power-law, logarithmic or "
    "laminar profile in a wide channel.",
    keywords="alpha beta energy momentum coefficient Coriolis Boussinesq velocity distribution",
    inputs=(
        QuantityList(
            "heights", "Heights", "heights above the bed", symbol="h", sign="non-negative"
        ),
        QuantityList(
            "areas", "Areas", "or the areas of a section's parts", symbol="A", kind="area"
        ),
        QuantityList(
            "velocities",
            "Velocities",
            "the velocity at each",
            symbol="u",
            kind="velocity",
            sign="any",
        ),
        File(
            "readings",
            "Readings file",
            "or a file of height (or area) and velocity, or example",
            example="velocities.csv",
        ),
        replace(shared_inputs.DEPTH, help="the depth, if the highest reading is below the surface"),
        Quantity(
            "exponent",
            "Power law m",
            "or the exponent of a power law, such as 1/7",
            symbol="m",
            kind="number",
        ),
        Quantity(
            "roughness_height", "Log law k", "or the roughness height, with the depth", symbol="k"
        ),
        Switch("laminar", "Laminar", "or the half parabola of laminar flow"),
    ),
    results=(
        Result("energy_coefficient", "Alpha", "number"),
        Result("momentum_coefficient", "Beta", "number"),
        Result("velocity", "Mean velocity", "velocity"),
        Result("discharge", "Discharge", "discharge"),
        Result("unit_discharge", "Unit discharge", "unit_discharge"),
    ),
    example={"heights": "0.2 0.6 1.2 2 m", "velocities": "0.7 0.95 1.1 1.15 m/s"},
    run=run,
)
