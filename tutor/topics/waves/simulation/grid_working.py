"""The part of a simulation that can be worked by hand: its grid and its first time step."""

from solver.waves.relations import WaveRelations
from solver.waves.simulation.model import Simulation
from solver.waves.states import Water
from tutor.calculator.working import Sheet
from tutor.topics.common import shared_working
from tutor.topics.waves.states import define_zone

_COURANT = "By the Courant condition, no wave may cross more than one cell in a time step."


def write_grid(sheet: Sheet, flow: Simulation, relations: WaveRelations) -> None:
    """Write the length of a cell, the fastest initial wave, and the time step that it allows."""
    first, cell = flow.frames[0], flow.reach.length / (len(flow.places) - 2)
    sheet.heading("The grid")
    why = "The channel is divided into equal cells."
    sheet.let("dx", cell, "length", "L/N", what="the length of a cell", why=why)
    sheet.aim_for("dx")
    waters = map(Water, first.depths, first.velocities)
    water = max(waters, key=lambda each: abs(each.velocity) + relations.celerity(each.depth))
    if water.depth:
        sheet.say("The Courant number may not exceed 0.9. At the start, waves are fastest where")
        _write_time_step(sheet, relations, water, cell)
    sheet.say("The time step adapts to the waves, and {steps} steps were taken.", steps=flow.steps)


def _write_time_step(sheet: Sheet, relations: WaveRelations, water: Water, cell: float) -> None:
    section, celerity = relations.section, relations.celerity(water.depth)
    for symbol, value, kind in (("yi", water.depth, "length"), ("Vi", water.velocity, "velocity")):
        sheet.give(symbol, value, kind)
        sheet.let(symbol, value, kind)
    if not section.rectangular:
        shared_working.write_geometry(sheet, section, water.depth, "AB", "i")
    sheet.let("ci", celerity, "velocity", "sqrt(g*yi)" if section.rectangular else "sqrt(g*Ai/Bi)")
    define_zone(sheet, relations, water, "i", "where the initial waves are fastest", "", "0 o 1")
    speed = abs(water.velocity) + celerity
    sheet.let(
        "w",
        speed,
        "velocity",
        "abs(Vi) + ci",
        what="the speed of the fastest wave at the start",
        why="A small wave travels at the celerity, and is carried along by the water.",
    )
    what = "the first time step, at a Courant number of 0.9"
    sheet.let("dt", 0.9 * cell / speed, "time", "0.9*dx/w", what=what, why=_COURANT)
    what = "the longest stable time step"
    sheet.define("dtmax", cell / speed, "time", "dx/w", what=what, why=_COURANT, also="dt")
    sheet.aim_for("dt")
