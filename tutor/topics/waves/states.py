"""Tell the tutor about the constant states between waves."""

from solver.waves.relations import WaveRelations
from solver.waves.states import Water
from tutor.calculator.working import Sheet
from tutor.topics.common.states import define_state


def define_zone(
    sheet: Sheet,
    relations: WaveRelations,
    water: Water,
    at: str,
    where: str,
    also: str = "",
    perhaps: str = "",
    flow: str = "",
) -> None:
    """Define every property of a state whose depth and velocity the working already has.

    The arguments are those of `define_state`. `flow` is Q with the subscript, unless it is given.
    """
    if not sheet.record:
        return
    section, flow = relations.section, flow or f"Q{at}"
    if not water.depth:
        sheet.describe(
            f"y{at}",
            what=f"the depth {where}",
            also=subscripted("y", also),
            perhaps=f"y depth {subscripted('y', perhaps)}",
        )
        return
    # An unsteady problem finds the velocity first, and the discharge from it.
    is_per_width = section.per_unit_width and not sheet.display.per_width
    discharge = relations.discharge(water)
    if section.per_unit_width:
        kind = "unit_discharge" if is_per_width else "discharge"
        sheet.define(flow, discharge, kind, f"y{at}*V{at}")
    else:
        sheet.define(f"A{at}", section.area(water.depth), "area")
        sheet.define(flow, discharge, "discharge", f"A{at}*V{at}")
    define_state(
        sheet,
        section,
        discharge,
        water.depth,
        relations.gravity,
        at,
        where,
        also=also,
        perhaps=perhaps,
        flow=flow,
    )
    stem = "q" if section.per_unit_width else "Q"
    sheet.describe(
        flow,
        what=f"the discharge {'per unit width ' if section.per_unit_width else ''}{where}",
        why="By continuity, the discharge is the velocity times the flow area.",
        also=subscripted(stem, f"{at} {also}"),
        perhaps=f"{stem} {subscripted(stem, perhaps)}",
    )
    describe_stage(sheet, relations, at, where)


def describe_stage(sheet: Sheet, relations: WaveRelations, at: str, where: str) -> None:
    """Tie the stage variable of a state to its depth, if the working has it."""
    if sheet.record and sheet.record.has(f"omega{at}"):
        entry = sheet.record.latest(f"omega{at}")
        entry.measure = (sheet.record.latest(f"y{at}").key, relations.stage)
        sheet.describe(
            f"omega{at}",
            what=f"the stage variable {where}",
            why="It is the integral of g/c over the depth, which in a rectangle would be 2c.",
            perhaps=f"w{at} omega",
        )


def subscripted(stems: str, subscripts: str) -> str:
    """Return each of some symbols with each of some subscripts.

    >>> subscripted("y V", "1 2")
    'y1 y2 V1 V2'
    """
    return " ".join(stem + subscript for stem in stems.split() for subscript in subscripts.split())
