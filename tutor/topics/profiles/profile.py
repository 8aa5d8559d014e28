"""One water-surface profile from a control, exactly or by a hand method."""

from dataclasses import replace
from itertools import pairwise

from solver.basics.flow_state import flow_state
from solver.energy.critical import critical_depths
from solver.errors import NoSolution
from solver.notices import Notice
from solver.profiles.surface import Depth, surface_profile
from solver.profiles.zones import same_depth
from solver.uniform.slopes import critical_slope
from tutor.calculator.declaration import Calculation, Outcome, Result, Values
from tutor.calculator.inputs import Choice, Quantity, QuantityList
from tutor.calculator.tables import Table
from tutor.calculator.working import Sheet
from tutor.errors import InputError
from tutor.figures.model import Figure
from tutor.figures.sketch.model import Sketch
from tutor.topics.common import shared_inputs, shared_working
from tutor.topics.profiles import hand_methods, profile_teaching
from tutor.topics.profiles.drawings import curve_figure
from tutor.topics.profiles.hand_methods import HandSolution, ProfileProblem
from tutor.topics.profiles.sketches import profile_sketch

MAX_INTERVALS = 200

_INTERVALS = {"direct-integration": 1, "direct-step": 10, "standard-step": 5, "ezra": 3}
_PROFILE_ENDS = {
    "normal": "approaches normal depth, {limit:length}",
    "critical": "ends at critical depth, {limit:length}",
    "full": "ends where the section is full, at {limit:length}",
    "endless": "deepens without limit",
}


def run(values: Values) -> Outcome:
    problem = _solve(values)
    exact, method = problem.exact, values.need("method", str)
    hand = _hand_solution(values, problem, method)
    results: dict[str, object] = {
        "curve": exact.curve,
        "length": exact.length,
        "end_depth": exact.end_depth,
        "start_depth": exact.depth,
        "regime": exact.regime,
        "slope_class": exact.slope_class,
        "normal_depths": exact.normal_depths or None,
        "critical_depths": exact.critical_depths,
        "normal_depth": min(exact.normal_depths, default=None),
        "critical_depth": min(exact.critical_depths, key=lambda y: abs(y - exact.depth)),
        "fate": exact.fate,
        "limit": exact.limit,
    }
    sought = "end_depth" if "length" in values.given else "length"
    notes, warnings = [_direction_note(problem)], list(exact.warnings)
    if hand:
        sought = "length" if method.startswith("direct") else "end_depth"
        x, depth = hand.points[-1]
        found, exact_value = (
            (abs(x), exact.length) if sought == "length" else (depth, exact.end_depth)
        )
        results |= {
            sought: found,
            f"exact_{sought}": exact_value,
            "difference": found - exact_value,
        }
        results["relative_difference"] = found / exact_value - 1
        notes.insert(0, _comparison(method, len(hand.points) - 1, found / exact_value - 1))
        warnings += hand.warnings

    def working(sheet: Sheet) -> None:
        if sheet.record:
            is_spacing_given = "intervals" in values.given or "at" in values.given
            is_spacing_given = is_spacing_given or method == "direct-integration"  # it has no steps
            profile_teaching.teach(sheet, problem, hand, sought == "length", is_spacing_given)
        _write_classification(sheet, problem)
        if hand:
            hand.working(sheet)
        else:
            _write_exact(sheet, problem)

    def sketch() -> Sketch:
        if "length" in values.given:
            depth = hand.points[-1][1] if hand else exact.end_depth
            return profile_sketch(problem, exact.length, depth, "ye")
        length = abs(hand.points[-1][0]) if hand else exact.length
        return profile_sketch(problem, length, exact.end_depth, "L")

    def figures() -> list[Figure]:
        points = hand.points if hand else ()
        views = {problem.slope: "Long profile", 0.0: "Depth along the channel"}
        drawn = [curve_figure(exact, slope, title, points) for slope, title in views.items()]
        if abs(problem.slope) * exact.length > 3 * max(exact.depth, exact.end_depth):
            drawn.reverse()  # the fall of the bed would hide the curve
        return [*(hand.figures() if hand else ()), *drawn]

    return Outcome(
        results=results,
        working=working,
        sketch=sketch,
        figures=figures,
        tables=lambda: [*([hand.table] if hand else []), _table(problem, 50)],
        warnings=warnings,
        answer=[sought],
        notes=notes,
    )


def _depth(values: Values, name: str) -> Depth | None:
    return "critical" if values.get(name, str) else values.get(name, float)


def _solve(values: Values) -> ProfileProblem:
    section, discharge, gravity = (
        shared_inputs.section_of(values),
        values["discharge"],
        values["gravity"],
    )
    friction = shared_inputs.friction_of(values, section)
    slope = values.get("slope", float)
    if slope is None:
        slope = critical_slope(section, discharge, friction, gravity)
        values.understood.append(Notice("the critical slope is {slope:slope}", slope=slope))
    if "length" in values.given:
        shared_inputs.one_of(values, "length", "to_depth")
    depth, to_depth = _depth(values, "depth") or "critical", _depth(values, "to_depth")
    channel, length = (section, discharge, slope, friction), values.get("length", float)
    try:
        exact = surface_profile(*channel, depth, length=length, to_depth=to_depth, gravity=gravity)
    except NoSolution as error:
        # A rounded critical depth may fall on the wrong side of the true one.
        criticals = critical_depths(section, discharge, gravity)
        for flag, given in (("--depth", depth), ("--to-depth", to_depth)):
            if isinstance(given, float) and any(abs(given / y - 1) < 0.01 for y in criticals):
                advice = f"; if you mean critical depth, give {flag} critical"
                raise NoSolution(error.notice.template + advice, **error.notice.values) from None
        raise
    return ProfileProblem(*channel, gravity, exact)


def _hand_solution(values: Values, problem: ProfileProblem, method: str) -> HandSolution | None:
    exact, spacing = problem.exact, [n for n in ("intervals", "at") if n in values.given]
    if method == "exact":
        if spacing:
            raise InputError(f"--{spacing[0]} goes with a hand --method", spacing[0])
        return None
    direct = method.startswith("direct")
    if not exact.length or (direct and same_depth(exact.depth, exact.end_depth)):
        raise NoSolution("the depth does not change, so there is no step to take")
    if direct and exact.fate == "normal" and same_depth(exact.end_depth, exact.limit or 0):
        raise NoSolution("the flow is uniform well before that length: give --to-depth instead")
    start, end = (exact.depth, exact.end_depth) if direct else (0.0, exact.length)
    if spacing:
        shared_inputs.one_of(values, "intervals", "at")
    if inner := values.get("at", tuple):
        stops = [start, *(stop for stop in inner if stop not in (start, end)), end]
        if any((b - a) * (end - start) <= 0 for a, b in pairwise(stops)):
            ends = " to ".join(values.display.show(stop, "length") for stop in (start, end))
            raise InputError(
                f"give {'depths' if direct else 'distances'} in order from {ends}", "at"
            )
    else:
        count = values.get("intervals", float) or _INTERVALS[method]
        if count != int(count) or count > MAX_INTERVALS:
            raise InputError(f"must be a whole number from 1 to {MAX_INTERVALS}", "intervals")
        stops = [*(start + (end - start) * i / count for i in range(int(count))), end]
    if method == "direct-step":
        return hand_methods.by_direct_step(problem, stops)
    if method == "direct-integration":
        return hand_methods.by_direct_integration(problem, stops)
    return hand_methods.by_standard_step(problem, stops, ezra=method == "ezra")


def _direction_note(problem: ProfileProblem) -> Notice:
    exact = problem.exact
    if exact.curve == "uniform":
        return Notice("The flow starts at normal depth, and stays there.")
    return Notice(
        "The flow is {regime}, so the curve runs {direction} from its control. It "
        + _PROFILE_ENDS[exact.fate]
        + ".",
        regime=exact.regime,
        direction="upstream" if exact.regime == "subcritical" else "downstream",
        **({} if exact.limit is None else {"limit": exact.limit}),
    )


def _comparison(method: str, count: int, error: float) -> Notice:
    return Notice(
        "In {steps}, the {method} method's {what} is {size} the exact one.",
        steps="1 step" if count == 1 else f"{count} steps",
        method="Ezra" if method == "ezra" else method.replace("-", " "),
        what="length" if method.startswith("direct") else "end depth",
        size="within 0.01% of"
        if abs(error) < 1e-4
        else f"{abs(error):.2%} {'more' if error > 0 else 'less'} than",
    )


def _write_classification(sheet: Sheet, problem: ProfileProblem) -> None:
    exact, section = problem.exact, problem.section
    sheet.heading("Critical and normal depth")
    for critical in exact.critical_depths:
        if len(exact.critical_depths) > 1:
            sheet.let("yc", critical, "length")
        else:
            shared_working.write_critical_depth(
                sheet, section, problem.discharge, critical, problem.gravity
            )
    if not exact.normal_depths:
        why = "the section fills first" if problem.slope > 0 else f"the bed is {exact.slope_class}"
        sheet.say("There is no normal depth: {why}.", why=why)
    for normal in exact.normal_depths:
        sheet.say("Uniform flow carries Q at normal depth. By trial:")
        columns = [
            ("A", "area", section.area),
            ("R", "length", section.hydraulic_radius),
            (
                "Q",
                "discharge",
                lambda y: problem.friction.uniform_discharge(
                    section, y, problem.slope, problem.gravity
                ),
            ),
        ]
        sheet.trials("yn", normal, columns, (0, section.max_depth))
    sheet.say(
        "The slope is {kind}, and from {depth:length} the curve is {name}.",
        kind=exact.slope_class,
        depth=exact.depth,
        name=exact.curve,
    )


def _write_exact(sheet: Sheet, problem: ProfileProblem) -> None:
    sheet.heading("At the control")
    problem.write_section(sheet, problem.exact.depth, "1")
    sheet.heading("Along the curve")
    sheet.say("Integrating dy/dx = (S0 − Sf)/(1 − Fr²), with x negative upstream, gives")
    sheet.table(_table(problem, 10))


def _table(problem: ProfileProblem, count: int) -> Table:
    exact, rows = problem.exact, []
    for distance in dict.fromkeys(exact.length * (i / count) for i in range(count + 1)):
        x = 0.0 - distance if exact.regime == "subcritical" else distance
        depth = exact.depth_at(distance)
        state = flow_state(problem.section, problem.discharge, depth, problem.gravity)
        friction_slope = problem.friction.friction_slope(
            problem.section, depth, problem.discharge, problem.gravity
        )
        level = depth - problem.slope * x
        rows.append((x, depth, level, state.velocity, state.froude, state.energy, friction_slope))
    headings = [("x", "x", "length"), ("depth", "y", "length"), ("stage", "stage", "length")]
    headings += [
        ("velocity", "V", "velocity"),
        ("froude", "Fr", "number"),
        ("energy", "E", "length"),
    ]
    return Table.from_rows(
        "profile", "Profile", [*headings, ("friction_slope", "Sf", "slope")], rows
    )


_CRITICAL = ("critical",)

CALCULATION = Calculation(
    name="profile",
    summary="A backwater or drawdown curve from its control",
    description="Names the curve, M1 to A3, and follows it from a control: upstream in subcritical "
    "flow, downstream in supercritical. Give a length, or a depth to end at; with neither it runs "
    "to its end, or to within 1% of normal depth. A hand method shows its table, and its "
    "difference from the exact answer.",
    keywords="backwater gradually varied flow GVF water surface drawdown M1 M2 M3 S1 S2 S3 "
    "direct step standard step integration Chow Bakhmeteff varied-flow function Ezra "
    "hydraulic exponent water level upstream of a dam",
    inputs=(
        shared_inputs.DISCHARGE,
        replace(
            shared_inputs.SLOPE, help="the bed slope: 0.005, 1:200 or critical", words=_CRITICAL
        ),
        replace(
            shared_inputs.DEPTH,
            help="the depth at the control, or critical",
            required=True,
            words=_CRITICAL,
        ),
        Quantity(
            "to_depth", "To depth", "the depth to end at, or critical", symbol="ye", words=_CRITICAL
        ),
        Quantity("length", "Length", "the distance to go from the control", "-L", "L"),
        *shared_inputs.SECTION,
        *shared_inputs.FRICTION,
        Choice(
            "method",
            "Method",
            "exact, or a hand method",
            options=("exact", *_INTERVALS),
            default="exact",
        ),
        Quantity("intervals", "Intervals", "a hand method's count of equal steps", kind="number"),
        QuantityList("at", "Steps at", "or where they end: depths if direct, otherwise distances"),
        shared_inputs.GRAVITY,
    ),
    results=(
        Result("curve", "Curve"),
        Result("length", "Length", "length"),
        Result("end_depth", "End depth", "length"),
        Result("exact_length", "Exact length", "length"),
        Result("exact_end_depth", "Exact end depth", "length"),
        Result("difference", "Difference", "length"),
        Result("relative_difference", kind="number"),
        Result("start_depth", kind="length"),
        Result("regime"),
        Result("slope_class"),
        Result("normal_depths", "Normal depth", "length"),
        Result("critical_depths", "Critical depth", "length"),
        Result("normal_depth", kind="length"),
        Result("critical_depth", kind="length"),
        Result("fate"),
        Result("limit", kind="length"),
    ),
    example={
        "discharge": "30",
        "slope": "0.0008",
        "depth": "4",
        "to_depth": "2.2",
        "width": "6",
        "side_slope": "1.5",
        "manning": "0.016",
    },
    run=run,
)
