"""The inputs that give a reservoir's stage-storage and stage-discharge relations."""

from dataclasses import dataclass

from solver.constants import GRAVITY
from solver.notices import Notice
from solver.routing.storage.pond import Outlet, OutletLaw, StageStorage
from solver.structures.outlets import StructureOutlet
from solver.structures.weirs.weir import Weir
from tutor.calculator.declaration import Values
from tutor.calculator.inputs import File, Input, Quantity, flag_of
from tutor.errors import InputError
from tutor.files.source import Source
from tutor.topics.common.shared_inputs import one_of
from tutor.topics.routing.storage.outlet_inputs import structure_of
from tutor.units.formatting import Display
from tutor.units.table import find_unit

POOL: tuple[Input, ...] = (
    File(
        "table",
        "Pool table",
        "a stage-storage (or area) and stage-discharge table; or example",
        example="pond.csv",
    ),
    Quantity(
        "area",
        "Surface area",
        "instead, the area of a pool with vertical sides",
        "-A",
        "A",
        kind="area",
    ),
    Quantity(
        "coefficient",
        "Spillway k",
        "k in O = k·H^m, in m and s or ft and s; C·L for a weir",
        "-k",
        "k",
        kind="number",
    ),
    Quantity(
        "exponent", "Exponent m", "1.5 unless given; 0.5 for an orifice", "-m", "m", kind="number"
    ),
    Quantity("crest", "Crest level", "the level from which the head H is measured", sign="any"),
    Quantity(
        "release",
        "Release",
        "an additional steady outflow, as through turbines",
        kind="discharge",
        sign="non-negative",
    ),
)


@dataclass(frozen=True)
class Pool:
    """A reservoir, with its outlets combined. `display` shows volumes in the table's unit.

    `law` is the spillway's relation O = k·H^m, if the pool has no other outlet but a release.
    """

    basin: StageStorage
    outlet: Outlet
    display: Display
    structure: StructureOutlet | None = None
    law: OutletLaw | None = None

    @property
    def has_spillway(self) -> bool:
        """Whether the water is known to leave over a crest, and not through a low outlet."""
        if self.structure:
            return isinstance(self.structure.structure, Weir)
        return self.law is not None and self.law.exponent >= 1

    def warnings(self, lowest: float, highest: float) -> tuple[Notice, ...]:
        """Return the warnings of a weir or a gate, for the range of levels in a flood."""
        return self.structure.range_warnings(lowest, highest) if self.structure else ()


def pool_of(values: Values) -> Pool:
    """Return the reservoir that the `POOL` inputs describe. The outflows of its outlets add up."""
    outlets: list[Outlet] = []
    display, structure = values.display, structure_of(values)
    if structure is None and values["gravity"] != GRAVITY:
        values.warnings.append(
            "--gravity has no effect here: it is used only by a weir or a gate given with --kind, "
            "and not by a table's outflow or by O = k·H^m"
        )
    if one_of(values, "table", "area") == "area":
        basin = StageStorage.with_vertical_sides(values["area"], values.get("crest", float) or 0.0)
    else:
        from tutor.files.geometry.pond import read_pond

        table = read_pond(values.need("table", Source), display.system)
        values.understood.append(table.description)
        values.warnings.extend(table.warnings)
        basin = table.basin
        if table.outlet:
            outlets.append(table.outlet)
        if table.unit and (unit := find_unit(table.unit.symbol)) and unit == table.unit:
            display = display.with_units(volume=unit.symbol)
        if table.outlet and (structure or "coefficient" in values.given):
            values.warnings.append("the spillway's flow was added to the outflow in the table")
    outlets += _spillway(values, structure)
    law = outlets[0] if len(outlets) == 1 and isinstance(outlets[0], OutletLaw) else None
    if release := values.get("release", float):
        outlets.append(lambda level: release)
    if not outlets:
        raise InputError(
            "the pool has no outlet: give a spillway's --coefficient or --kind, or a --table "
            "with a column named outflow"
        )
    if len(outlets) == 1:
        return Pool(basin, outlets[0], display, structure, law)
    return Pool(
        basin, lambda level: sum(outlet(level) for outlet in outlets), display, structure, law
    )


def _spillway(values: Values, structure: StructureOutlet | None) -> list[Outlet]:
    if not structure and "coefficient" not in values.given:
        for name in ("exponent", "crest"):
            if name in values.given:
                raise InputError(f"{flag_of(name)} goes with a spillway's --coefficient")
        return []
    if "table" in values.given and "crest" not in values.given:
        raise InputError("give the spillway's --crest, on the datum of the table")
    if structure:
        return [structure]
    exponent = OutletLaw(1.0, exponent=values.get("exponent", float) or 1.5).exponent
    length_unit = values.display.base_unit("length").factor
    coefficient = values["coefficient"] * length_unit ** (3 - exponent)
    return [OutletLaw(coefficient, values.get("crest", float) or 0.0, exponent)]
