"""Build a weir or a gate from named dimensions, which may be flags or keys in a file."""

import math
from collections.abc import Collection, Mapping

from solver.sections.section import Section
from solver.structures.gates.radial import RadialGate, radial_contraction
from solver.structures.gates.underflow import SluiceGate, UnderflowGate
from solver.structures.weirs.broad_crested import BroadWeir, FiniteCrestWeir
from solver.structures.weirs.notches import TrapezoidalWeir, VNotch
from solver.structures.weirs.ogee import OgeeWeir
from solver.structures.weirs.sharp_crested import SharpWeir
from solver.structures.weirs.weir import Weir
from tutor.errors import InputError
from tutor.files.geometry.shapes import Spell
from tutor.units.text import listed

WEIR_KINDS = {
    "width": "length",
    "weir_height": "length",
    "contractions": "number",
    "angle": "angle",
    "side_slope": "side_slope",
    "crest_length": "length",
    "design_head": "length",
    "coefficient": "number",
    "channel_width": "length",
}
GATE_KINDS = {
    "opening": "length",
    "contraction": "number",
    "angle": "angle",
    "radius": "length",
    "pivot_height": "length",
}

WEIR_DIMENSIONS: dict[str, tuple[tuple[str, ...], tuple[str, ...]]] = {
    "sharp": (("width",), ("contractions", "channel_width")),
    "contracted": (("width",), ("contractions", "channel_width")),
    "v-notch": (("angle",), ("channel_width",)),
    "trapezoidal": (("width",), ("side_slope", "channel_width")),
    "sill": (("width", "weir_height"), ()),
    "finite": (("width", "crest_length"), ()),
    "broad": (("width",), ("crest_length",)),
    "ogee": (("width",), ("design_head",)),
}
"""Each type's required and optional dimensions. Any may also have a height and a coefficient."""

WEIR_TYPES = tuple(WEIR_DIMENSIONS)


def build_weir(kind: str, given: Mapping[str, float], wide: bool, spell: Spell) -> Weir:
    """Build one of the `WEIR_TYPES` from dimensions in SI. A wide weir is one metre of crest."""
    if kind not in WEIR_DIMENSIONS:
        raise InputError(f"a weir's kind must be {listed(WEIR_TYPES)}")
    if wide:
        if kind in ("contracted", "v-notch", "trapezoidal") or given.get("contractions"):
            raise InputError(f"this weir has end contractions, so it cannot be {spell('wide')}")
        for name in ("width", "channel_width"):
            if name in given:
                raise InputError(f"give only one of {spell(name)} and {spell('wide')}")
        given = {**given, "width": 1.0}
    needed, optional = WEIR_DIMENSIONS[kind]
    forbidden = set(WEIR_KINDS) - {*needed, *optional, "weir_height", "coefficient"}
    _require_names(f"a weir of kind {kind}", given, needed, forbidden, spell)
    height, coefficient = given.get("weir_height", math.inf), given.get("coefficient")
    channel_width = given.get("channel_width", math.inf)
    if kind == "v-notch":
        return VNotch(
            given["angle"], height=height, coefficient=coefficient, channel_width=channel_width
        )
    width = given["width"]
    if kind == "trapezoidal":
        slope = given.get("side_slope", TrapezoidalWeir.side_slope)
        return TrapezoidalWeir(
            width, slope, height=height, coefficient=coefficient, channel_width=channel_width
        )
    if kind == "finite":
        return FiniteCrestWeir(width, given["crest_length"], height=height, coefficient=coefficient)
    if kind == "broad":
        return BroadWeir(
            width, given.get("crest_length"), not wide, height=height, coefficient=coefficient
        )
    if kind == "ogee":
        return OgeeWeir(width, given.get("design_head"), height=height, coefficient=coefficient)
    contracted = kind == "contracted" or width * (1 + 1e-9) < channel_width < math.inf
    contractions = given.get("contractions", 2 if contracted else 0)
    if contractions not in (0, 1, 2):
        raise InputError(f"{spell('contractions')} must be 0, 1 or 2")
    return SharpWeir(
        width,
        int(contractions),
        height=height,
        coefficient=coefficient,
        channel_width=channel_width,
    )


def build_gate(section: Section, given: Mapping[str, float], spell: Spell) -> UnderflowGate:
    """Build a gate from dimensions in SI. A radius, or an angle at its lip, makes it radial."""
    if "radius" in given or "pivot_height" in given:
        needed = ("opening", "radius", "pivot_height")
        _require_names("a gate on a pivot", given, needed, ("contraction", "angle"), spell)
        return RadialGate(section, given["opening"], given["radius"], given["pivot_height"])
    if "angle" in given:
        _require_names("a gate with an angle", given, ("opening",), ("contraction",), spell)
        if given["angle"] > math.pi / 2 * (1 + 1e-9):
            raise InputError(f"Toch's contraction is for an {spell('angle')} of at most 90°")
        return SluiceGate(section, given["opening"], radial_contraction(given["angle"]))
    _require_names("a gate", given, ("opening",), (), spell)
    return SluiceGate(section, given["opening"], given.get("contraction", SluiceGate.contraction))


def _require_names(
    what: str,
    given: Collection[str],
    needed: Collection[str],
    forbidden: Collection[str],
    spell: Spell,
) -> None:
    if unused := [name for name in given if name in forbidden]:
        raise InputError(f"{what} takes no {listed(map(spell, unused))}")
    if missing := [name for name in needed if name not in given]:
        raise InputError(f"{what} needs {listed(map(spell, missing), 'and')}")
