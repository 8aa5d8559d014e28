"""The table of stations by which a student finds the control of a transition."""

from collections.abc import Sequence

from solver.energy.frictionless import FrictionlessPoint
from solver.numerics.roots import Function
from tutor.calculator.working import Sheet

_MAX_ROWS = 25
_HEADINGS = ("x", "z", "b", "yc", "z + Ec", "y")
_STEMS = ("xs", "zs", "bs", "ycs", "Hs", "ys")


def geometry_formulas(sheet: Sheet, x: str) -> tuple[str, str]:
    """Return the formulas for the bed level and the width at x, or none if a file gives them."""
    record = sheet.record
    if not record or not record.has("L"):
        return "", ""
    terms = {"dz": f"dz*{x}/L", "hump": f"4*hump*{x}/L*(1 - {x}/L)"}
    bed = " + ".join(term for symbol, term in terms.items() if record.has(symbol))
    return bed, f"b1 + (b2 - b1)*{x}/L" if record.has("b2") else "b1"


def balance_control(sheet: Sheet) -> None:
    """Declare the condition at a control that lies between the ends of a described transition."""
    record = sheet.record
    if not record or not record.has("L") or not record.has("hump"):
        return
    bed_slope = "4*hump/L*(1 - 2*x/L)" + (" + dz/L" if record.has("dz") else "")
    if record.has("b2"):
        sheet.balance("x", f"{bed_slope} = Q^2*yc/(g*Ac^3)*(b2 - b1)/L")
    else:
        sheet.balance("x", f"8*hump*x/L = 4*hump{' + dz' if record.has('dz') else ''}")


def define_stations(
    sheet: Sheet,
    points: Sequence[FrictionlessPoint],
    width: Function,
    side_slope: float,
    control: FrictionlessPoint,
) -> None:
    """Define each station's row. Students number the rows from 0 or 1, or not at all."""
    if not sheet.record or len(points) > _MAX_ROWS:
        return
    rows = []
    for i, point in enumerate(points):
        x, z, b, yc, head, y = row = [f"{stem}{i}" for stem in _STEMS]
        rows.append(row)
        _define_geometry(sheet, row, point, width(point.x))
        area = f"({b} + z*{{y}})*{{y}}" if side_slope else f"{b}*{{y}}"
        critical = point.critical_depth
        if side_slope:
            sheet.define(yc, critical, "length")
            sheet.record.latest(yc).same_as = ""
            sheet.balance(yc, f"Q^2*({b} + 2*z*{yc})/g = ({area.format(y=yc)})^3")
            least = f"{yc} + {area.format(y=yc)}/(2*({b} + 2*z*{yc}))"
        else:
            sheet.define(yc, critical, "length", f"((Q/{b})^2/g)^(1/3)")
            least = f"3/2*{yc}"
        sheet.define(f"Ecs{i}", point.least_head - point.bed, "length", least)
        sheet.define(head, point.least_head, "length", f"{z} + Ecs{i}")
        sheet.define(y, point.flow.depth, "length")
        if point is not control:
            sheet.record.latest(y).same_as = ""
            sheet.balance(y, f"{y} + Q^2/(2*g*({area.format(y=y)})^2) = H - {z}")
        sheet.describe(x, perhaps=f"x{i} x{i + 1}")
        for symbol, noun, stems in (
            (x, "distance", ""),
            (z, "bed level", "z dz"),
            (b, "width", "b B"),
            (yc, "critical depth", "yc"),
            (f"Ecs{i}", "least specific energy", "Ec Emin"),
            (head, "least total head", "H Hc Hmin"),
            (y, "depth", "y"),
        ):
            names = [stem + each for stem in stems.split() for each in ("", str(i), str(i + 1))]
            sheet.describe(symbol, what=f"the {noun} in row {i + 1}", perhaps=" ".join(names))
    sheet.hand_table("The stations", _HEADINGS, rows)


def _define_geometry(sheet: Sheet, row: list[str], point: FrictionlessPoint, width: float) -> None:
    assert sheet.record
    x, z, b = row[:3]
    sheet.record.add(x, point.x, "length", "given")
    values = (point.bed, width)
    for symbol, value, formula in zip((z, b), values, geometry_formulas(sheet, x), strict=True):
        if formula:
            sheet.define(symbol, value, "length", formula, floor=0.002)
        else:
            sheet.record.add(symbol, value, "length", "given")
