"""Build the figures of a lesson, showing only what the student has reached."""

from collections.abc import Collection, Iterable, Iterator, Sequence

from tutor.course.marking.lesson import Lesson
from tutor.course.marking.sketches import problem_sketch
from tutor.course.problems.case import Case, NoValue
from tutor.course.problems.formulas import Formula, FormulaError
from tutor.course.problems.problem import FigureDefinition, Layer
from tutor.course.problems.prose import formula
from tutor.course.problems.schema import AxisEntry
from tutor.figures.model import Axis, Figure, Item, Motion
from tutor.figures.sketch.model import Sketch


def lesson_figures(lesson: Lesson) -> list[Figure]:
    """Return the figures that the student may see: the sketch, and then the latest first."""
    if origin := lesson.problem.origin:
        return list(origin.figures(_names_found(lesson)))
    wrong_answers = lesson.records[lesson.step.name].wrong_answers if lesson.step else []
    guess = wrong_answers[-1].value if wrong_answers else None
    return figures_at(
        lesson.case, lesson.finished_count, guess if isinstance(guess, float) else None
    )


def figure_to_turn_to(
    lesson: Lesson, figures: Sequence[Figure], seen: Sequence[Figure]
) -> int | None:
    """Return the index of the figure that matters most at present, or None if none stands out.

    It is one that shows the student's wrong answer. Otherwise it is a sketch that has begun to
    move, or a figure that has opened, since they saw the figures in `seen`.
    """
    titles = [figure.title for figure in figures]
    last = lesson.events[-1] if lesson.events else None
    if last and lesson.step and last.judgement in lesson.records[lesson.step.name].wrong_answers:
        for each in sorted(lesson.problem.sketches, key=lambda each: bool(each.view)):
            has_guess = any(
                layer.guess and lesson.finished_count in layer.shown for layer in each.layers
            )
            if has_guess and each.title in titles:
                return titles.index(each.title)
    if not seen:
        return None
    moved = {figure.title: bool(figure.motion) for figure in seen}
    for index, figure in enumerate(figures):
        if figure.motion and isinstance(figure, Sketch) and not moved.get(figure.title):
            return index
    return next((index for index, title in enumerate(titles) if title not in moved), None)


def in_reading_order(figures: Sequence[Figure]) -> list[Figure]:
    """Return a lesson's figures as a document shows them: the sketch, and then the oldest first."""
    sketches = [figure for figure in figures if isinstance(figure, Sketch)]
    return [*sketches, *(figure for figure in reversed(figures) if not isinstance(figure, Sketch))]


def _names_found(lesson: Lesson) -> list[str]:
    """Return the names whose true values the student has, which is all of them at the end."""
    problem = lesson.problem
    if not lesson.step:
        return list(problem.needs)
    right = {name for name, each in lesson.records.items() if each.ending in ("correct", "shown")}
    others = (*problem.givens, *problem.definitions)
    return [
        *right,
        *(name for name in others if problem.needs[name] & problem.steps.keys() <= right),
    ]


def figures_at(
    case: Case,
    finished: int,
    guess: float | None = None,
    strict: bool = False,
    skipped: Collection[str] = (),
) -> list[Figure]:
    """Return the figures as they appear once `finished` steps are done.

    Anything that cannot be drawn with these numbers is left out, or raises if `strict` is true.
    `skipped` names any of those steps that the student has passed over.
    """
    figures = []
    for sketch in sorted(case.problem.sketches, key=lambda each: (not each.view, -each.opens)):
        try:
            if sketch.opens <= finished:
                figures.append(_figure(case, sketch, finished, guess, strict, skipped))
        except NoValue:
            if strict:
                raise
    return figures


def _figure(
    case: Case,
    sketch: FigureDefinition,
    finished: int,
    guess: float | None,
    strict: bool,
    skipped: Collection[str],
) -> Figure:
    layers = [
        layer
        for layer in sketch.layers
        if finished in layer.shown and (guess is not None or not layer.guess)
    ]
    if sketch.view:
        unknown = {*list(case.problem.steps)[finished:], *skipped}
        return problem_sketch(case, sketch, layers, unknown, guess, strict)

    def draw(some: Iterable[Layer], time: float = 0.0) -> list[Item]:
        items: list[Item] = []
        for layer in some:
            try:
                items += _items(case.evaluate(layer.draw, guess=guess or 0.0, t=time))
            except NoValue:
                if strict:
                    raise
        return items

    moving = [layer for layer in layers if "t" in layer.draw.names]
    motion = None
    if sketch.duration and moving:
        duration = _number(case, sketch.duration)
        motion = Motion(lambda time: draw(moving, time), duration, duration * 5 / 6)
    still = draw(layer for layer in layers if layer not in moving)
    return Figure(sketch.title, _axis(case, sketch.x), _axis(case, sketch.y), still, motion)


def _axis(case: Case, entry: AxisEntry) -> Axis:
    low, high = (_number(case, formula(end)) if end else None for end in (entry.low, entry.high))
    return Axis(entry.label, low=low, high=high, unit=entry.unit)


def _number(case: Case, extent: Formula) -> float:
    return extent.as_number(case.evaluate(extent))


def _items(drawn: object) -> Iterator[Item]:
    if isinstance(drawn, Item):
        yield drawn
    elif isinstance(drawn, Sequence) and not isinstance(drawn, str):
        for each in drawn:
            yield from _items(each)
    else:
        raise FormulaError(f"a layer gives {drawn!r}, which is not something to draw")
