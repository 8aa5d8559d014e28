"""A searchable table of Manning's n."""

from functools import partial

from tutor.calculator.declaration import Calculation, Outcome, Result, Values
from tutor.calculator.inputs import Text
from tutor.calculator.tables import Column, Table
from tutor.calculator.working import Sheet
from tutor.errors import InputError
from tutor.figures.model import Axis, Figure, Item, Series
from tutor.topics.uniform.manning_table import SURFACES, Surface, find_surfaces, words_of
from tutor.topics.uniform.sketches import surface_sketch
from tutor.units.text import quoted, suggestion

_RANGE = ("minimum", "normal", "maximum")


def run(values: Values) -> Outcome:
    search = values.get("search", str) or ""
    found = find_surfaces(search)
    if not found:
        words = sorted({word for surface in SURFACES for word in words_of(surface)})
        unknown = [word for word in search.lower().split() if not find_surfaces(word)]
        hint = suggestion(unknown[0], words) if unknown else " Try fewer words."
        raise InputError(
            f"no surface matches {quoted(search)}.{hint or ' Leave it out to list them all.'}",
            "search",
        )
    columns = [
        Column("group", "kind", None, [surface.group for surface in found]),
        Column("description", "surface", None, [surface.description for surface in found]),
        *(Column(name, name, "number", [getattr(s, name) for s in found]) for name in _RANGE),
    ]
    return Outcome(
        results={
            "manning": found[0].normal if len(found) == 1 else None,
            "surfaces": [surface._asdict() for surface in found],
        },
        working=partial(_working, found),
        figures=lambda: [_figure(found)],
        sketch=lambda: surface_sketch(found[0].normal if len(found) == 1 else None),
        tables=lambda: [Table("surfaces", "Manning's n", columns)],
        notes=[*_listing(found), "From Chow, Open-Channel Hydraulics (1959)."],
    )


def _listing(found: list[Surface]) -> list[str]:
    notes = []
    for group in dict.fromkeys(surface.group for surface in found):
        notes.append(f"{group.capitalize()}: normal n (minimum to maximum)")
        notes += [
            f"- {s.normal:.3f} ({s.minimum:.3f} to {s.maximum:.3f}) {s.description}"
            for s in found
            if s.group == group
        ]
    return notes


def _ask_for_value(found: list[Surface], sheet: Sheet) -> None:
    """Choosing n is a judgement, so a value is right if the table's range for it allows."""
    low, high = min(s.minimum for s in found), max(s.maximum for s in found)
    value = found[0].normal if len(found) == 1 else (low + high) / 2
    sheet.ask(
        "n",
        value,
        "number",
        what="a value of Manning's n for this surface",
        why="It comes from a table of values that have been measured on similar surfaces.",
        spread=max(high - value, value - low) / value + 1e-6,
    )
    sheet.aim_for("n")


def _working(found: list[Surface], sheet: Sheet) -> None:
    _ask_for_value(found, sheet)
    sheet.heading("Choosing a value")
    sheet.say(
        "The normal value suits a channel that is well maintained; n is the same in any units."
    )
    sheet.say("Size the banks with a high n, and check the velocity for scour with a low one.")
    sheet.say("The streams are minor ones, under about 30 m (100 ft) wide in flood.")


def _figure(found: list[Surface]) -> Figure:
    rows = list(enumerate(found, 1))
    items: list[Item] = [
        Series("water", [(row, s.minimum), (row, s.maximum)], "range") for row, s in rows
    ]
    items += [
        Series("critical", [(row - 0.2, s.normal), (row + 0.2, s.normal)], "normal")
        for row, s in rows
    ]
    x = Axis("row of the list", "number", 0, max(len(found) + 1, 5))
    return Figure("Manning's n", x, Axis("n", "number", low=0), items)


CALCULATION = Calculation(
    name="manning",
    summary="Look up Manning's n for a surface",
    description="Searches Chow's table of Manning's n for pipes, lined and excavated channels, "
    "streams and floodplains. Without a search it lists them all.",
    keywords="Manning n table lookup roughness coefficient Chow concrete earth grass material",
    inputs=(Text("search", "Search", "words to look for, such as 'concrete pipe'", "-s"),),
    results=(
        Result("manning", "Manning n", "number"),
        Result(
            "surfaces",
            fields=(
                Result("group"),
                Result("description"),
                *(Result(name, kind="number") for name in _RANGE),
            ),
        ),
    ),
    example={"search": "lined concrete"},
    run=run,
)
