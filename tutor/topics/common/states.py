"""Tell the tutor every property of the flow at a section, whether or not the working uses it."""

import math
from collections.abc import Callable

from solver.basics.flow_state import energy_at, force_at, froude_squared
from solver.constants import DENSITY
from solver.sections.section import FormulaSymbol, GeometryFormulas, Section
from solver.uniform.friction import Chezy, Friction, Manning, RoughnessHeight
from tutor.calculator.glossary import term_of
from tutor.calculator.record import RecordedState
from tutor.calculator.working import Sheet
from tutor.units.kinds import KINDS
from tutor.units.notation import names_in, renamed


def define_state(
    sheet: Sheet,
    section: Section,
    discharge: float,
    depth: float,
    gravity: float,
    at: str = "",
    where: str = "",
    *,
    friction: Friction | None = None,
    also: str = "",
    perhaps: str = "",
    flow: str = "Q",
) -> None:
    """Define y, A, B, P, R, D, V, q, Fr, E, M, F, Sf and the rest, each with the subscript `at`.

    Nothing is written on the page, and it does no harm to define a state twice.

    Args:
        sheet: The working.
        section: The cross section.
        discharge: The discharge, which may be zero or negative.
        depth: The depth. A state that is dry, or above the top of the section, is left out.
        gravity: The acceleration of gravity.
        at: The subscript, such as "1" for y1.
        where: The end of each quantity's description, such as "upstream of the jump".
        friction: The friction law, if the friction slope has a meaning here.
        also: Other subscripts that can only mean this section, separated by spaces.
        perhaps: Subscripts that may mean it.
        flow: The symbol of the discharge at this section.
    """
    if sheet.record and 0 < depth <= section.max_depth:
        state = _StateWriter(sheet, section, depth, at, where, also.split(), perhaps.split())
        state.define_geometry()
        state.define_flow(discharge, gravity, flow)
        if friction:
            state.define_friction(friction, discharge, gravity, flow)
        state.keep_for_figures(discharge, gravity, flow)


def define_geometry(sheet: Sheet, section: Section, depth: float, at: str, where: str) -> None:
    """Define y, A, B, P, R, D and M at a depth whose water does not all move together."""
    if sheet.record and 0 < depth <= section.max_depth:
        _StateWriter(sheet, section, depth, at, where, [], []).define_geometry()


def symbols_in_use(formulas: GeometryFormulas) -> list[FormulaSymbol]:
    """Leave out a second side slope that no formula uses, since z2 is often a bed level."""
    is_used = "z2" in names_in(formulas.area)
    return [symbol for symbol in formulas.symbols if symbol.name != "z2" or is_used]


def define_manning_constant(sheet: Sheet) -> None:
    """Name the constant that adapts Manning's equation to the system of units."""
    if sheet.record:
        value = 1.486 if sheet.display.system == "us" else 1.0
        entry = sheet.record.add("kManning", value, "number", "known")
        if not entry.what:
            what = "the unit constant of Manning's equation"
            entry.annotate({"what": what, "perhaps": "k K Kn kn Km km Ku Cm Cn Co C0 phi"})


class _StateWriter:
    """Defines the properties of one state. Formulas are written without their subscripts."""

    def __init__(
        self,
        sheet: Sheet,
        section: Section,
        depth: float,
        at: str,
        where: str,
        also: list[str],
        perhaps: list[str],
    ) -> None:
        assert sheet.record
        self._sheet, self._record = sheet, sheet.record
        self._section, self._depth = section, depth
        self._at, self._where, self._also, self._perhaps = at, where, also, perhaps
        self._subscripted: set[str] = set()
        self._has_surface = section.top_width(depth) > 0 and not (
            section.closed and depth == section.max_depth
        )
        self._define("y", depth, "length")

    def define_geometry(self) -> None:
        section, depth = self._section, self._depth
        formulas = section.geometry_formulas(depth)
        for symbol in symbols_in_use(formulas):
            if symbol.formula:
                self._define(symbol.name, symbol.value, symbol.kind, symbol.formula)
            else:
                self._assume(symbol.name, symbol.value, symbol.kind)
        if "diameter" in section.named_dimensions and self._record.has("D"):
            diameter = self._record.original(self._record.latest("D"))
            if diameter.what in ("", "the hydraulic depth"):
                diameter.annotate({"what": "the diameter", "perhaps": "d d0 do D0 Do"})
        if "theta" in self._subscripted:
            self._define_half_angle()
        self._measure("A", section.area, "area", formulas.area)
        self._measure("M", section.first_moment, "specific_force", formulas.first_moment)
        self._define("ybar", section.first_moment(depth) / section.area(depth), "length", "M/A")
        if section.per_unit_width:
            self._define("R", depth, "length", "y")
            self._define("Dh", depth, "length", "y")
            return
        self._measure("P", section.wetted_perimeter, "length", formulas.wetted_perimeter)
        self._define("R", section.hydraulic_radius(depth), "length", "A/P")
        if self._has_surface:
            self._measure("B", section.top_width, "length", formulas.top_width)
            self._define("Dh", section.hydraulic_depth(depth), "length", "A/B")
            factor = section.area(depth) * math.sqrt(section.hydraulic_depth(depth))
            noun = "section factor A·√D"
            self._define_factor("AsqrtD", factor, 5 / 2, "A*sqrt(Dh)", noun, "Z")

    def define_flow(self, discharge: float, gravity: float, flow: str) -> None:
        sheet, section, depth = self._sheet, self._section, self._depth
        self._assume("g", gravity, "acceleration")
        sheet.define(flow, discharge, self._kind("discharge"))
        sheet.describe(flow, perhaps=" ".join(f"Q{each}" for each in (self._at, *self._also)))
        if section.per_unit_width:
            subscripts = ("", self._at, *self._also)
            sheet.describe(flow, perhaps=" ".join(f"q{each}" for each in subscripts))
        velocity = discharge / section.area(depth)
        self._define("V", velocity, "velocity", f"{flow}/A")
        alpha = beta = ""
        if section.breaks:
            self._measure("alpha", section.energy_coefficient, "number")
            self._measure("beta", section.momentum_coefficient, "number")
            alpha, beta = "alpha*", "beta*"
        energy = energy_at(section, discharge, depth, gravity)
        force = force_at(section, discharge, depth, gravity)
        self._define("hv", energy - depth, "length", f"{alpha}V^2/(2*g)")
        self._define("E", energy, "length", f"y + {alpha}V^2/(2*g)")
        self._define("F", force, "specific_force", f"M + {beta}{flow}^2/(g*A)")
        if self._has_surface:
            self._define_wave_properties(discharge, gravity)
        weight = DENSITY * gravity
        self._assume("gamma", weight, "unit_weight")
        thrust = weight * section.first_moment(depth)
        self._define("Fp", thrust, "force", "gamma*M", "hydrostatic force", perhaps="F P Fh")
        why = "The pressure is hydrostatic, and its mean is the pressure at the centroid."
        sheet.describe(f"Fp{self._at}", why=why)
        flux = f"gamma/g*{beta}{flow}*V"
        self._define("Fflux", weight * force - thrust, "force", flux, "flux of momentum", "", "M")
        noun = "hydrostatic force plus the flux of momentum"
        self._define("Ftotal", weight * force, "force", "gamma*F", noun, perhaps="F M")
        if section.rectangular and self._has_surface and not section.per_unit_width:
            width = section.top_width(depth)
            self._define_unit_discharge(discharge / width, flow)
            noun = "specific force per unit width"
            self._define("Fw", force / width, "area", "y^2/2 + q^2/(g*y)", noun, "F M")
            noun = "hydrostatic force per unit width"
            self._define("Fpw", thrust / width, "unit_force", "gamma*y^2/2", noun, "", "F P Fh Fp")

    def define_friction(
        self, friction: Friction, discharge: float, gravity: float, flow: str
    ) -> None:
        sheet, section = self._sheet, self._section
        unit = "1.486*" if sheet.display.system == "us" else ""
        conveyance = slope = ""
        if isinstance(friction, Manning) and not section.breaks:
            self._assume("n", friction.n, "number")
            define_manning_constant(sheet)
            if not section.per_unit_width:
                radius = section.hydraulic_radius(self._depth)
                factor = section.area(self._depth) * math.pow(radius, 2 / 3)
                noun = "section factor A·R^(2/3)"
                self._define_factor("AR23", factor, 8 / 3, "A*R^(2/3)", noun, "Z SF")
            conveyance = f"{unit}A*R^(2/3)/n"
            slope = f"(n*V/({unit}R^(2/3)))^2" if unit else "(n*V)^2/R^(4/3)"
        elif isinstance(friction, Chezy) and not section.breaks:
            self._assume("C", friction.coefficient, "chezy")
            conveyance, slope = "C*A*sqrt(R)", "V^2/(C^2*R)"
        if conveyance or (section.breaks and not isinstance(friction, RoughnessHeight)):
            self._measure(
                "K",
                lambda depth: friction.uniform_discharge(section, depth, 1.0, gravity),
                "discharge",
                conveyance,
            )
            slope = slope or f"({flow}/K)^2"
        if discharge:
            self._measure(
                "Sf",
                lambda depth: friction.friction_slope(section, depth, abs(discharge), gravity),
                "slope",
                slope,
            )
        if discharge and not section.breaks:
            gradient = friction.friction_slope(section, self._depth, abs(discharge), gravity)
            shear = DENSITY * gravity * section.hydraulic_radius(self._depth) * gradient
            noun = "mean shear stress on the boundary"
            self._define("shear", shear, "stress", "gamma*R*Sf", noun, perhaps="tau")
            self._sheet.describe(f"shear{self._at}", perhaps="tau tau0")

    def keep_for_figures(self, discharge: float, gravity: float, flow: str) -> None:
        record, at = self._record, self._at
        symbols = symbols_in_use(self._section.geometry_formulas(self._depth))
        dimensions = tuple(record.latest(each.name).key for each in symbols if not each.formula)
        properties = {stem: record.latest(stem + at).key for stem in ("E", "F")}
        depth, flow_key = record.latest(f"y{at}").key, record.latest(flow).key
        record.states[depth] = RecordedState(
            self._section, discharge, gravity, at, depth, flow_key, dimensions, properties
        )

    def _define_half_angle(self) -> None:
        """Books differ on whether θ in a circle is the whole angle at the centre, or half of it."""
        angle = self._record.latest(f"theta{self._at}")
        angle.annotate(
            {
                "what": f"the angle that the surface subtends at the centre {self._where}".strip(),
                "why": "The surface is a chord of the circle, and lies D/2 − y below its centre.",
                "perhaps": f"phi{self._at} alpha{self._at}",
            }
        )
        noun, names = "half angle at the centre", "theta phi alpha beta"
        self._define("halfangle", float(angle.value) / 2, "angle", "theta/2", noun, "", names)
        self._record.latest(f"halfangle{self._at}").stems.append("theta")

    def _define_factor(
        self, name: str, value: float, power: float, formula: str, noun: str, perhaps: str
    ) -> None:
        """Define a length to a fractional power, which is written as a plain number."""
        number = value / math.pow(self._sheet.display.unit("length").factor, power)
        self._define(name, number, "number", formula, noun, perhaps=perhaps)
        self._sheet.describe(name + self._at, perhaps=perhaps)

    def _define_unit_discharge(self, value: float, flow: str) -> None:
        """The first state's q has no subscript, and any state with the same value shares it."""
        sheet, record, noun = self._sheet, self._record, "the discharge per unit width"
        if not record.has("q"):
            why = "In a rectangle, each unit of width carries an equal part of the discharge."
            sheet.define("q", value, "unit_discharge", f"{flow}/b", what=noun, why=why)
        shared = record.original(record.latest("q"))
        if shared.equals(value, "unit_discharge"):
            also = " ".join(f"q{each}" for each in self._also)
            perhaps = " ".join(f"q{each}" for each in self._perhaps)
            sheet.define(f"q{self._at}", value, "unit_discharge", also=also, perhaps=perhaps)
            self._subscripted.add("q")
            if self._where and record.latest(f"q{self._at}") is not shared:
                record.latest(f"q{self._at}").what = f"{noun} {self._where}"
            return
        self._define("q", value, "unit_discharge", f"{flow}/b")
        if shared.what == noun:  # it is not the only one after all, so say where it is
            aliases = (each for each in record.entries.values() if each.same_as == shared.key)
            shared.what = next((each.what for each in aliases if each.what), noun)

    def _define_wave_properties(self, discharge: float, gravity: float) -> None:
        section, depth = self._section, self._depth
        mean_depth = "y" if section.rectangular else "A/B"
        celerity = math.sqrt(gravity * section.hydraulic_depth(depth))
        self._define("c", celerity, "velocity", f"sqrt(g*{mean_depth})")

        def froude(at_depth: float) -> float:
            return math.sqrt(max(froude_squared(section, discharge, at_depth, gravity), 0.0))

        speed = "V" if discharge >= 0 else "abs(V)"
        self._measure(
            "Fr", froude, "number", "" if section.breaks else f"{speed}/sqrt(g*{mean_depth})"
        )

    def _assume(self, symbol: str, value: float, kind: str) -> None:
        """Name a dimension or a constant, which is a given unless the working finds it."""
        self._record.add(symbol, value, kind, "known")

    def _measure(
        self, name: str, measure: Callable[[float], float], kind: str, formula: str = ""
    ) -> None:
        self._define(name, measure(self._depth), kind, formula)
        entry = self._record.latest(name + self._at)
        if not entry.formula and entry.role != "given":
            entry.same_as = ""
            entry.measure = (self._record.latest(f"y{self._at}").key, measure)

    def _define(
        self,
        name: str,
        value: float,
        kind: str,
        formula: str = "",
        noun: str = "",
        also: str = "",
        perhaps: str = "",
    ) -> None:
        symbols = {
            each: each + self._at if each in self._subscripted else each
            for each in names_in(formula)
        }
        self._sheet.define(name + self._at, value, self._kind(kind), renamed(formula, symbols))
        self._subscripted.add(name)
        entry = self._record.latest(name + self._at)
        entry.state = self._record.original(self._record.latest(f"y{self._at}")).key
        stems = [name, *also.split()]
        if name == "Dh":  # D may be a diameter too, so the working does not use it for this
            stems.append("D")
        entry.stems += stems
        entry.also += [stem + each for stem in stems for each in (self._at, *self._also)]
        entry.perhaps += [stem + each for stem in stems for each in self._perhaps]
        subscripts = (self._at, *self._also, *self._perhaps)
        entry.perhaps += [stem + each for stem in perhaps.split() for each in subscripts]
        standard = term_of(stems[-1], kind)
        noun = noun or (standard[0].noun if standard else "")
        if noun and (self._where or not entry.what):
            where = self._where or (f"at section {self._at}" if self._at.isdigit() else "")
            entry.what = f"the {noun} {where}".strip()

    def _kind(self, kind: str) -> str:
        """Some calculations are per unit width by their nature, without the flag that says so."""
        if self._section.per_unit_width and not self._sheet.display.per_width:
            return KINDS[kind].per_width or kind
        return kind
