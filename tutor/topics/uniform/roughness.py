"""One Manning n for a perimeter of several materials."""

from collections.abc import Sequence
from dataclasses import asdict

from solver.uniform.composite_roughness import equivalent_roughness
from tutor.calculator.declaration import Calculation, Outcome, Result, Values
from tutor.calculator.inputs import QuantityList
from tutor.calculator.tables import Cell, Table
from tutor.calculator.working import Sheet
from tutor.figures.model import Axis, Figure, Item, Rule
from tutor.topics.basics.drawings import stairs
from tutor.topics.uniform.sketches import roughness_sketch

_RULES = (
    ("Horton", "every part flows at the mean velocity", "(S1/P)^(2/3)"),
    ("Pavlovskii", "the parts' resisting forces add up to the whole", "sqrt(S2/P)"),
    ("Lotter", "the parts' discharges add up to the whole", "P/S3"),
)
_MAX_PARTS = 20
"""More parts than this are not summed by hand."""


def _ask_for_sums(
    sheet: Sheet,
    perimeters: Sequence[float],
    manning: Sequence[float],
    areas: Sequence[float] | None,
    sums: Sequence[float],
) -> None:
    """Students number the parts in any order, and join those that are alike."""
    if not sheet.record or len(perimeters) > _MAX_PARTS:
        return
    numbers = range(1, len(perimeters) + 1)
    subscripts = (*map(str, numbers), "b", "w", "s", "bed", "wall", "side")
    for stem, values, kind, noun in (
        ("P", perimeters, "length", "wetted perimeter"),
        ("n", manning, "number", "Manning n"),
        ("A", areas or (), "area", "area"),
    ):
        names = " ".join(stem + each for each in subscripts)
        for i, value in enumerate(values, 1):
            entry = sheet.record.add(f"{stem}p{i}", value, kind, "given")
            entry.annotate({"what": f"the {noun} of part {i}", "perhaps": names})

    def total(term: str) -> str:
        return " + ".join(term.format(i=i) for i in numbers)

    why = "The parts make up the whole."
    sheet.ask("P", sum(perimeters), "length", total("Pp{i}"), why=why)
    lotter = "Pp{i}/np{i}"
    if areas:
        sheet.ask("A", sum(areas), "area", total("Ap{i}"), why=why)
        why = "The hydraulic radius is the whole area over the whole wetted perimeter."
        sheet.ask("R", sum(areas) / sum(perimeters), "length", "A/P", why=why)
        lotter = "Pp{i}*(Ap{i}/(Pp{i}*R))^(5/3)/np{i}"
    terms = ("Pp{i}*np{i}^1.5", "Pp{i}*np{i}^2", lotter)
    for number, (term, value, rule) in enumerate(zip(terms, sums, _RULES, strict=True), 1):
        what = f"the sum over the parts in {rule[0]}'s rule"
        why = f"Apply Manning's equation to each part, and assume that {rule[1]}."
        sheet.ask(f"S{number}", value, "length", total(term), what=what, why=why)


def run(values: Values) -> Outcome:
    perimeters, manning = values.need("perimeters", tuple), values.need("manning", tuple)
    areas = values.get("areas", tuple)
    found = equivalent_roughness(perimeters, manning, areas)
    total_perimeter = sum(perimeters)
    # Each part's R over the whole's, to the power 5/3.
    weights = [
        (area / length * total_perimeter / sum(areas or perimeters)) ** (5 / 3)
        for length, area in zip(perimeters, areas or perimeters, strict=True)
    ]
    terms = [
        (p * n**1.5, p * n**2, p * w / n)
        for p, n, w in zip(perimeters, manning, weights, strict=True)
    ]
    sums = [sum(column) for column in zip(*terms, strict=True)]

    def table() -> Table:
        rows: list[tuple[Cell, ...]] = [
            (str(i + 1), perimeters[i], manning[i], *row) for i, row in enumerate(terms)
        ]
        columns = [
            ("part", "part", None),
            ("perimeter", "Pi", "length"),
            ("manning", "ni", "number"),
            ("horton", "Pi·ni^1.5", "length"),
            ("pavlovskii", "Pi·ni²", "length"),
            ("lotter", "Pi·(Ri/R)^(5/3)/ni" if areas else "Pi/ni", "length"),
        ]
        return Table.from_rows(
            "parts", "Parts", columns, [*rows, ("all", total_perimeter, None, *sums)]
        )

    def weighted_mean() -> float:
        return float(sum(p * n for p, n in zip(perimeters, manning, strict=True)) / total_perimeter)

    def working(sheet: Sheet) -> None:
        sheet.heading("The sums")
        sheet.table(table())
        _ask_for_sums(sheet, perimeters, manning, areas, sums)
        for symbol, value in zip(("P", "S1", "S2", "S3"), (total_perimeter, *sums), strict=True):
            sheet.know(symbol, value, "length", figures=5)
        sheet.heading("The three rules, with those sums as S1, S2 and S3")
        for author, assumption, formula in _RULES:
            symbol = f"n{author[0]}"
            sheet.say(f"{author}: {assumption}.")
            sheet.let(symbol, getattr(found, author.lower()), "number", formula)
            sheet.describe(
                symbol,
                what=f"the equivalent n by {author}'s rule",
                why=f"{author} assumes that {assumption}.",
                also=f"{author.lower()} n ne neq nc n{author}",
            )
            says = "That weights n itself by the perimeter, which none of the three rules does."
            sheet.mistake(symbol, weighted_mean, says)

    items: list[Item] = [
        stairs("water", perimeters, manning),
        Rule("normal", "y", found.horton, "Horton"),
        Rule("critical", "y", found.lotter, "Lotter"),
    ]
    symbol, answer = ("nL", found.lotter) if areas else ("nH", found.horton)
    advice = "Horton's suits a simple section, and Lotter's a compound one"
    return Outcome(
        results=asdict(found),
        working=working,
        figures=lambda: [Figure("Roughness", Axis("perimeter"), Axis("n", "number"), items)],
        sketch=lambda: roughness_sketch(perimeters, manning, (symbol, answer, "number")),
        tables=lambda: [table()],
        answer=["lotter" if areas else "horton"],
        notes=[advice + ("." if areas else ", for which give --areas.")],
    )


CALCULATION = Calculation(
    name="roughness",
    summary="One Manning n for a perimeter of mixed materials",
    description="Finds the equivalent (composite) Manning n by the rules of Horton, Pavlovskii "
    "and Lotter. Without areas, Lotter's takes every part to have the same hydraulic radius.",
    keywords="equivalent composite roughness Horton Einstein Pavlovskii Lotter lining mixed",
    inputs=(
        QuantityList(
            "perimeters", "Perimeters", "each part's wetted length", "", "P", required=True
        ),
        QuantityList(
            "manning", "Manning n", "each part's n", "-n", "n", required=True, kind="number"
        ),
        QuantityList(
            "areas", "Areas", "each part's area, for Lotter's rule", symbol="A", kind="area"
        ),
    ),
    results=(
        Result("horton", "Horton n", "number"),
        Result("pavlovskii", "Pavlovskii n", "number"),
        Result("lotter", "Lotter n", "number"),
    ),
    example={"perimeters": "2.7 4 2.7", "manning": "0.014 0.028 0.014"},
    run=run,
)
