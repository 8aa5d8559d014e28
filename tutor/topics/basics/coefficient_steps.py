"""The steps by which a student finds α and β from measured velocities."""

from collections.abc import Sequence

from solver.basics.velocity import BED_EXPONENT, MeasuredCoefficients
from tutor.calculator.working import Sheet

_MAX_READINGS = 24
"""More readings than this are not summed by hand."""

_SPREADS = {"V": 0.03, "beta": 0.02, "alpha": 0.05}
"""How far the sums by the midpoint or the trapezoidal rule may be from our exact means."""


def describe_coefficients(sheet: Sheet) -> None:
    """Give α and β their definitions."""
    sheet.describe(
        "alpha",
        why="The flux of kinetic energy goes as u³, so α is the mean of u³ over the flow, divided "
        "by the cube of the mean velocity.",
        also="energy_coefficient",
    )
    sheet.describe(
        "beta",
        why="The flux of momentum goes as u², so β is the mean of u² over the flow, divided by the "
        "square of the mean velocity.",
        also="momentum_coefficient",
    )
    if sheet.record:
        alpha, beta = (float(sheet.record.latest(each).value) for each in ("alpha", "beta"))
        sheet.mistake("alpha", lambda: beta, "That is β, from the squares: α needs the cubes.")
        sheet.mistake("beta", lambda: alpha, "That is α, from the cubes: β needs the squares.")


def ask_by_area(sheet: Sheet, found: MeasuredCoefficients) -> None:
    """Ask for the sums over the parts of a section."""
    if not sheet.record or len(found.strips) > _MAX_READINGS:
        return
    numbers = range(1, len(found.strips) + 1)
    for i, part in zip(numbers, found.strips, strict=True):
        _give(sheet, f"A{i}", part.size, "area", f"the area of part {i}", f"a{i} dA{i}")
        _give(sheet, f"u{i}", part.velocity, "velocity", f"the velocity in part {i}", f"V{i}")
        flow, what = part.size * part.velocity, f"the discharge in part {i}"
        sheet.define(f"Q{i}", flow, "discharge", f"u{i}*A{i}", what=what, perhaps=f"q{i} dQ{i}")
    whole = found.whole
    why = "The parts make up the whole section."
    sheet.ask("A", whole.size, "area", " + ".join(f"A{i}" for i in numbers), why=why)
    flows = " + ".join(f"u{i}*A{i}" for i in numbers)
    why = "The discharge is the sum of each part's velocity times its area."
    sheet.ask("Q", whole.size * whole.velocity, "discharge", flows, why=why)
    _ask_mean_velocity(sheet, found, "Q/A")
    for symbol, power, value in _coefficients(found):
        terms = " + ".join(f"u{i}^{power}*A{i}" for i in numbers)
        sheet.ask(symbol, value, "number", f"({terms})/(V^{power}*A)")


def ask_by_height(
    sheet: Sheet, found: MeasuredCoefficients, heights: Sequence[float], velocities: Sequence[float]
) -> None:
    """Ask for the sums over the layers between the readings of a vertical."""
    if not sheet.record or len(heights) > _MAX_READINGS:
        return
    for i, (height, velocity) in enumerate(sorted(zip(heights, velocities, strict=True)), 1):
        neighbours = range(max(i - 1, 0), i + 2)
        names = " ".join(f"{stem}{j}" for stem in "hyz" for j in neighbours)
        _give(sheet, f"h{i}", height, "length", f"the height of reading {i} from the bed", names)
        names = " ".join(f"u{j}" for j in neighbours)
        _give(sheet, f"u{i}", velocity, "velocity", f"reading {i} from the bed", names)
    whole = found.whole
    _give(sheet, "y", whole.size, "length", "the depth", "")
    layers = _layers(min(heights), max(heights), len(heights), whole.size)
    if len(layers) != len(found.strips):
        return
    for i, ((thickness, means), strip) in enumerate(zip(layers, found.strips, strict=True), 1):
        what = f"the thickness of layer {i} from the bed"
        sheet.define(f"dy{i}", strip.size, "length", thickness, what=what, perhaps="dy")
        what = f"the mean velocity in layer {i} from the bed"
        sheet.define(f"um{i}", strip.velocity, "velocity", means[0], what=what, perhaps=f"u{i}")

    def total(power: int) -> str:
        return " + ".join(f"{thickness}*{means[power - 1]}" for thickness, means in layers)

    why = "Each layer carries its thickness times its mean velocity."
    flow = whole.size * whole.velocity
    sheet.ask("q", flow, "unit_discharge", total(1), why=why, spread=_SPREADS["V"], perhaps="Q")
    _ask_mean_velocity(sheet, found, "q/y")
    sheet.describe("V", spread=_SPREADS["V"])
    for symbol, power, value in _coefficients(found):
        formula = f"({total(power)})/(V^{power}*y)"
        sheet.ask(symbol, value, "number", formula, spread=_SPREADS[symbol])


def _layers(
    lowest: float, highest: float, count: int, depth: float
) -> list[tuple[str, Sequence[str]]]:
    """Return the formulas for each layer's thickness, and for its means of u, u² and u³."""
    layers: list[tuple[str, Sequence[str]]] = []
    if lowest > 0:
        root = round(1 / BED_EXPONENT)
        powers = ("u1", "u1^2", "u1^3")
        layers.append(("h1", [f"{u}*{root}/{root + k}" for k, u in enumerate(powers, 1)]))
    for i in range(1, count):
        a, b = f"u{i}", f"u{i + 1}"
        means = f"({a} + {b})/2", f"({a}^2 + {a}*{b} + {b}^2)/3", f"({a} + {b})*({a}^2 + {b}^2)/4"
        layers.append((f"(h{i + 1} - h{i})", means))
    if depth > highest:
        layers.append((f"(y - h{count})", (f"u{count}", f"u{count}^2", f"u{count}^3")))
    return layers


def _ask_mean_velocity(sheet: Sheet, found: MeasuredCoefficients, formula: str) -> None:
    why = "The mean velocity is the one velocity that would carry the same discharge."
    names = "Vm Vavg Vmean Vbar um ubar"
    sheet.ask(
        "V", found.whole.velocity, "velocity", formula, why=why, also="velocity", perhaps=names
    )


def _coefficients(found: MeasuredCoefficients) -> tuple[tuple[str, int, float], ...]:
    return ("beta", 2, found.momentum_coefficient), ("alpha", 3, found.energy_coefficient)


def _give(sheet: Sheet, symbol: str, value: float, kind: str, what: str, perhaps: str) -> None:
    assert sheet.record
    sheet.record.add(symbol, value, kind, "given").annotate({"what": what, "perhaps": perhaps})
