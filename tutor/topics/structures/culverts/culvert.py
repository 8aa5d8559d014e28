"""A box or pipe culvert."""

from dataclasses import dataclass, replace
from functools import cache

from solver.structures.culverts.barrel import Culvert
from solver.structures.culverts.culvert import (
    CulvertFlow,
    culvert_discharge,
    culvert_headwater,
    culvert_rating,
    performance_curve,
)
from solver.structures.culverts.flow_types import CulvertCoefficients
from solver.structures.culverts.inlets import INLETS
from tutor.calculator.declaration import Calculation, Outcome, Result, Values
from tutor.calculator.inputs import Choice, Quantity
from tutor.calculator.tables import Cell, Table
from tutor.calculator.working import Sheet
from tutor.errors import InputError
from tutor.topics.common import shared_inputs
from tutor.topics.structures.culverts.culvert_sketch import culvert_sketch
from tutor.topics.structures.culverts.culvert_working import write_culvert
from tutor.topics.structures.culverts.drawings import culvert_figure, performance_figure
from tutor.units.text import listed

_FRACTIONS = [i / 10 for i in range(1, 16)]
"""The fractions of the discharge at which the performance curve is computed."""

_HDS_5 = "FHWA HDS-5, as HY-8 applies it"
_SIX_TYPES = "USGS flow types (Bodhaine)"


@dataclass(frozen=True)
class _LongChoice(Choice):
    """A choice with too many options to stand beside its flag."""

    @property
    def metavar(self) -> str:
        return "NAME"


def _culvert(values: Values) -> Culvert:
    box = shared_inputs.one_of(values, "diameter", "width") == "width"
    if box != ("height" in values.given):
        raise InputError("give --width and --height for a box, or --diameter alone for a pipe")
    height = values["height" if box else "diameter"]
    friction = shared_inputs.friction_of(values)
    return Culvert(values["length"], values["slope"], friction, height, values.get("width", float))


def _entrance(values: Values) -> str | CulvertCoefficients:
    orifice = values.get("orifice_coefficient", float)
    if shared_inputs.one_of(values, "inlet", "coefficient") == "coefficient":
        return CulvertCoefficients(values["coefficient"], orifice)
    if orifice:
        raise InputError("--orifice-coefficient goes with --coefficient, not with --inlet")
    return values.need("inlet", str)


def _curve_table(curve: tuple[CulvertFlow, ...], height: float) -> Table:
    headings = [
        ("discharge", "Q", "discharge"),
        ("headwater", "H", "length"),
        ("headwater_ratio", "H/D", "number"),
        ("outlet_velocity", "V out", "velocity"),
        ("control", "control", None),
    ]
    rows: list[list[Cell]] = [
        [f.discharge, f.headwater, f.headwater / height, f.outlet_velocity, f.control]
        for f in curve
    ]
    if curve[0].flow_type:
        headings.append(("flow_type", "type", None))
        rows = [[*row, str(flow.flow_type)] for row, flow in zip(rows, curve, strict=True)]
    return Table.from_rows("performance", "Performance curve", headings, rows)


def run(values: Values) -> Outcome:
    culvert, entrance = _culvert(values), _entrance(values)
    tailwater, gravity = values["tailwater"], values["gravity"]
    given = shared_inputs.one_of(values, "discharge", "headwater")
    solve = culvert_headwater if given == "discharge" else culvert_discharge
    flow = solve(culvert, entrance, values[given], tailwater, gravity)

    @cache
    def curve() -> tuple[CulvertFlow, ...]:
        others = [fraction * flow.discharge for fraction in _FRACTIONS if fraction != 1]
        usable = [discharge for discharge in others if 1e-12 < discharge < 1e12]
        flows = (flow, *performance_curve(culvert, entrance, usable, tailwater, gravity))
        return tuple(sorted(flows, key=lambda point: point.discharge))

    def working(sheet: Sheet) -> None:
        rating = culvert_rating(culvert, entrance, tailwater, gravity)
        write_culvert(sheet, rating, flow, by_trial=given == "headwater")
        sheet.heading("The performance curve, with the same tailwater")
        sheet.table(_curve_table(curve(), culvert.height))

    return Outcome(
        results={
            "headwater": flow.headwater,
            "discharge": flow.discharge,
            "headwater_ratio": flow.headwater / culvert.height,
            "control": flow.control,
            "flow_type": flow.flow_type,
            "formula": flow.formula,
            "outlet_depth": flow.outlet_depth,
            "outlet_velocity": flow.outlet_velocity,
            "critical_depth": flow.critical_depth,
            "inlet_control_headwater": flow.inlet_control_headwater,
            "outlet_control_headwater": flow.outlet_control_headwater,
            "profile": flow.profile,
            "jump_station": flow.jump_station,
            "convention": _HDS_5 if isinstance(entrance, str) else _SIX_TYPES,
        },
        working=working,
        sketch=lambda: culvert_sketch(culvert, flow, tailwater),
        figures=lambda: [
            culvert_figure(culvert, flow, tailwater),
            performance_figure(culvert, curve(), flow),
        ],
        tables=lambda: [_curve_table(curve(), culvert.height)],
        warnings=flow.warnings,
        answer=["headwater" if given == "discharge" else "discharge"],
        hidden=[given],
    )


CALCULATION = Calculation(
    name="culvert",
    summary="A box or pipe culvert: headwater or discharge",
    description="Finds the headwater for a discharge, or the discharge for a headwater, in one "
    "barrel with no approach velocity. With --inlet it compares inlet and outlet control, as "
    "FHWA's HY-8 applies HDS-5. With --coefficient it finds which of the six USGS flow types "
    "holds. --csv writes the performance curve.",
    keywords="culvert box pipe headwater inlet outlet control HDS-5 HY-8 Bodhaine flow type "
    "performance curve road crossing",
    inputs=(
        replace(shared_inputs.DISCHARGE, help="the discharge through one barrel", required=False),
        Quantity(
            "headwater", "Headwater", "the upstream depth above the inlet's invert", symbol="H"
        ),
        Quantity("diameter", "Diameter", "the diameter of a pipe", "-D", "D"),
        Quantity("width", "Box width", "the span of a box", "-b", "b"),
        Quantity("height", "Box height", "the rise of a box", symbol="D"),
        Quantity("length", "Length", "the length of the barrel", symbol="L", required=True),
        shared_inputs.SLOPE,
        *shared_inputs.FRICTION,
        Quantity(
            "tailwater",
            "Tailwater",
            "the depth downstream, above the outlet's invert",
            symbol="TW",
            sign="non-negative",
            default=0.0,
        ),
        _LongChoice("inlet", "Inlet", f"HDS-5's inlet: {listed(INLETS)}", options=tuple(INLETS)),
        Quantity(
            "coefficient",
            "Coefficient",
            "the discharge coefficient of flow types 1 to 4 and 6",
            symbol="Cd",
            kind="number",
        ),
        Quantity(
            "orifice_coefficient",
            "Type 5 coeff.",
            "the discharge coefficient of type 5, if the inlet is not square-edged",
            symbol="C5",
            kind="number",
        ),
        shared_inputs.GRAVITY,
    ),
    results=(
        Result("headwater", "Headwater", "length"),
        Result("discharge", "Discharge", "discharge"),
        Result("headwater_ratio", "H/D", "number"),
        Result("control", "Control"),
        Result("flow_type", "Flow type"),
        Result("outlet_depth", "Outlet depth", "length"),
        Result("outlet_velocity", "Outlet velocity", "velocity"),
        Result("critical_depth", kind="length"),
        Result("formula", "Formula"),
        Result("inlet_control_headwater", "H, inlet control", "length"),
        Result("outlet_control_headwater", "H, outlet control", "length"),
        Result("profile", "Profile"),
        Result("jump_station", "Inlet to jump", "length"),
        Result("convention", "Convention"),
    ),
    example={
        "discharge": "3",
        "diameter": "1.2",
        "length": "30",
        "slope": "0.01",
        "manning": "0.013",
        "inlet": "concrete-square-edge",
    },
    run=run,
)
