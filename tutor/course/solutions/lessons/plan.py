"""Choose which of a calculation's quantities a lesson asks for, and which it tells."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from tutor.calculator.record import RecordedQuantity, WorkingRecord
from tutor.course.problems.case import NoValue
from tutor.course.problems.problem import Step
from tutor.course.solutions.lessons.tables import LessonTables
from tutor.course.solutions.solution import Solution
from tutor.units.notation import is_symbol, names_in

CONSTANTS = ("g", "gamma", "rho", "nu")
"""The keys of the physical constants, which the statement gives."""

MAX_STEPS = 12
"""A result other than a goal is asked for only if the lesson then has no more steps than this."""

_LONG_LESSON = 16
"""In a longer lesson, each property of the flow is asked at one section and told at the rest."""


@dataclass(frozen=True)
class LessonPlan:
    """The course of a lesson, in the keys of a record.

    Attributes:
        asked: The steps, in order.
        told: The quantities that are stated just before each step, which is the first to use them.
        further: The results that are asked for besides the goals.
        tables: The rows of the hand tables that go with each step.
    """

    asked: tuple[str, ...]
    told: dict[str, list[str]]
    further: tuple[str, ...]
    tables: LessonTables


def plan_lesson(solution: Solution, record: WorkingRecord, results: Sequence[str]) -> LessonPlan:
    """Plan the route to the goals, and then to as many of `results` as a short lesson allows."""
    plan = _plan(_Planner(solution, record, set()), solution, results)
    if len(plan.asked) > _LONG_LESSON:
        repeats = set(_repeats(record, plan.asked)).difference(solution.goals)
        return _plan(_Planner(solution, record, repeats), solution, results)
    return plan


def _repeats(record: WorkingRecord, asked: Sequence[str]) -> Iterator[str]:
    """Yield the steps that find a property by formula when it has been found at another section."""
    stems: set[str] = set()
    for entry in (record.entries[key] for key in asked):
        if entry.stems and entry.formula and entry.stems[0] != "y":
            if entry.stems[0] in stems:
                yield entry.key
            stems.add(entry.stems[0])


def _plan(planner: "_Planner", solution: Solution, results: Sequence[str]) -> LessonPlan:
    route, goals = solution.route, solution.goals
    last_goal = max((route.index(key) for key in goals if key in route), default=len(route))
    decisions = [key for key in route[:last_goal] if solution.is_word(key)]
    planner.add([*decisions, *goals])
    if planner.cells.isdisjoint(planner.asked):
        planner.add(key for key in route if key in planner.cells)
    further = []
    # If the goal can only be told, the lesson is whatever else the working does by hand.
    is_told = not any(key in planner.asked for key in goals)
    for key in route:
        is_wanted = is_told or key in results or solution.is_word(key)
        if is_wanted and planner.adds_something(key):
            planner.add([key])
            if key in results:
                further.append(key)
    return planner.finished(tuple(further))


class _Planner:
    def __init__(self, solution: Solution, record: WorkingRecord, skipped: set[str]) -> None:
        self._solution, self._record = solution, record
        self._position = {key: index for index, key in enumerate(solution.route)}
        self.asked: list[str] = []
        self.cells = {
            self._original(key)
            for table in record.tables
            for row in table.cells
            for key in filter(None, row)
        }
        self._skipped = skipped
        self._crossings: dict[str, bool] = {}

    def add(self, targets: Iterable[str]) -> None:
        """Ask for some quantities, after whatever they need."""
        self.asked = self._extended(targets)

    def adds_something(self, key: str) -> bool:
        """Return whether a further quantity is new in kind, and is near enough to be asked for."""
        entry = self._record.entries[key]
        stems = {stem for each in self.asked for stem in self._record.entries[each].stems[:1]}
        is_repeat = bool(entry.stems) and entry.stems[0] in stems
        entries = self._record.entries
        is_unchanged = any(
            entries[used].equals(entry.value, entry.kind) for used in self._uses(key)
        )
        if key in self.asked or is_repeat or is_unchanged or (entry.spread and self.asked):
            return False
        extended = self._extended([key])
        return key in extended and (len(extended) <= MAX_STEPS or not self.asked)

    def finished(self, further: tuple[str, ...]) -> LessonPlan:
        """Return the plan, in which each step is told what it needs and nothing has shown."""
        tables = LessonTables(self._record, self._solution, self.asked)
        seen = {*self.asked, *self._solution.inputs.values(), *CONSTANTS}
        told = {}
        for step in self.asked:
            in_view = set(map(self._original, tables.keys_for(step)))
            told[step] = [key for key in self._uses(step) if key not in seen | in_view]
            seen.update(told[step])
        return LessonPlan(tuple(self.asked), told, further, tables)

    def _extended(self, targets: Iterable[str]) -> list[str]:
        asked = list(self.asked)
        visited: set[tuple[str, bool]] = set()

        def visit(key: str, is_used_by_step: bool) -> None:
            if key in asked or (key, is_used_by_step) in visited:
                return
            visited.add((key, is_used_by_step))
            is_step = self._is_step(key, is_used_by_step)
            for used in self._uses(key):
                visit(used, is_step)
            if is_step and key not in asked and not self._was_shown(key, asked):
                asked.append(key)

        targets = list(targets)
        needed = self._solution.route_to(targets)
        for key in needed:  # our own order, where the dependencies leave a choice
            if key in targets or self._is_step(key, is_used_by_step=False):
                visit(key, key in targets)
        for key in targets:
            visit(key, True)
        return asked

    def _is_step(self, key: str, is_used_by_step: bool) -> bool:
        """A quantity off the route is asked for if a step needs it, unless a table fills it in."""
        solution, entry = self._solution, self._record.entries[key]
        if key in solution.given or key in self._skipped or not self._can_be_worked(entry):
            return False
        if key in self._position or key in solution.goals:
            return True
        return is_used_by_step and key not in self.cells

    def _can_be_worked(self, entry: RecordedQuantity) -> bool:
        if entry.options:
            return entry.key in self._position
        step = self._solution.step(entry.key)
        if not (step and step.equation):
            return False
        if not entry.formula:
            return self._sides_cross(step)
        is_restatement = is_symbol(entry.formula) and not self._is_a_finding(entry)
        return bool(names_in(entry.formula)) and not is_restatement

    def _sides_cross(self, step: Step) -> bool:
        """A trial can be worked only if its two sides change places at the root."""
        if step.name not in self._crossings:
            case = self._solution.case
            root = case.value(step.name)
            margin = 0.002 * (abs(root) or step.unit.factor)
            try:
                below, above = (case.sides(step, root + way * margin) for way in (-1, 1))
                self._crossings[step.name] = (below[0] - below[1]) * (above[0] - above[1]) < 0
            except NoValue:  # the root is at the edge of the equation's range
                self._crossings[step.name] = True
        return self._crossings[step.name]

    def _is_a_finding(self, entry: RecordedQuantity) -> bool:
        """A goal that equals another quantity for a reason, as at a choked throat, is asked for."""
        is_given = self._original(entry.formula) in self._solution.given
        return entry.key in self._solution.goals and bool(entry.why) and not is_given

    def _was_shown(self, key: str, asked: Sequence[str]) -> bool:
        """Each guess of a trial shows the parts of its equation, so they are not asked again."""
        if key in self._solution.goals:
            return False
        equations = (self._solution.problem.steps[each].equation for each in asked)
        return any(
            key == self._original(name)
            for equation in filter(None, equations)
            for name, _ in (*equation.where, *equation.measured)
        )

    def _uses(self, key: str) -> Iterator[str]:
        used = {self._original(each) for each in self._solution.problem.uses[key]} - {key}
        return iter(sorted(used, key=lambda each: (self._position.get(each, -1), each)))

    def _original(self, key: str) -> str:
        return self._record.original(self._record.entries[key]).key
