"""Tell the tutor the properties of each subsection of a compound section."""

import math
from collections.abc import Callable, Sequence
from functools import partial

from solver.sections.section import Section, Subsection
from solver.uniform.friction import Friction, Manning, ManningBySubsection
from tutor.calculator.working import Sheet

_MAX_SUBSECTIONS = 5
"""A section with more subsections than this is not worked by hand."""

_PRINCIPLES = {
    "A": "Vertical lines divide the section where its depth or its roughness changes.",
    "P": "Only the ground counts: the lines between the subsections are not wetted perimeter.",
    "R": "Each subsection has a hydraulic radius of its own, its area over its wetted perimeter.",
    "K": "Manning's equation holds in each subsection, with its own radius and roughness.",
    "Q": "The discharge is shared in proportion to the conveyances.",
    "V": "By continuity, a subsection's discharge is its mean velocity times its area.",
}


def define_subsections(
    sheet: Sheet,
    section: Section,
    discharge: float,
    depth: float,
    at: str = "",
    friction: Friction | None = None,
    on_route: bool = False,
) -> None:
    """Define A, P, R, K, Q and V of each wet subsection, once the state `at` has been defined.

    Students number the subsections from either bank or from the main channel, so any number may
    mean any of them. If `on_route`, the conveyances are steps, and K is found as their sum.
    """
    if not sheet.record or not section.breaks or not sheet.record.has(f"y{at}"):
        return
    parts = section.subsections(depth)
    if not 1 < len(parts) <= _MAX_SUBSECTIONS:
        return
    if friction and not isinstance(friction, Manning | ManningBySubsection):
        return
    roughnesses = [friction.n if isinstance(friction, Manning) else part.manning for part in parts]
    has_roughness = all(roughnesses)
    main = max(parts, key=lambda part: part.area / part.perimeter)
    suffixes = [f"sub{number}{at}" for number in range(1, len(parts) + 1)]
    numbers = " ".join(str(number) for number in range(1, len(parts) + 1))
    unit = "1.486*" if sheet.display.system == "us" else ""

    def define(index: int, stem: str, value: float, kind: str, formula: str, noun: str) -> None:
        others = "m mc main ch" if parts[index] is main else "o ob f fp l L r R s side"
        declare = sheet.ask if on_route and stem in "APRK" else sheet.define
        declare(
            stem + suffixes[index],
            value,
            kind,
            formula.format(i=suffixes[index]),
            what=f"the {noun} of subsection {index + 1} from the left",
            why=_PRINCIPLES[stem],
            perhaps=" ".join(stem + each for each in f"{numbers} {others}".split()),
        )

    def measured(index: int, read: Callable[[Subsection], float], at_depth: float) -> float:
        wet = section.subsections(at_depth)
        if len(wet) != len(parts):
            raise ValueError("other subsections are wet at that depth")
        return read(wet[index])

    conveyances = []
    for index, (part, n) in enumerate(zip(parts, roughnesses, strict=True)):
        for stem, kind, noun, read in _MEASURES:
            define(index, stem, read(part), kind, "", noun)
            entry = sheet.record.latest(stem + suffixes[index])
            entry.same_as = ""
            entry.measure = (sheet.record.latest(f"y{at}").key, partial(measured, index, read))
        radius = part.area / part.perimeter
        define(index, "R", radius, "length", "A{i}/P{i}", "hydraulic radius")
        if has_roughness and n:
            conveyances.append(part.area * math.pow(radius, 2 / 3) / n)
            roughness = "n" if isinstance(friction, Manning) else f"{n:g}"
            formula = f"{unit}A{{i}}*R{{i}}^(2/3)/{roughness}"
            define(index, "K", conveyances[-1], "discharge", formula, "conveyance")
    total = " + ".join(f"K{suffix}" for suffix in suffixes)
    if on_route and conveyances:
        why = "The subsections have one slope, so their conveyances add up, as their discharges do."
        sheet.ask(f"K{at}", sum(conveyances), "discharge", total, why=why)
    for index, conveyance in enumerate(conveyances):
        flow = discharge * conveyance / sum(conveyances)
        define(index, "Q", flow, "discharge", f"Q*K{{i}}/({total})", "discharge")
        define(index, "V", flow / parts[index].area, "velocity", "Q{i}/A{i}", "mean velocity")
    overbanks = [suffix for suffix, part in zip(suffixes, parts, strict=True) if part is not main]
    if len(overbanks) > 1:
        _define_overbank_totals(sheet, overbanks, at)


def _define_overbank_totals(sheet: Sheet, suffixes: Sequence[str], at: str) -> None:
    """Students often take the two floodplains together."""
    assert sheet.record
    for stem, noun in (
        ("A", "flow area"),
        ("P", "wetted perimeter"),
        ("K", "conveyance"),
        ("Q", "discharge"),
    ):
        symbols = [stem + suffix for suffix in suffixes]
        if all(map(sheet.record.has, symbols)):
            terms = [sheet.record.latest(symbol) for symbol in symbols]
            sheet.define(
                f"{stem}overbanks{at}",
                sum(float(term.value) for term in terms),
                terms[0].kind,
                " + ".join(symbols),
                what=f"the {noun} of the overbanks together",
                perhaps=" ".join(stem + each for each in ("o", "ob", "f", "fp", "1", "2")),
            )


_MEASURES: tuple[tuple[str, str, str, Callable[[Subsection], float]], ...] = (
    ("A", "area", "flow area", lambda part: part.area),
    ("P", "length", "wetted perimeter", lambda part: part.perimeter),
)
