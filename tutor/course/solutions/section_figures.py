"""The cross section and the curves of specific energy and force, with the states that are known."""

from collections.abc import Iterator, Sequence

from solver.basics.flow_state import energy_at, force_at
from tutor.calculator.record import RecordedState
from tutor.course.solutions.findings import Findings
from tutor.figures.model import Axis, Figure, Item, LineRole, Mark, Rule, Series
from tutor.topics.common.section_drawings import section_outline, water_line
from tutor.topics.energy.curve_drawings import energy_curve, force_curve

_MAX_STATES = 4
"""A hand table may have a state in every row, and so many lines could not be told apart."""
_ROLES: dict[str, LineRole] = {"c": "critical", "n": "normal"}
_CURVES = (
    ("Specific force", "F", "specific_force", force_curve, force_at),
    ("Specific energy", "E", "length", energy_curve, energy_at),
)


def state_figures(findings: Findings) -> Iterator[Figure]:
    """Yield the cross section in which the goal lies, and then the curves that have a point."""
    states = list(findings.record.states.values())
    if not states:
        return
    sought = [state for state in states if findings.entry(state.depth).key in findings.goals]
    given = [state for state in states if findings.entry(state.depth).role == "given"]
    actual = [state for state in states if state.at not in _ROLES]
    main = (sought or given or actual or states)[0]
    by_depth: dict[str, RecordedState] = {}
    for state in (main, *sought, *given, *states):
        if state.section == main.section:
            by_depth.setdefault(findings.entry(state.depth).key, state)
    shown = [s for s in by_depth.values() if findings.has(s.depth) or s is main][:_MAX_STATES]
    top = findings.round_up(1.1 * max(findings.value(state.depth) for state in shown))
    if not all(map(findings.has, main.dimensions)):
        yield _unscaled_section(main, findings)
        return
    yield _cross_section(shown, findings, top)
    if findings.has(main.flow):
        same_flow = [state for state in shown if state.discharge == main.discharge]
        yield from _curves(same_flow, findings, top)


def _cross_section(states: Sequence[RecordedState], findings: Findings, top: float) -> Figure:
    section = states[0].section
    known = [state for state in states if findings.has(state.depth)]
    energies = [key for state in known if (key := _known_property(state, "E", findings))]
    heads = [findings.value(key) for key in energies[:1]]
    outline = section_outline(section, top)
    offsets = [x for x, _ in outline.points]
    height = max(y for _, y in outline.points)
    items: list[Item] = [outline]
    items += [Rule("guide", "x", station) for station in section.division_stations]
    spare_roles: list[LineRole] = ["water", "second"]
    for state in known:
        role = _ROLES.get(state.at) or (spare_roles.pop(0) if spare_roles else "guide")
        items.append(
            water_line(section, findings.value(state.depth), role, findings.label(state.depth))
        )
    if heads and heads[0] < 2 * height:  # a higher line would shrink the section too far
        items.append(Rule("guide", "y", heads[0], findings.label(energies[0])))
    depths = {findings.entry(state.depth).key: state.depth for state in states}
    sought = [depths.get(key, key) for key in findings.goals if findings.is_sought(key)]
    if labels := [findings.label(key) for key in sought if not findings.entry(key).options]:
        middle = (min(offsets) + max(offsets)) / 2
        lines = [*heads, *(findings.value(state.depth) for state in known)]
        items.append(Mark("text", middle, _clear_of(lines, height), ", ".join(labels[:2])))
    return Figure("Cross section", Axis("offset"), Axis("y", low=0), items)


def _clear_of(lines: Sequence[float], height: float) -> float:
    """Return a height for a question, at which it will not be taken for the label of a line."""
    places = (0.65 * height, 0.3 * height)
    return max(places, key=lambda y: min((abs(y - line) for line in lines), default=0.0))


def _unscaled_section(state: RecordedState, findings: Findings) -> Figure:
    """Draw the shape alone, while one of its dimensions is still to be found."""
    outline = section_outline(state.section, 1.3 * findings.value(state.depth))
    offsets = [x for x, _ in outline.points]
    height = max(y for _, y in outline.points)
    middle = (min(offsets) + max(offsets)) / 2
    originals = dict.fromkeys(findings.entry(key).key for key in state.dimensions)
    dimensions = ", ".join(map(findings.label, originals))
    items: list[Item] = [
        outline,
        water_line(state.section, 0.7 * height),
        Mark("text", middle, 0.7 * height, findings.label(state.depth)),
        Mark("text", middle, 0.15 * height, dimensions),
    ]
    x, y = Axis("", scaled=False), Axis("", low=0, scaled=False)
    return Figure("Cross section, not to scale", x, y, items)


def _curves(states: Sequence[RecordedState], findings: Findings, top: float) -> Iterator[Figure]:
    main = states[0]
    known = [state for state in states if findings.has(state.depth)]
    for title, stem, kind, curve, measure in _CURVES:
        marks = [
            Mark(
                "point",
                measure(main.section, main.discharge, findings.value(state.depth), main.gravity),
                findings.value(state.depth),
                findings.record.entries[state.depth].symbol,
            )
            for state in known
            if _known_property(state, stem, findings)
        ]
        if marks and main.discharge:
            line: Series = curve(main.section, main.discharge, top, main.gravity)
            right = findings.round_up(1.2 * max(mark.x for mark in marks), kind)
            y = Axis("y", low=0, high=min(top, main.section.max_depth))
            yield Figure(title, Axis(stem, kind, 0, right), y, [line, *marks])


def _known_property(state: RecordedState, stem: str, findings: Findings) -> str | None:
    """Return the key of a state's property, such as E1 for the stem E, if it has been found."""
    key = state.properties.get(stem)
    return key if key and findings.has(key) else None
