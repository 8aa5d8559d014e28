"""Weirs of every kind."""

import math
from dataclasses import replace

from solver.structures.rating import Rating
from solver.structures.weirs.broad_crested import BroadWeir, FiniteCrestWeir, crest_type
from solver.structures.weirs.crested_weir import CrestedWeir
from solver.structures.weirs.sharp_crested import SharpWeir
from solver.structures.weirs.weir import Weir, weir_for_depth
from tutor.calculator.declaration import Calculation, Outcome, Result, Values
from tutor.calculator.inputs import Choice, Quantity, Switch, flag_of
from tutor.calculator.working import Sheet
from tutor.errors import InputError
from tutor.files.geometry.weirs import WEIR_TYPES, build_weir
from tutor.topics.common import shared_inputs
from tutor.topics.structures.rating import (
    DISCHARGE,
    FORMULA,
    SUBMERGENCE,
    hidden_results,
    rating_figure,
    rating_of,
    results_of,
)
from tutor.topics.structures.weirs.sketches import weir_sketch
from tutor.topics.structures.weirs.weir_teaching import define_weir
from tutor.topics.structures.weirs.weir_working import write_weir


def run(values: Values) -> Outcome:
    gravity, wide = values["gravity"], bool(values.get("wide", bool))
    sought = _sought(values)
    trial = {"weir_height": values["depth"]} if sought == "weir_height" else {}
    weir = build_weir(values.need("kind", str), values.numbers() | trial, wide, flag_of)
    if trial:
        tailwater_depth = values.get("tailwater_depth", float) or 0.0
        weir = weir_for_depth(weir, values["discharge"], values["depth"], tailwater_depth, gravity)
    rating = _rating(weir, values)
    has_height = weir.height < math.inf
    length = weir.crest_length if isinstance(weir, BroadWeir | FiniteCrestWeir) else None
    energy = rating.head
    if isinstance(weir, CrestedWeir):
        energy = weir.energy_head(rating.head, rating.tailwater, gravity)

    def working(sheet: Sheet) -> None:
        write_weir(sheet, weir, rating, sought, gravity)
        if sheet.record:
            define_weir(sheet, weir, rating, energy, gravity)

    return Outcome(
        results={
            **results_of(rating),
            "head": rating.head,
            "weir_height": weir.height if has_height else None,
            "depth": weir.height + rating.head if has_height else None,
            "energy_head": energy if energy != rating.head else None,
            "coefficient": rating.coefficient,
            "crest_type": crest_type(rating.head, length) if length else None,
        },
        working=working,
        sketch=lambda: weir_sketch(weir, rating, energy),
        figures=lambda: [rating_figure(weir, rating, "H", gravity)],
        warnings=rating.warnings,
        answer=[sought],
        hidden=hidden_results(rating, values),
        understood=_assumptions(weir),
    )


def _assumptions(weir: Weir) -> list[str]:
    assumed = []
    if weir.height == math.inf:
        assumed.append("with no --weir-height, the approach velocity is neglected")
    elif (
        isinstance(weir, SharpWeir)
        and weir.follows_kindsvater_carter
        and weir.channel_width == math.inf
    ):
        assumed.append("with no --channel-width, the channel is much wider than the weir")
    return assumed


def _sought(values: Values) -> str:
    given = values.given
    if "tailwater" in given and "tailwater_depth" in given:
        raise InputError("give only one of --tailwater or --tailwater-depth")
    if "depth" in given and "weir_height" not in given:
        if "discharge" not in given or "head" in given:
            raise InputError("--depth goes with --weir-height, or with --discharge to find that")
        if "tailwater" in given:
            raise InputError("the crest's height is unknown, so give --tailwater-depth instead")
        return "weir_height"
    if "tailwater_depth" in given and "weir_height" not in given:
        raise InputError("--tailwater-depth needs --weir-height; --tailwater is above the crest")
    known = shared_inputs.one_of(values, "head", "discharge", "depth")
    return "head" if known == "discharge" else "discharge"


def _rating(weir: Weir, values: Values) -> Rating:
    tailwater = values.get("tailwater", float) or 0.0
    if "tailwater_depth" in values.given:
        tailwater = _height_above_crest(values["tailwater_depth"], weir)
    if "depth" not in values.given:
        return rating_of(weir, values, tailwater)
    head = _height_above_crest(values["depth"], weir)
    if head <= 0:
        crest = values.display.show(weir.height, "length")
        raise InputError(f"the water must be deeper than the crest is high, {crest}", "depth")
    return weir.at_head(head, tailwater, values["gravity"])


def _height_above_crest(depth: float, weir: Weir) -> float:
    return 0.0 if math.isclose(depth, weir.height, rel_tol=1e-11) else depth - weir.height


CALCULATION = Calculation(
    name="weir",
    summary="Weirs, notches, sills and ogee spillways",
    description="Finds the discharge from the head, the head from the discharge, or the crest's "
    "height from a discharge and a required depth. A sharp weir or a sill spans its channel. A "
    "contracted weir follows Kindsvater and Carter, or Francis if it has a coefficient. A finite "
    "crest is square-edged, and a broad one round-nosed; a trapezoidal weir is Cipolletti's "
    "unless it has a coefficient. For a free overfall, see thalweg brink.",
    keywords="weir sharp crested suppressed contracted submerged drowned v-notch triangular "
    "trapezoidal cipolletti sill finite broad ogee spillway rating head rehbock villemonte "
    "kindsvater carter francis",
    inputs=(
        Choice(
            "kind", "Kind", "the kind of weir, if not sharp", options=WEIR_TYPES, default="sharp"
        ),
        Quantity("head", "Head", "the upstream surface above the crest", symbol="H"),
        DISCHARGE,
        Quantity("width", "Crest width", "the crest's width across the flow", "-b", "b"),
        Quantity(
            "weir_height",
            "Weir height",
            "the crest above the approach bed",
            symbol="W",
            sign="non-negative",
        ),
        replace(
            shared_inputs.DEPTH,
            help="the upstream depth; with a discharge, finds the weir's height",
        ),
        Quantity(
            "tailwater", "Tailwater", "the tailwater above the crest", symbol="H2", sign="any"
        ),
        Quantity(
            "tailwater_depth",
            "Tailwater depth",
            "or the tailwater above the approach bed",
            symbol="y2",
            sign="non-negative",
        ),
        Quantity(
            "angle",
            "Notch angle",
            "the angle between a V-notch's sides",
            symbol="theta",
            kind="angle",
        ),
        replace(shared_inputs.SIDE_SLOPE, help="a trapezoidal weir's side slope, if not 0.25"),
        Quantity(
            "contractions",
            "Contractions",
            "the number of end contractions; 2 for a contracted weir",
            symbol="n",
            kind="number",
            sign="non-negative",
        ),
        Quantity(
            "channel_width",
            "Channel width",
            "the approach channel's width, if the weir is a notch in it",
            symbol="B",
        ),
        Quantity(
            "crest_length", "Crest length", "a flat crest's length along the flow", symbol="L"
        ),
        Quantity("design_head", "Design head", "the head that an ogee is shaped for", symbol="Hd"),
        Quantity(
            "coefficient",
            "Coefficient",
            "a dimensionless Cd, in place of the formula's",
            symbol="Cd",
            kind="number",
        ),
        Switch("wide", "Wide", "work per unit width of crest", per_width=True),
        shared_inputs.GRAVITY,
    ),
    results=(
        Result("discharge", "Discharge", "discharge"),
        Result("head", "Head", "length"),
        Result("weir_height", "Weir height", "length"),
        Result("depth", "Upstream depth", "length"),
        Result("energy_head", "Energy head", "length"),
        Result("coefficient", "Coefficient Cd", "number"),
        Result("crest_type", "Crest type"),
        *SUBMERGENCE,
        FORMULA,
    ),
    example={"kind": "sharp", "head": "0.3", "width": "2", "weir_height": "0.8"},
    run=run,
)
