"""What the calculations of weirs, gates and flumes share."""

from dataclasses import replace

from solver.structures.rating import ControlStructure, Rating
from tutor.calculator.declaration import Result, Values
from tutor.calculator.working import Sheet
from tutor.figures.model import Axis, Figure, Item, Mark
from tutor.topics.common import shared_inputs
from tutor.topics.structures.weirs.drawings import rating_curve

DISCHARGE = replace(shared_inputs.DISCHARGE, required=False)
FORMULA = Result("formula", "Formula")
SUBMERGENCE = (
    Result("submerged", "Submerged"),
    Result("free_discharge", "Free discharge", "discharge"),
)


def rating_of(structure: ControlStructure, values: Values, tailwater: float) -> Rating:
    """Return the flow for whichever was given, the head or the discharge."""
    known = shared_inputs.one_of(values, "head", "discharge")
    solve = structure.at_head if known == "head" else structure.at_discharge
    return solve(values[known], tailwater, values["gravity"])


def results_of(rating: Rating) -> dict[str, object]:
    """Return the results that every weir, gate and flume has."""
    return {
        "discharge": rating.discharge,
        "submerged": rating.submerged,
        "free_discharge": rating.free_discharge,
        "formula": rating.formula,
    }


def hidden_results(rating: Rating, values: Values) -> list[str]:
    """Return the names of the results that only repeat an input, or do not apply to this flow."""
    hidden = list(values.given)
    if not any(name.startswith("tailwater") for name in values.given):
        hidden.append("submerged")
    if not rating.submerged:
        hidden.append("free_discharge")
    return hidden


def conclude_submergence(sheet: Sheet, rating: Rating, depends_on: str, why: str) -> None:
    """Declare the decision between free and submerged flow."""
    word = "yes" if rating.submerged else "no"
    what = "Is the flow submerged?"
    sheet.conclude("submerged", word, ("yes", "no"), depends_on, what=what, why=why)


def rating_figure(
    structure: ControlStructure, rating: Rating, symbol: str, gravity: float
) -> Figure:
    """Draw the rating curve through a flow, and also the free-flow curve if it is submerged."""
    top = 1.4 * rating.head
    label = "submerged" if rating.submerged else ""
    items: list[Item] = [
        rating_curve(structure, top, rating.tailwater, "water", label, gravity=gravity),
        Mark("point", rating.discharge, rating.head, symbol),
    ]
    if rating.submerged:
        items.append(rating_curve(structure, top, 0.0, "second", "free", gravity=gravity))
    return Figure("Rating curve", Axis("Q", "discharge", 0), Axis(symbol, low=0), items)
