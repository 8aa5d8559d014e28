"""What a live sheet shows beside its lines. None of it holds a value that the student lacks."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from tutor.course.progress.history import FREE_WRONG_LINES
from tutor.course.progress.open_attempts import OpenAttempt
from tutor.course.workbook import rendering
from tutor.course.workbook.open_record import has_reached_goal
from tutor.course.workbook.part import Part
from tutor.figures.model import Figure
from tutor.figures.page import Page
from tutor.units.formatting import format_number, format_quantity
from tutor.units.text import listed

EXAMPLE_LINES = (
    ("jump -Q 20 -b 5 -y 0.6", "the situation and its givens"),
    ("q = Q/b = 4", "a formula, a value, or both"),
    ("y1^2/2 + q^2/(g*y1) = y2^2/2 + q^2/(g*y2)", "an equation, in any form"),
    ("y2 = ?", "asks for a hint"),
)

_CONSTANTS = ("g", "pi")
_MAX_OTHER_NAMES = 4


@dataclass(frozen=True)
class KnownValue:
    """A name with its value. `remark`, such as "wrong", is empty for a value that is right."""

    name: str
    value: str
    meaning: str = ""
    remark: str = ""

    def __str__(self) -> str:
        text = f"{self.name} = {self.value}" if self.name else self.value
        return f"{text} ({self.remark})" if self.remark else text

    @property
    def role(self) -> str:
        """The role that colours it."""
        return {"": "", "own name": "", "wrong": "bad", "shown": "hint"}.get(self.remark, "fair")


def givens_of(part: Part) -> list[KnownValue]:
    """Return a part's givens. One that comes from a value which was never found has no number."""
    solution, known = part.solution, []
    stated = {*solution.inputs.values(), *solution.answers}
    needed = {need for goal in solution.goals for need in solution.problem.needs[goal]}
    for key, symbol in solution.symbols.items():
        # A constant is listed if the goal needs it, unless it is zero, like a wall's side slope.
        is_listed = key in stated or (key in needed and solution.case.value(key))
        if key in solution.given and key not in _CONSTANTS and is_listed:
            value = "?" if key in part.hidden else part.show(key, solution.case.value(key))
            remark = "carried" if key in part.inherited else ""
            known.append(KnownValue(_name(part, key), value, symbol.what, remark))
    return known


def values_of(part: Part) -> list[KnownValue]:
    """Return the student's own values, right and wrong."""
    solution, known = part.solution, []
    for key, value in {**part.accepted, **part.incorrect}.items():
        if key in solution.symbols and key not in solution.given:
            shown, meaning = part.show(key, value), solution.symbols[key].what
            known.append(KnownValue(_name(part, key), shown, meaning, _remark(part, key)))
    for name, own in part.names.own.items():
        if own.is_written and name not in part.names.used:
            shown = format_number(own.number, 5, trim=True)
            if own.unit:
                shown = format_quantity(own.number * own.unit.factor, own.unit, 5, trim=True)
            remark = "own name"
            if own.errors:
                remark = "trial" if own.errors <= part.trials else "carried"
            known.append(KnownValue(name, shown, "", remark))
    return known


def figures_of(part: Part | None) -> Callable[[], Sequence[Figure]]:
    """Return a function that makes a part's figures as they stand, whatever lines come later."""
    if part is None:
        return tuple
    solution, found = part.solution, part.found
    return lambda: solution.figures(found)


def write_example(page: Page) -> None:
    """Write a short sheet, with what each of its lines is for."""
    width = max(len(line) for line, _ in EXAMPLE_LINES) + 5
    has_room = width + max(len(purpose) for _, purpose in EXAMPLE_LINES) <= page.width
    for line, purpose in EXAMPLE_LINES:
        if has_room:
            page.say(purpose, "faint", (f"  {line}".ljust(width), "hint"), hang=width)
        else:
            page.say(line, "hint", ("  ", ""), hang=4)
            page.say(purpose, "faint", ("    ", ""), hang=4)


def write_values(page: Page, label: str, values: Sequence[KnownValue], rows: int = 0) -> None:
    """Write values one after another. If `rows` cannot hold them all, the earliest are left out."""
    if not values:
        return
    indent = len(label)
    for start in range(len(values)):
        spans = [(page.plain(str(each)), each.role) for each in values[start:]]
        if start:
            spans.insert(0, ("...", "faint"))
        laid_out, used = [[(label, "faint")]], indent
        for index, (text, role) in enumerate(spans):
            separator = ", " if index < len(spans) - 1 else ""
            if used > indent and used + len(text) + len(separator.strip()) > page.width:
                laid_out.append([(" " * indent, "")])
                used = indent
            laid_out[-1] += [(text, role), (separator, "")]
            used += len(text) + len(separator)
        if not rows or len(laid_out) <= rows:
            break
    page.rows += laid_out


def write_known(page: Page, part: Part, rows: int = 0, with_givens: bool = True) -> None:
    """Write the givens, the student's values and the goals. The first two get `rows` each."""
    if with_givens:
        write_values(page, "Given: ", givens_of(part), rows)
    write_values(page, "Yours: ", values_of(part), rows)
    write_goals(page, part)


def write_known_table(page: Page, part: Part) -> None:
    """Write the goals, and then each value on a row of its own, with its meaning."""
    write_goals(page, part)
    for title, values in (("Yours", values_of(part)), ("Given", givens_of(part))):
        if values:
            page.heading(title)
        width = min(max((len(page.plain(str(each))) for each in values), default=0), 24) + 2
        for each in values:
            lead = (page.plain(f"{each}  ").ljust(width), each.role)
            page.say(each.meaning, "faint", lead, hang=width)


def write_goals(page: Page, part: Part) -> None:
    """Write what is still to be found, or that the part is finished."""
    is_finished = not (part.still_to_find or part.inherited)
    page.say(rendering.summary(part), "good" if is_finished else "strong", hang=2)


def write_names(page: Page, part: Part) -> None:
    """Write the names that a line may use, with their meanings and without their values."""
    solution = part.solution
    keys = [key for key in solution.symbols if key != "pi"]
    groups = {
        "To find": [key for key in keys if key in part.goals],
        "Given": [key for key in keys if key in solution.given and key not in part.goals],
    }
    placed = {key for group in groups.values() for key in group}
    groups["Other quantities"] = sorted(
        (key for key in keys if key not in placed and not solution.is_word(key)),
        key=lambda key: solution.symbols[key].shown.lower(),
    )
    width = min(max((len(solution.symbols[key].shown) for key in keys), default=0), 14) + 4
    width = min(width, page.width // 4)
    for title, group in groups.items():
        if group:
            page.heading(title)
        for key in group:
            lead = (page.plain(f"  {solution.symbols[key].shown}  ").ljust(width), "hint")
            page.say(_meaning(part, key), lead=lead, hang=width)
    for title, names in (("Your own", part.names.own), ("From earlier parts", part.names.earlier)):
        if names:
            page.heading(title)
            page.say(", ".join(names), "hint", ("  ", ""), hang=2)
    page.gap()
    page.say("Any other name becomes your own when you give it a value.", "faint")


def statement_of(part: Part | None) -> str:
    """Return the statement of a part that is a course problem, or else an empty string."""
    if part is None or not part.solution.problem.topic:
        return ""
    return part.solution.case.say(part.solution.problem.statement)


def closing_of(part: Part | None) -> str:
    """Return what a course problem's result means, once its goal has been reached."""
    if part is None or not part.solution.problem.topic or not has_reached_goal(part):
        return ""
    return part.solution.case.say(part.solution.problem.closing)


def standing_of(attempt: OpenAttempt) -> str:
    """Say how an open attempt counts, or why it cannot count as unaided. It may be empty."""
    history = attempt.history
    if history.unaided:
        return "Solved on your own and unaided, which counts towards full mastery."
    if history.revealed or history.gave_up:
        return "An answer was shown with these numbers, so it takes new numbers to count as done."
    reasons = []
    if history.guided:
        reasons.append("the guided steps")
    if history.hints_taken:
        reasons.append("a hint")
    if history.misses > FREE_WRONG_LINES:
        reasons.append(f"{history.misses} wrong lines")
    if history.reached:
        helped = f"Solved, with {listed(reasons, 'and')}." if reasons else "Solved."
        return f"{helped} To solve it unaided, try new numbers."
    if reasons:
        return f"After {listed(reasons, 'and')}, it takes new numbers to count as unaided."
    return ""


def _name(part: Part, key: str) -> str:
    return "" if part.solution.is_word(key) else part.symbol(key)


def _remark(part: Part, key: str) -> str:
    if key in part.accepted:
        return "shown" if key in part.revealed else ""
    if key in part.trials:
        return "trial"
    return "carried" if key in part.carried else "wrong"


def _meaning(part: Part, key: str) -> str:
    symbol, unit = part.solution.symbols[key], part.solution.problem.units.get(key)
    meaning = symbol.what
    if unit and unit.symbol:
        meaning = f"{meaning}, in {unit.symbol}" if meaning else f"in {unit.symbol}"
    others = [
        name
        for name in dict.fromkeys(symbol.names)
        if name != symbol.shown and len(name) <= 6 and name not in symbol.stems
    ]
    if others:
        return f"{meaning} (or {', '.join(others[:_MAX_OTHER_NAMES])})".strip()
    return meaning
