"""Build a problem's sketch, with ? in place of each value that the student has not found."""

from collections import ChainMap
from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace

from tutor.course.problems.case import Case, NoValue
from tutor.course.problems.formulas import FormulaError
from tutor.course.problems.functions import vocabulary
from tutor.course.problems.functions.sketch_functions import SKETCH_FUNCTIONS
from tutor.course.problems.problem import FigureDefinition, Layer
from tutor.figures.sketch.model import Caption, Element, Sketch, flattened, sketch


def problem_sketch(
    case: Case,
    definition: FigureDefinition,
    layers: Sequence[Layer],
    unknown: Collection[str],
    guess: float | None,
    strict: bool,
) -> Sketch:
    """Return the sketch of some layers, while the steps in `unknown` are still to be found."""
    drawn_case = case.with_values(
        {
            name: formula.as_number(case.evaluate(formula))
            for name, formula in definition.placeholders.items()
            if name in unknown
        }
    )
    functions = ChainMap(dict(SKETCH_FUNCTIONS), vocabulary.functions(case.value("g")))  # type: ignore[arg-type]

    def captioned(part: Element) -> Element:
        symbol, shown = part.caption.symbol, ""
        if symbol in unknown:
            shown = "?"
        elif symbol in case.problem.units:
            shown = case.shown(symbol)
        return replace(part, caption=Caption(symbol, shown=shown))

    def draw(some: Iterable[Layer], time: float = 0.0) -> list[Element]:
        extra = {"guess": guess or 0.0, "t": time}

        def lookup(name: str) -> object:
            return extra[name] if name in extra else drawn_case.value(name)

        parts: list[Element] = []
        for layer in some:
            try:
                parts += map(captioned, _parts(layer.draw.evaluate(lookup, functions)))
            except NoValue:
                if strict:
                    raise
        return parts

    moving = [layer for layer in layers if "t" in layer.draw.names]
    duration = 0.0
    if definition.duration and moving:
        duration = definition.duration.as_number(case.evaluate(definition.duration))
    return sketch(
        definition.title,
        draw(layer for layer in layers if layer not in moving),
        view=definition.view or "long",
        moving=lambda time: draw(moving, time),
        duration=duration,
    )


def _parts(drawn: Element) -> list[Element]:
    try:
        return list(flattened(drawn))
    except ValueError as error:
        raise FormulaError(str(error)) from None
