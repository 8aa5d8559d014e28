"""Superelevation of the water surface in a bend."""

from collections.abc import Callable
from dataclasses import replace

from solver.sections.section import Section
from solver.supercritical.bends import BendSurface, Vortex, bend_surface
from tutor.calculator.declaration import Calculation, Outcome, Result, Values
from tutor.calculator.inputs import Choice, Quantity
from tutor.calculator.working import Sheet
from tutor.figures.model import Axis, Figure, Item, Rule
from tutor.topics.common import shared_inputs, shared_working
from tutor.topics.common.states import define_state
from tutor.topics.supercritical.chute_drawings import bend_water
from tutor.topics.supercritical.chute_sketches import bend_sketch

_METHODS = {"forced": "forced vortex (Jain 10-29)", "free": "free vortex (Jain problem 10-14)"}


def run(values: Values) -> Outcome:
    section, depth = shared_inputs.section_of(values), values["depth"]
    vortex: Vortex = "free" if values.need("vortex", str) == "free" else "forced"
    bend = bend_surface(
        section, values["discharge"], depth, values["radius"], vortex, values["gravity"]
    )
    forced, free = replace(bend, vortex="forced"), replace(bend, vortex="free")
    notes = []
    if bend.flow.froude > 1 and section.rectangular:
        notes.append("For the cross waves, use chute-bend.")
    return Outcome(
        results={
            "superelevation": bend.superelevation,
            "forced_superelevation": forced.superelevation,
            "free_superelevation": free.superelevation,
            "outer_depth": depth + bend.outer_rise,
            "inner_depth": depth - bend.inner_fall,
            "velocity": bend.flow.velocity,
            "froude": bend.flow.froude,
            "method": _METHODS[vortex],
        },
        working=lambda sheet: _working(sheet, section, values["discharge"], bend),
        sketch=lambda: bend_sketch(section, bend, values["radius"]),
        figures=lambda: [_figure(forced, free)],
        warnings=bend.warnings,
        hidden=[f"{vortex}_superelevation"],
        notes=notes,
    )


def _working(sheet: Sheet, section: Section, discharge: float, bend: BendSurface) -> None:
    flow = bend.flow
    sheet.describe("R", what="the radius of the bend", also="rc Rc", perhaps="r rm")
    sheet.heading("The flow in the straight channel")
    shared_working.write_geometry(sheet, section, flow.depth, "AB")
    sheet.let("V", flow.velocity, "velocity", "Q/A")
    sheet.heading(f"A {bend.vortex} vortex")
    if bend.vortex == "forced":
        sheet.say("The velocity is V·r/R, and the surface rises outwards at v²/(g·r).")
        why = "The surface slopes across the bend to supply the centripetal acceleration, V²/R."
        sheet.let("dy", bend.superelevation, "length", "V^2*B/(g*R)", why=why)
        _write_radii(sheet.define, bend)
        rise = "dy/2*(1 + B/(6*R))"
    else:
        sheet.say(
            "The velocity is C/r, with a mean of V, and every streamline has the same energy."
        )
        _write_radii(sheet.let, bend)
        sheet.let(
            "C",
            bend.circulation,
            "unit_discharge",
            "V*B/ln((R + B/2)/(R - B/2))",
            what="the constant of the free vortex, v·r",
            why="The mean of C/r across the surface is the mean velocity.",
            perhaps="K k",
        )
        why = "Every streamline has the same energy, so the surface rises as the velocity falls."
        sheet.let("dy", bend.superelevation, "length", "C^2*R*B/(g*ri^2*ro^2)", why=why)
        rise = "dy*ri/(2*R)"
    sheet.describe("dy", what="the superelevation of the outer edge above the inner", also="dh")
    sheet.heading("The edges, above the lowest point of the bed")
    why = "The mean level across the bend is that of the straight channel."
    sheet.say(why)
    outer, inner = flow.depth + bend.outer_rise, flow.depth - bend.inner_fall
    sheet.let("yo", outer, "length", f"y + {rise}", what="the depth at the outer edge", why=why)
    sheet.describe("yo", also="youter yout youtside", perhaps="y2 ymax")
    why = "The inner edge lies below the outer by the superelevation."
    sheet.let("yi", inner, "length", "yo - dy", what="the depth at the inner edge", why=why)
    sheet.describe("yi", also="yinner yin yinside", perhaps="y1 ymin")
    _define_other_routes(sheet, bend)
    # This comes last because R then also stands for the hydraulic radius.
    define_state(sheet, section, discharge, flow.depth, bend.gravity, "", "in the straight channel")


def _write_radii(write: Callable[..., None], bend: BendSurface) -> None:
    why = "Each edge lies half of the top width from the middle of the surface."
    for symbol, edge, radius, formula, perhaps in (
        ("ri", "inner", bend.inner_radius, "R - B/2", "r1 Ri R1"),
        ("ro", "outer", bend.outer_radius, "R + B/2", "r2 Ro R2"),
    ):
        what = f"the radius of the {edge} edge"
        write(symbol, radius, "length", formula, what=what, why=why, perhaps=perhaps)


def _define_other_routes(sheet: Sheet, bend: BendSurface) -> None:
    """Define the other things that books call the superelevation, and the depths that follow."""
    forced, free = replace(bend, vortex="forced"), replace(bend, vortex="free")
    if bend.vortex == "free":
        what = "the superelevation of a forced vortex"
        sheet.define(
            "dyforced", forced.superelevation, "length", "V^2*B/(g*R)", what=what, also="dy"
        )
    else:
        what, formula = "the superelevation of a free vortex", "(V*B/ln(ro/ri))^2*R*B/(g*ri^2*ro^2)"
        sheet.define("dyfree", free.superelevation, "length", formula, what=what, also="dy")
    what = "the rise of the outer edge above the mean level"
    sheet.define("rise", bend.superelevation / 2, "length", "dy/2", what=what, perhaps="dy dh")
    sheet.define(
        "yabove",
        bend.flow.depth + bend.superelevation,
        "length",
        "y + dy",
        what="the depth at the outer edge, if the depth given is that at the inner edge",
        perhaps="yo youter yout youtside y2",
    )


def _figure(forced: BendSurface, free: BendSurface) -> Figure:
    items: list[Item] = [
        Rule("guide", "y", 0),
        bend_water("water", forced, "forced"),
        bend_water("second", free, "free"),
    ]
    return Figure("Across the bend", Axis("outwards"), Axis("rise"), items)


CALCULATION = Calculation(
    name="bend",
    summary="Superelevation of the water surface in a bend",
    description="Finds the superelevation, the height of the outer edge of the water above the "
    "inner, in any section. The two edges are given above the lowest point of the bed. For "
    "supercritical flow between vertical walls, use chute-bend.",
    keywords="bend curve superelevation forced free vortex freeboard river meander",
    inputs=(
        replace(shared_inputs.DISCHARGE, help="the discharge"),
        *(item for item in shared_inputs.SECTION if item.name != "wide"),
        replace(shared_inputs.DEPTH, help="the depth in the straight channel", required=True),
        Quantity("radius", "Radius", "the radius to the middle of the surface", "", "R", True),
        Choice(
            "vortex",
            "Vortex",
            "forced if the velocity is greatest on the outside, or free if on the inside",
            options=("forced", "free"),
            default="forced",
        ),
        shared_inputs.GRAVITY,
    ),
    results=(
        Result("superelevation", "Superelevation", "length"),
        Result("forced_superelevation", "By forced vortex", "length"),
        Result("free_superelevation", "By free vortex", "length"),
        Result("outer_depth", "Outer edge", "length"),
        Result("inner_depth", "Inner edge", "length"),
        Result("velocity", "Velocity", "velocity"),
        Result("froude", "Froude number", "number"),
        Result("method", "Method"),
    ),
    example={"discharge": "40", "width": "6", "side_slope": "1.5", "depth": "2", "radius": "25"},
    run=run,
)
