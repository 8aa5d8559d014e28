"""The rate of rise of a reach."""

from solver.basics.continuity import ReachBalance, reach_balance
from solver.notices import Notice
from tutor.calculator.declaration import Calculation, Outcome, Result, Values
from tutor.calculator.inputs import Quantity
from tutor.calculator.record import TeachingNotes
from tutor.calculator.working import Sheet
from tutor.errors import InputError
from tutor.figures.model import Axis, Figure, Item, Mark, Series
from tutor.topics.basics.sketches import continuity_sketch


def run(values: Values) -> Outcome:
    given = values.numbers()
    missing = [name for name in ("rate", "inflow", "outflow") if name not in given]
    if len(missing) != 1:
        raise InputError("give exactly two of --inflow, --outflow and --rate")
    reach, length = reach_balance(**given), given["length"]
    terms = [term for name, term in _GAINS.items() if name in given]
    warnings: list[Notice | str] = list(reach.warnings)
    if any(abs(given.get(name, 0.0)) > _GREATEST_LIKELY_RATE for name in ("rate", "rainfall")):
        warnings.append(_TOO_FAST)

    def working(sheet: Sheet) -> None:
        sheet.heading("Continuity")
        sheet.say("What enters and does not leave is stored, as a rise of the surface B·L.")
        if terms:
            sheet.let("G", reach.gain, "discharge", " + ".join(terms), **_GAIN)
        plus, minus = (" + G", " - G") if terms else ("", "")
        if missing == ["rate"]:
            sheet.let("r", reach.rate, "rate", f"(I - O{plus})/(B*L)")
        elif missing == ["inflow"]:
            sheet.let("I", reach.inflow, "discharge", f"O + r*B*L{minus}")
        else:
            sheet.let("O", reach.outflow, "discharge", f"I - r*B*L{plus}")
        trend = "rises" if reach.rate > 0 else "falls"
        if reach.rate:
            sheet.say("The level {trend} at {rate:rate}.", trend=trend, rate=abs(reach.rate))
        _describe(sheet, reach, _SYMBOLS[missing[0]], plus, length, given["top_width"])

    items: list[Item] = [
        Series("water", [(0, reach.inflow), (length, reach.outflow)], "now"),
        Series("normal", [(0, reach.inflow), (length, reach.inflow + reach.gain)], "if steady"),
        Mark("point", 0, reach.inflow, "in"),
        Mark("point", length, reach.outflow, "out"),
    ]
    return Outcome(
        results={
            "rate": reach.rate,
            "inflow": reach.inflow,
            "outflow": reach.outflow,
            "storage_rate": reach.storage,
        },
        working=working,
        figures=lambda: [Figure("Along the reach", Axis("x"), Axis("Q", "discharge"), items)],
        sketch=lambda: continuity_sketch(reach, given),
        warnings=warnings,
        answer=missing,
    )


def _describe(
    sheet: Sheet, reach: ReachBalance, sought: str, plus: str, length: float, width: float
) -> None:
    """Tell the tutor the balance, and the other symbols and quantities that students use."""
    sheet.describe("I", what="the inflow", also="inflow Q1 Qin Qi Qu", perhaps="Q")
    sheet.describe("O", what="the outflow", also="outflow Q2 Qout Qo Qd", perhaps="Q")
    rates = "dydt dhdt dzdt"
    sheet.describe("r", what="the rate of rise of the surface", also=f"rate {rates}", perhaps="w v")
    sheet.describe("L", perhaps="dx")
    sheet.describe("B", perhaps="b")
    sheet.describe("q", what="the lateral inflow per unit length", perhaps="ql qL")
    why = "Water is conserved: what enters the reach and does not leave it raises the surface."
    sheet.balance(sought, f"I - O{plus} = r*B*L", why)
    what = "the area of the surface"
    sheet.define("As", width * length, "area", "B*L", what=what, perhaps="A")
    what, names = "the rate at which water is stored", "storage_rate dSdt dVdt"
    sheet.define("storage", reach.storage, "discharge", "r*B*L", what=what, also=names)
    change = reach.outflow - reach.inflow
    sheet.define("dQ", change, "discharge", "O - I", what="the outflow less the inflow")
    what = "the change of discharge per unit length"
    sheet.define("gradient", change / length, "unit_discharge", "dQ/L", what=what, also="dQdx")
    what = "the rate at which the flow area grows"
    sheet.define("dAdt", reach.rate * width, "unit_discharge", "r*B", what=what)
    what = "the rise of the surface in an hour"
    sheet.define("hourly", 3600 * reach.rate, "length", "3600*r", what=what, perhaps="dy dh")


_SYMBOLS = {"rate": "r", "inflow": "I", "outflow": "O"}
_GAIN: TeachingNotes = {
    "what": "the inflow along the reach",
    "why": "Lateral inflow enters along the whole length, and rain over the whole surface.",
    "perhaps": "QL Ql Qlat",
}
_GREATEST_LIKELY_RATE = 10 / 3600
_TOO_FAST = "no river rises so fast: a bare rate is per second, so add its unit, as in 0.2m/h"
_GAINS = {"lateral_inflow": "q*L", "rainfall": "i*B*L"}


def _signed(name: str, label: str, help_text: str, symbol: str, kind: str) -> Quantity:
    return Quantity(name, label, help_text, symbol=symbol, kind=kind, sign="any")


CALCULATION = Calculation(
    name="continuity",
    summary="How fast a reach rises, or the flow at one end",
    description="Balances the water in a reach at one instant, and finds whichever is left out: "
    "the rate of rise, the inflow or the outflow.",
    keywords="continuity rate of rise fall stage storage mass balance flood rain seepage",
    inputs=(
        _signed("inflow", "Inflow", "the discharge at the upstream end", "I", "discharge"),
        _signed("outflow", "Outflow", "the discharge at the downstream end", "O", "discharge"),
        _signed(
            "rate", "Rate of rise", "with its unit, as 0.2m/h; negative in a fall", "r", "rate"
        ),
        Quantity("length", "Length", "the length of the reach", symbol="L", required=True),
        Quantity("top_width", "Top width", "the width of the surface", symbol="B", required=True),
        _signed(
            "lateral_inflow",
            "Lateral inflow",
            "inflow per unit length; negative for seepage",
            "q",
            "unit_discharge",
        ),
        _signed("rainfall", "Rainfall", "rain on the water, as 20mm/h", "i", "rate"),
    ),
    results=(
        Result("rate", "Rate of rise", "rate"),
        Result("inflow", "Inflow", "discharge"),
        Result("outflow", "Outflow", "discharge"),
        Result("storage_rate", "Into storage", "discharge"),
    ),
    example={"inflow": "340", "outflow": "280", "length": "6km", "top_width": "120"},
    run=run,
)
