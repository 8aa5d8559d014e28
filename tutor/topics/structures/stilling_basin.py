"""A stilling basin's floor level or width, and its type."""

from dataclasses import replace

from solver.energy.jump_shape import jump_type
from solver.structures.stilling_basin import (
    Spillway,
    StillingBasin,
    basin_floor,
    basin_width,
    stilling_basin,
)
from tutor.calculator.declaration import Calculation, Outcome, Result, Values
from tutor.calculator.inputs import Quantity
from tutor.errors import InputError
from tutor.topics.common import shared_inputs
from tutor.topics.structures.basin_figure import basin_figure
from tutor.topics.structures.basin_sketches import basin_sketch
from tutor.topics.structures.basin_working import write_basin

_APPURTENANCES = {
    "I": "a plain floor",
    "II": "chute blocks and a dentated sill",
    "III": "chute blocks, baffle piers and an end sill",
    "IV": "large chute blocks, to calm the waves",
}


def _solve(values: Values, spillway: Spillway) -> tuple[StillingBasin, str]:
    """Return the basin, and the name of the result that was sought."""
    width, floor = values.get("width", float), values.get("floor_level", float)
    margin, gravity = values["margin"], values["gravity"]
    if floor is None:
        if width is None:
            raise InputError("give --width, --floor-level or both")
        return basin_floor(spillway, width, margin, gravity), "floor_level"
    if width is None:
        return basin_width(spillway, floor, margin, gravity), "width"
    if margin:
        raise InputError("--margin is for finding the width or the floor level: leave one out")
    return stilling_basin(spillway, width, floor, gravity), "surplus"


def run(values: Values) -> Outcome:
    tailwater_level = values["tailwater_level"]
    spillway = Spillway(values["discharge"], values["pool_level"], tailwater_level, values["loss"])
    basin, sought = _solve(values, spillway)
    inflow, conjugate = basin.jump.upstream, basin.jump.downstream.depth
    drawn_length = basin.length or 4 * conjugate
    hidden = {"floor_level", "width"}
    if not basin.surplus:
        hidden.add("surplus")
    if basin.required_tailwater == conjugate:
        hidden.add("required_tailwater")
    return Outcome(
        results={
            "floor_level": basin.floor_level,
            "width": basin.width,
            "surplus": basin.surplus,
            "basin_type": basin.basin_type,
            "fittings": _APPURTENANCES[basin.basin_type],
            "length": basin.length,
            "upstream_depth": inflow.depth,
            "upstream_velocity": inflow.velocity,
            "upstream_froude": inflow.froude,
            "downstream_depth": conjugate,
            "required_tailwater": basin.required_tailwater,
            "jump_type": jump_type(inflow.froude),
            "energy_loss": basin.jump.energy_loss,
            "formula": "Bélanger's jump; USBR Monograph 25 and HEC-14",
        },
        working=lambda sheet: write_basin(sheet, values, spillway, basin, sought),
        figures=lambda: [
            basin_figure(
                (inflow.depth, conjugate), basin.floor_level, tailwater_level, drawn_length
            )
        ],
        sketch=lambda: basin_sketch(basin, spillway, sought),
        warnings=basin.warnings,
        answer=[sought],
        hidden=hidden - {sought},
    )


def _level(name: str, label: str, text: str, symbol: str, required: bool = True) -> Quantity:
    return Quantity(name, label, text, "", symbol, required, "level", "any")


def _fraction(name: str, label: str, text: str, symbol: str) -> Quantity:
    return Quantity(name, label, text, "", symbol, False, "number", "non-negative", 0.0)


CALCULATION = Calculation(
    name="stilling-basin",
    summary="A stilling basin's floor level, type and length",
    description="Finds the floor level at which the tailwater holds the jump below a spillway, "
    "or the width that a given floor needs. Given both, it checks them. It names the USBR basin "
    "that suits the flow, and gives its length. A type IV basin is given a tailwater of at least "
    "1.1 times the conjugate depth.",
    keywords="stilling basin USBR spillway apron floor invert hydraulic jump energy dissipator",
    inputs=(
        replace(shared_inputs.DISCHARGE, help="the discharge"),
        Quantity("width", "Width", "the width of the basin", "-b", "b"),
        _level("pool_level", "Reservoir level", "the water level behind the spillway", "zp"),
        _level("tailwater_level", "Tailwater level", "the level of the water downstream", "zt"),
        _level("floor_level", "Floor level", "the level of the basin's floor", "zf", False),
        _fraction(
            "loss", "Chute loss", "the fraction of the head lost on the chute, such as 0.1", "k"
        ),
        _fraction("margin", "Margin", "the least excess of tailwater over y2, as a fraction", "m"),
        shared_inputs.GRAVITY,
    ),
    results=(
        Result("floor_level", "Floor level", "level"),
        Result("width", "Width", "length"),
        Result("surplus", "Excess tailwater", "length"),
        Result("basin_type", "USBR type"),
        Result("fittings", "Appurtenances"),
        Result("length", "Basin length", "length"),
        Result("upstream_depth", "Upstream depth", "length"),
        Result("upstream_velocity", "Upstream velocity", "velocity"),
        Result("upstream_froude", "Upstream Froude", "number"),
        Result("downstream_depth", "Conjugate depth", "length"),
        Result("jump_type"),
        Result("energy_loss", kind="length"),
        Result("formula", "Formula"),
        Result("required_tailwater", "Required tailwater", "length"),
    ),
    example={"discharge": "90", "width": "15", "pool_level": "112", "tailwater_level": "104"},
    run=run,
)
