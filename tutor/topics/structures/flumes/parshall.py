"""The Parshall flume."""

from solver.constants import GRAVITY
from solver.errors import NoSolution
from solver.structures.flumes.parshall import FOOT, ParshallFlume, parshall_width, smallest_parshall
from solver.structures.rating import Rating
from tutor.calculator.declaration import Calculation, Outcome, Result, Values
from tutor.calculator.inputs import Quantity
from tutor.calculator.working import Sheet
from tutor.errors import InputError
from tutor.topics.structures.plan_sketches import parshall_sketch
from tutor.topics.structures.rating import (
    FORMULA,
    conclude_submergence,
    hidden_results,
    rating_figure,
)

_FLOW = ("discharge", "head", "throat_width")
_RATING = "The throat makes the flow critical, so the head alone fixes the discharge."


def run(values: Values) -> Outcome:
    given = values.numbers()
    missing = [name for name in _FLOW if name not in given]
    if len(missing) != 1:
        raise InputError("give two of --throat-width, --head and --discharge")
    finding_size, tailwater = missing == ["throat_width"], given.get("tailwater", 0.0)
    if finding_size:
        flume = smallest_parshall(given["discharge"], given["head"])
    else:
        flume = ParshallFlume(given["throat_width"])
    if missing == ["discharge"]:
        rating = flume.at_head(given["head"], tailwater)
    else:
        rating = flume.at_discharge(given["discharge"], tailwater)
    hidden = set(hidden_results(rating, values))
    notes = []
    if finding_size:
        hidden.discard("head")  # the head that was given is only a limit
        notes.append("This is the narrowest standard flume that keeps within the head.")
    return Outcome(
        results={
            "discharge": rating.discharge,
            "head": rating.head,
            "throat_width": flume.throat_width,
            "exact_width": _exact_width(given["discharge"], given["head"])
            if finding_size
            else None,
            "submergence": tailwater / rating.head if "tailwater" in given else None,
            "submerged": rating.submerged,
            "max_tailwater": flume.law.free_limit * rating.head,
            "formula": rating.formula,
        },
        working=lambda sheet: _write(sheet, flume, rating, missing[0], given.get("head")),
        sketch=lambda: parshall_sketch(flume.throat_width, rating, "Hw" if finding_size else "Ha"),
        figures=lambda: [rating_figure(flume, rating, "Ha", GRAVITY)],
        warnings=rating.warnings,
        answer=missing,
        hidden=hidden,
        notes=notes,
    )


def _exact_width(discharge: float, head: float) -> float | None:
    try:
        return parshall_width(discharge, head)
    except NoSolution:  # only the standard sizes are rated outside 1 to 8 ft
        return None


def _write(
    sheet: Sheet, flume: ParshallFlume, rating: Rating, sought: str, given_head: float | None
) -> None:
    sheet.heading("The rating, Q = K·Ha^n")
    if sought == "throat_width":
        why = "Try the standard sizes in turn, and take the first that keeps within the head."
        sheet.say("Try the standard sizes in turn. The first that keeps within the head has")
        sheet.let("W", flume.throat_width, "length", what="the standard throat width", why=why)
    _write_law(sheet, flume)
    head = "Hw" if sought == "throat_width" else "Ha"
    if sought == "discharge":
        sheet.let("Q", rating.discharge, "discharge", "K*Ha^n", why=_RATING)
    else:
        what = "the head in the upstream well"
        sheet.let(head, rating.head, "length", "(Q/K)^(1/n)", what=what, why=_RATING)
    sheet.describe(head, perhaps="Ha H h ha H1 y y1")
    sheet.describe("W", perhaps="b B w")
    if given_head and sought == "throat_width":
        _define_sizing(sheet, flume, rating.discharge, given_head)
    _define_in_feet(sheet, flume.throat_width, given_head or rating.head, rating.discharge)
    sheet.heading("Submergence")
    limit = flume.law.free_limit
    if rating.tailwater:
        why = "The submergence is the head in the throat as a fraction of that upstream."
        ratio = rating.tailwater / rating.head
        sheet.let("S", ratio, "number", f"Hb/{head}", what="the submergence", why=why)
        why = "The tailwater has no effect until the submergence passes the limit for this size."
        conclude_submergence(sheet, rating, "S", why)
    sheet.say("The flow is free while Hb/Ha is at most {limit}.", limit=limit)
    what = "the greatest head in the throat for free flow"
    sheet.define("Hbmax", limit * rating.head, "length", f"{limit}*{head}", what=what, perhaps="Hb")


def _write_law(sheet: Sheet, flume: ParshallFlume) -> None:
    law, feet = flume.law, sheet.display.system == "us"
    if flume.tabulated:
        sheet.say("This size has a tabulated rating.")
        exponent, factor = "", ""
    else:
        sheet.say("In feet and seconds, Q = 4·W·Ha^n.")
        if feet:
            exponent, factor = "1.522*W^0.026", "4*W"
        else:
            exponent, factor = "1.522*(W/0.3048)^0.026", "4*W*0.3048^(2 - n)"
    why = "Parshall measured the rating of each size, in feet and seconds."
    what = "the exponent of the rating"
    sheet.let("n", law.exponent, "number", exponent, what=what, why=why, perhaps="u x m")
    in_feet = law.factor * FOOT ** (law.exponent - 3)
    what = "the coefficient of the rating"
    sheet.let("K", in_feet if feet else law.factor, "number", factor, what=what, why=why)
    sheet.describe("K", perhaps="C k")
    if not feet:
        sheet.define("Kfeet", in_feet, "number", "K*0.3048^(n - 3)", what=f"{what}, in feet")
        sheet.describe("Kfeet", perhaps="K C k")


def _define_sizing(sheet: Sheet, flume: ParshallFlume, discharge: float, head: float) -> None:
    """Define the capacity of the standard flume, and the width that would just suit the head."""
    capacity = flume.law.factor * head**flume.law.exponent
    what = "the discharge of the standard flume at the head allowed"
    sheet.define("Qmax", capacity, "discharge", "K*Ha^n", what=what, perhaps="Q")
    if exact := _exact_width(discharge, head):
        what = "the throat width that gives exactly the head allowed"
        sheet.define("Wexact", exact, "length", what=what, also="W", perhaps="b B w", spread=0.02)
        if sheet.display.system == "us":
            equation = "Q = 4*Wexact*Ha^(1.522*Wexact^0.026)"
        else:
            equation = "Q/0.3048^3 = 4*Wexact/0.3048*(Ha/0.3048)^(1.522*(Wexact/0.3048)^0.026)"
            formula, what = "Wexact/0.3048", f"{what}, in feet"
            sheet.define("Wexactfeet", exact / FOOT, "number", formula, what=what, also="W")
        sheet.balance("Wexact", equation, _RATING)


def _define_in_feet(sheet: Sheet, width: float, head: float, discharge: float) -> None:
    """The formula is in feet and seconds, so a student who works in metres converts to them."""
    if sheet.display.system == "si":
        for symbol, value, power, noun in (
            ("W", width, 1, "the throat width in feet"),
            ("Ha", head, 1, "the head in feet"),
            ("Q", discharge, 3, "the discharge in cubic feet per second"),
        ):
            formula = f"{symbol}/0.3048^{power}"
            number = value / FOOT**power
            sheet.define(f"{symbol}feet", number, "number", formula, what=noun, also=symbol)


CALCULATION = Calculation(
    name="parshall",
    summary="A Parshall flume's discharge, head or size",
    description="From two of the throat's width, the head and the discharge, finds the third. "
    "With the head in the throat's well, it checks that the flume is not submerged.",
    keywords="parshall flume measurement gauge submergence throat size rating",
    inputs=(
        Quantity("throat_width", "Throat width", "the width of the throat", symbol="W"),
        Quantity("head", "Head Ha", "the head in the upstream well", symbol="Ha"),
        Quantity("discharge", "Discharge", "the discharge", "-Q", "Q", kind="discharge"),
        Quantity("tailwater", "Head Hb", "the head in the throat's well", symbol="Hb", sign="any"),
    ),
    results=(
        Result("discharge", "Discharge", "discharge"),
        Result("head", "Head Ha", "length"),
        Result("throat_width", "Throat width", "length"),
        Result("exact_width", "Exact width", "length"),
        Result("submergence", "Submergence Hb/Ha", "number"),
        Result("submerged", "Submerged"),
        Result("max_tailwater", "Max Hb, free flow", "length"),
        FORMULA,
    ),
    example={"throat_width": "0.61", "head": "0.45", "tailwater": "0.25"},
    run=run,
)
