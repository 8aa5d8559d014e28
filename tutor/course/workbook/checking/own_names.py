"""Lines that define a name of the student's own."""

from collections.abc import Sequence
from dataclasses import replace

from tutor.course.workbook.checking.chains import Chain, Evaluated, evaluations, follows
from tutor.course.workbook.checking.dimensions import dimension_of
from tutor.course.workbook.checking.equations import HAS_NO_VALUE
from tutor.course.workbook.names import MAX_OWN_NAMES, OwnName, SolutionValues
from tutor.course.workbook.part import LineMark, Part
from tutor.units.text import quoted

_MAX_ALTERNATIVES = 3


def define_own_name(part: Part, chain: Chain, remark: str = "") -> LineMark:
    """Check a chain's arithmetic, and remember its name. `remark` replaces the usual feedback."""
    paths: list[tuple[Evaluated, Evaluated]] = []
    mark = None
    for index, side in enumerate(chain.sides):
        current = evaluations(part, side, chain.units)
        if not current:
            return LineMark("unreadable", HAS_NO_VALUE)
        followed = _followed(paths, current)
        if index and not followed:
            mark = mark or _does_not_follow(paths[0][1], current[0])
        paths = followed or [(each, each) for each in current]
    if chain.name:
        if chain.name not in part.names.own and len(part.names.own) >= MAX_OWN_NAMES:
            return LineMark(
                "unreadable", f"A part may have at most {MAX_OWN_NAMES} names of your own."
            )
        part.names.used.pop(chain.name, None)
        # With no number to settle it, a formula may have several readings, and each is kept.
        distinct = {f"{last.own:.6g}": (first, last) for first, last in reversed(paths)}
        others = [path for path in reversed(distinct.values()) if path != paths[0]]
        alternatives = [] if paths[0][1].is_number else others[:_MAX_ALTERNATIVES]
        own = _own_name(part, chain.name, *paths[0])
        part.names.own[chain.name] = replace(
            own, alternatives=tuple(_own_name(part, chain.name, *path) for path in alternatives)
        )
    if mark:
        return mark
    checked = ", and its arithmetic is right" if len(chain.sides) > 1 else ""
    subject = f"{chain.name} is your own name" if chain.name else "That is your own quantity"
    return LineMark("noted", remark or f"{subject}{checked}.")


def _followed(
    paths: Sequence[tuple[Evaluated, Evaluated]], current: Sequence[Evaluated]
) -> list[tuple[Evaluated, Evaluated]]:
    """Extend each pair of a first link and a latest link by a link that follows."""
    extended = []
    for link in current:
        first = next((first for first, latest in paths if follows(latest, link)), None)
        if first:
            extended.append((first, link))
    return extended


def _does_not_follow(previous: Evaluated, link: Evaluated) -> LineMark:
    texts = [quoted(each.reading.expression.text, 50) for each in (link, previous)]
    used = (*previous.reading.used, *link.reading.used)
    if any(each.key and not each.is_sure for each in used):
        return LineMark(
            "noted", f"{texts[1]} could not be checked, as its symbols have many meanings."
        )
    said = f"{texts[0]} is not what {texts[1]} gives."
    return LineMark("mistake", said, "The arithmetic is not right.")


def _own_name(part: Part, name: str, first: Evaluated, last: Evaluated) -> OwnName:
    reading, unit = first.reading, last.unit if last.factor != 1 or last.is_number else None
    scale = first.factor / last.factor

    def definition(values: SolutionValues) -> float:
        return scale * reading.value(values)

    is_written = last.is_number or not reading.keys - part.found - set(part.incorrect)
    is_written = is_written and (
        last.is_number or all(m.own.is_written for m in reading.used if m.own)
    )
    # Names that are defined one from another would be evaluated recursively, without limit.
    depth = 1 + max((each.own.depth for each in reading.used if each.own), default=0)
    has_definition = bool(reading.keys) and depth <= 6
    return OwnName(
        name,
        last.own / last.factor,
        unit,
        unit.dimension if unit else None if first.is_number else dimension_of(reading),
        definition if has_definition else None,
        reading.keys,
        first.errors,
        is_written,
        depth if has_definition else 0,
    )
