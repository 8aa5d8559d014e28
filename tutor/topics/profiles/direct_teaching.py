"""Tell the tutor how the direct step method and direct integration are worked by hand."""

from collections.abc import Sequence
from itertools import accumulate

from solver.profiles.direct import DirectStep, IntegrationStep
from solver.uniform.friction import Manning
from tutor.calculator.working import Sheet
from tutor.topics.profiles.flow_teaching import TaughtFlow, ask_defined, has

MAX_ROWS = 11
"""Of a longer table, only the rows that are asked for are known to the tutor."""
ASKED_ROWS = 3

MEAN_FRICTION_SLOPE = "Sfbar Sfavg Sfav Sfave Sfmean Sfm Sbar Savg Sm Sebar"
DIRECT_STEP = (
    "Over a step, the specific energy changes by the fall of the bed less the loss to friction."
)
_TABULATED = "It is read from a table of the varied-flow function."


def row_subscripts(row: int, count: int) -> str:
    """Return the other subscripts of a row, as it is counted from 0 or from the far end."""
    subscripts = [str(row - 1), str(count + 1 - row)]
    if row in (1, count):
        subscripts += ["1", "2", "u", "d", "up", "down", "s", "e"]
    return " ".join(subscripts)


def row_place(row: int, count: int) -> str:
    """Return the end of the description of a property in a row."""
    if row == 1:
        return "at the control"
    return "at the end of the profile" if row == count else f"at section {row}"


def define_rows(flow: TaughtFlow, depths: Sequence[float], rows: int) -> None:
    """Define the states at the first few of some depths that were chosen, and at the last."""
    count = len(depths)
    for row, depth in enumerate(depths, 1):
        if 1 < row <= rows and row < count:
            flow.sheet.give(f"y{row}", depth, "length")
        if row <= rows or row == count:
            flow.define(depth, str(row), row_place(row, count), perhaps=row_subscripts(row, count))


def teach_direct_steps(flow: TaughtFlow, steps: Sequence[DirectStep]) -> str:
    """Declare a table of direct steps. Returns a formula for its length, if every row is known."""
    sheet, count = flow.sheet, len(steps) + 1
    rows = count if count <= MAX_ROWS else ASKED_ROWS
    define_rows(flow, [steps[0].depths[0], *(step.depths[1] for step in steps)], rows)
    stems = ("A", "R", "V", "E", "Sf")
    ask_defined(sheet, *(f"{stem}1" for stem in stems))
    sheet.give("x1", 0.0, "length", what="the station of the control")
    table = [["y1", *(f"{stem}1" for stem in stems), "", "", "x1"]]
    stations = accumulate(step.run for step in steps)
    for row, step, station in zip(range(2, rows + 1), steps, stations, strict=False):
        cells = [f"{stem}{row}" for stem in stems]
        if row <= ASKED_ROWS:
            ask_defined(sheet, *cells)
        _declare_step(sheet, step, row - 1, station)
        table.append([f"y{row}", *cells, f"Sfm{row - 1}", f"dx{row - 1}", f"x{row}"])
    sheet.hand_table("Direct steps", ("y", *stems, "Sfm", "dx", "x"), table)
    if rows < count:
        return ""
    if len(steps) > 5:
        return f"abs(x{count})"
    return f"abs({' + '.join(f'dx{number}' for number in range(1, count))})"


def _declare_step(sheet: Sheet, step: DirectStep, number: int, station: float) -> None:
    start, end = number, number + 1
    declare = sheet.ask if end <= ASKED_ROWS else sheet.define
    mean_slope, change = sum(step.friction_slopes) / 2, step.energies[1] - step.energies[0]

    def names(stems: str) -> str:
        subscripts = ("", start, end, f"{start}{end}")
        return " ".join(f"{stem}{each}" for stem in stems.split() for each in subscripts)

    declare(
        f"Sfm{number}",
        mean_slope,
        "slope",
        f"(Sf{start} + Sf{end})/2",
        what=f"the mean friction slope of step {number}",
        why="Friction varies along a step, so take the mean of its slopes at the two ends.",
        perhaps=names(MEAN_FRICTION_SLOPE),
    )
    what = f"the change of specific energy in step {number}"
    sheet.define(f"dEs{number}", change, "length", f"E{end} - E{start}", what=what)
    sheet.describe(f"dEs{number}", perhaps=names("dE"))
    rise, what = step.depths[1] - step.depths[0], f"the change of depth in step {number}"
    sheet.define(f"dy{number}", rise, "length", f"y{end} - y{start}", what=what, perhaps="dy")
    declare(
        f"dx{number}",
        step.run,
        "length",
        f"(E{end} - E{start})/(S0 - Sfm{number})",
        what=f"the length of step {number}, which is negative going upstream",
        why=DIRECT_STEP,
        perhaps=names("dx dL L"),
        spread=0.02,
    )
    sheet.mistake(
        f"dx{number}",
        lambda: step.run * rise / change,
        "That uses the change of depth, but the balance is one of specific energy.",
    )
    sheet.define(
        f"x{end}",
        station,
        "length",
        f"x{start} + dx{number}",
        what=f"the station of section {end}, which is negative upstream of the control",
        why="A section's station is the sum of the steps that lead to it.",
        perhaps=f"x x{start}",
        spread=0.02,
    )


def describe_integration(flow: TaughtFlow, step: IntegrationStep, slope: float) -> None:
    """Declare the exponents and the functions of the first step of direct integration."""
    sheet = flow.sheet
    _ask_exponents(flow, step)
    scale = "normal" if slope else "critical"
    if slope < 0:
        what = "the normal depth for the same slope downhill"
        flow.define(step.scale, "n", "in uniform flow on the same slope downhill")
        sheet.ask("yn", step.scale, "length", what=what)
        sheet.balance("yn", "Sfn = -S0", "Its friction slope equals the size of the bed slope.")
    for end, (at, other) in enumerate((("1", "2"), ("2", "1"))):
        sheet.ask(
            f"u{at}",
            step.u[end],
            "number",
            f"y{at}/y{scale[0]}",
            what=f"the depth ratio at section {at}",
            why=f"The equation is integrated in terms of the depth divided by the {scale} depth.",
            perhaps=f"u u{other}",
        )
        formulas = (f"u{at}^(N + 1)/(N + 1)", f"u{at}^(N - M + 1)/(N - M + 1)")
        why = "On a horizontal bed the integral is a power of the depth ratio."
        if slope:
            formulas, why = ("", ""), _TABULATED
            what = f"the second variable of the varied-flow function at section {at}"
            sheet.ask(f"v{at}", step.v[end], "number", f"u{at}^(N/J)", what=what, spread=0.02)
            because = "This change of variable turns the second integral into the same function."
            sheet.describe(f"v{at}", why=because, perhaps=f"v v{other}")
        functions = zip("FG", (step.first[end], step.second[end]), formulas, strict=True)
        for name, value, formula in functions:
            order, alias = ("first", "Fu") if name == "F" else ("second", "Fv")
            sheet.ask(
                f"{alias}{at}",
                value,
                "number",
                formula,
                what=f"the {order} integral at section {at}",
                why=why,
                perhaps=f"{name}{at} {name}{other} {alias} {alias}{other} F",
                spread=0.08,
                floor=0.005,
            )


def _ask_exponents(flow: TaughtFlow, step: IntegrationStep) -> None:
    sheet, section = flow.sheet, flow.section
    mean = sum(step.depths) / 2
    why = "The exponents vary with the depth, so they are taken at the middle of the step."
    sheet.ask("ym", mean, "length", "(y1 + y2)/2", why=why, perhaps="yavg yav ybar ymean")
    flow.define(mean, "m", "at the middle of the first step")
    critical = uniform = ""
    slopes = section.trapezoid_slopes
    if slopes and slopes[0] == slopes[1] and not section.closed and has(sheet, "Pm"):
        walls = "4*Rm*sqrt(1 + z^2)" if slopes[0] else "4*Rm"
        critical = "ym/Am*(3*Bm - 2*z*Am/Bm)" if slopes[0] else "3*ym*Bm/Am"
        if isinstance(flow.friction, Manning):
            uniform = f"2*ym/(3*Am)*(5*Bm - {walls})"
    exponents = (
        ("M", step.m, critical, "critical", "A³/B"),
        ("N", step.n, uniform, "uniform", "The square of the conveyance"),
    )
    for symbol, value, formula, noun, subject in exponents:
        sheet.ask(
            symbol,
            value,
            "number",
            formula,
            what=f"the hydraulic exponent for {noun} flow",
            why=f"{subject} is taken to vary as the depth to this power.",
            spread=0.05,
        )
    sheet.define(
        "J",
        step.j,
        "number",
        "N/(N - M + 1)",
        what="the exponent of the second varied-flow function",
        why="It is the exponent that the second integral has after its change of variable.",
        spread=0.05,
    )
