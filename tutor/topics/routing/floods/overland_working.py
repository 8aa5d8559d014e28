"""The working and the table of runoff from a plane."""

import math
from datetime import datetime, timedelta

from solver.constants import VISCOSITY
from solver.routing.floods.overland import OverlandPlane, Runoff
from tutor.calculator.declaration import Values
from tutor.calculator.tables import Column, Table
from tutor.calculator.working import Sheet

_RISING = "Until the wave from the upstream edge arrives, the outlet's depth is that of the rain."
_RATING = "In a kinematic wave, the depth alone fixes the discharge."
_RECESSION = "After the rain stops, each depth travels to the outlet at its own celerity."
_ROWS = 30
_MINUTES = (1, 2, 5, 10, 15, 30, 60, 120, 360, 720, 1440)


def write_plane(sheet: Sheet, values: Values, plane: OverlandPlane) -> None:
    """Write α and m, in the unit of length that is shown."""
    sheet.heading("The depth-discharge relation")
    sheet.say("Friction balances gravity, so q = alpha·y^m, with")
    formula = ""
    if "manning" in values.given:
        formula = "1.486*sqrt(S0)/n" if sheet.display.system == "us" else "sqrt(S0)/n"
    elif "chezy" in values.given:
        formula = "C*sqrt(S0)"
    elif "laminar" in values.given:
        sheet.know("nu", VISCOSITY, "viscosity")
        formula = "g*S0/(3*nu)"
    unit = sheet.display.unit("length").factor
    sheet.give("m", plane.exponent, "number", what="the exponent of the depth", perhaps="beta")
    sheet.let("m", plane.exponent, "number")
    sheet.know("m", plane.exponent, "number", figures=6)
    sheet.let(
        "alpha",
        plane.coefficient * unit ** (plane.exponent - 2),
        "number",
        formula,
        what="the coefficient in q = α·y^m",
        why="In a thin sheet the hydraulic radius is the depth, and friction balances gravity.",
        perhaps="a k K",
    )


def write_steady_rain(sheet: Sheet, runoff: Runoff, time: float | None) -> None:
    """Write the closed forms for rain longer or shorter than the time of concentration."""
    duration, concentration = runoff.times[-1], runoff.concentration_time
    sheet.heading("The time of concentration")
    per_second = sheet.display.unit("velocity").factor / sheet.display.unit("rate").factor
    sheet.let(
        "ie",
        runoff.intensities[0],
        "velocity",
        f"i/{per_second:.0f}",
        what="the intensity of the rain, in the units of a velocity",
        why="The equations need the intensity in the same units as the depth and the discharge.",
        also="i",
    )
    sheet.let(
        "tc",
        concentration,
        "time",
        "(L/(alpha*ie^(m - 1)))^(1/m)/60",
        what="the time of concentration",
        why="The depth grows as i·t until the outflow α·y^m equals all the rain on the plane.",
        also="te Tc",
    )
    sheet.describe("tr", perhaps="td D T Td")
    sheet.heading("The peak")
    sheet.conclude(
        "equilibrium",
        "yes" if duration >= concentration else "no",
        ("yes", "no"),
        "tc tr",
        what="Does the runoff reach equilibrium?",
        why="It does if the rain lasts at least as long as the time of concentration.",
    )
    _write_peak(sheet, runoff)
    sheet.say(
        "On the rising limb y = i·t. On the recession limb each depth keeps its celerity, and so "
        "reaches the outlet (L − q/i)/(m·alpha·y^(m − 1)) after the rain stops."
    )
    sheet.aim_for("tc", "qp")
    if time:
        _write_outflow(sheet, runoff, time)
    _write_volumes(sheet, runoff, "ie*tr*60", "yp*(L - qp/ie/(m + 1))")


def _write_peak(sheet: Sheet, runoff: Runoff) -> None:
    plane, duration = runoff.plane, runoff.times[-1]
    depth = runoff.depth(duration)
    peak, length = plane.discharge(depth), plane.length
    if duration >= runoff.concentration_time:
        why = "The flow reaches equilibrium, so all the rain runs off."
        sheet.say(why)
        sheet.let("qp", peak, "unit_discharge", "ie*L", why=why)
        sheet.let("yp", depth, "length", "ie*tc*60", why=_RISING)
    else:
        sheet.say("The rain stops before tc, so the depth at the outlet equals the depth of rain.")
        sheet.let("yp", depth, "length", "ie*tr*60", why=_RISING)
        sheet.let("qp", peak, "unit_discharge", "alpha*yp^m", why=_RATING)
        sheet.say("That peak lasts until the characteristic from the upstream edge arrives, at")
        sheet.let(
            "tp",
            runoff.arrival_time,
            "time",
            "tr + (L - qp/ie)/(m*alpha*yp^(m - 1))/60",
            what="the time at which the peak ends",
            why=_RECESSION,
        )
        equilibrium = runoff.intensities[0] * length
        says = "That is the equilibrium runoff, but the rain stops before it is reached."
        sheet.mistake("qp", lambda: equilibrium, says)
        sheet.define("qe", equilibrium, "unit_discharge", "ie*L", what="the equilibrium runoff")
    sheet.describe("qp", what="the peak runoff per unit width", also="q qmax", perhaps="qe qL")
    sheet.describe("yp", what="the peak depth at the outlet", also="y ymax", perhaps="ye yL")
    sheet.define("Vp", peak / depth, "velocity", "qp/yp", what="the peak velocity", perhaps="V")
    sheet.define("cp", plane.celerity(depth), "velocity", "m*Vp", what="the celerity", perhaps="c")
    if sheet.record and sheet.record.has("b"):
        total = peak * float(sheet.record.latest("b").value)
        why = "Each unit of the plane's width gives the same runoff."
        sheet.ask("Qp", total, "discharge", "qp*b", what="the peak discharge", why=why, also="Q")


def _write_outflow(sheet: Sheet, runoff: Runoff, time: float) -> None:
    duration, depth = runoff.times[-1], runoff.depth(time)
    sheet.heading("At the given time")
    if time <= min(duration, runoff.concentration_time):
        formula, why = "ie*t*60", _RISING
    elif time <= max(duration, runoff.arrival_time):
        formula, why = "yp", "The outflow is then at its peak."
    else:
        formula, why = "", _RECESSION
    sheet.say(why)
    sheet.let("yt", depth, "length", formula, what="the depth at the outlet at that time", why=why)
    sheet.let("qt", runoff.discharge(time), "unit_discharge", "alpha*yt^m", why=_RATING)
    sheet.describe("yt", also="y")
    sheet.describe("qt", what="the runoff per unit width at that time", also="q")
    if not formula:
        sheet.balance("yt", "t = tr + (L - qt/ie)/(m*alpha*yt^(m - 1))/60")
    sheet.aim_for("tc", "qp", "qt")


def write_storm(sheet: Sheet, runoff: Runoff) -> None:
    """Write the method of characteristics, for a hyetograph."""
    sheet.heading("Characteristics")
    sheet.say(
        "A characteristic travels at m·alpha·y^(m − 1), while its depth grows by the rain that "
        "falls. In one block of the hyetograph it therefore travels (q2 − q1)/i. The first "
        "characteristic from the upstream edge reaches the outlet at {time:time}. Until then the "
        "depth at the outlet is the cumulative rainfall, P. Afterwards it is the rain that has "
        "fallen since the arriving characteristic left the upstream edge.",
        time=runoff.arrival_time,
    )
    _write_volumes(sheet, runoff)


def _write_volumes(sheet: Sheet, runoff: Runoff, rainfall: str = "", storage: str = "") -> None:
    end = runoff.times[-1]
    sheet.heading("Volumes per unit width, when the rain stops")
    rain, stored = runoff.rainfall(end) * runoff.plane.length, runoff.storage(end)
    why = "The depth of rain is the sum of each intensity times its duration."
    sheet.let("P", runoff.rainfall(end), "length", rainfall, what="the depth of rain", why=why)
    why = "The same depth of rain falls on the whole length of the plane."
    sheet.let("rain", rain, "area", "P*L", what="the volume of rain per unit width", why=why)
    why = "The storage is the integral of the depth along the plane."
    sheet.let("stored", stored, "area", storage, what="the storage on the plane", why=why)
    why = "By continuity, the rain that is not stored on the plane has run off."
    sheet.let("runoff", rain - stored, "area", "rain - stored", what="the volume run off", why=why)


def runoff_table(
    runoff: Runoff, end: float, width: float | None, start: datetime | None = None
) -> Table:
    """Return the outflow at round times, and at each breakpoint of the rain or the runoff."""
    steps = (60.0 * minutes for minutes in (0.1, 0.25, 0.5, *_MINUTES))
    step = next((step for step in steps if step * _ROWS >= end), end / _ROWS)
    regular = (row * step for row in range(math.ceil(end / step) + 1))
    times = sorted({*regular, *runoff.times, runoff.arrival_time})
    depths = [runoff.depth(time) for time in times]
    flows = [runoff.plane.discharge(depth) for depth in depths]
    columns = [
        Column("time", "t", "time", times, trim=True),
        Column("rainfall", "P", "length", [runoff.rainfall(time) for time in times]),
        Column("depth", "y", "length", depths),
        Column("unit_discharge", "q", "unit_discharge", flows),
    ]
    if width:
        columns.append(Column("discharge", "Q", "discharge", [width * flow for flow in flows]))
    if start and end < (datetime.max - start.replace(tzinfo=None)).total_seconds() / 2:
        dates = [(start + timedelta(seconds=round(time))).isoformat(" ") for time in times]
        columns.insert(0, Column("date", "date", None, dates))
    return Table("hydrograph", "Runoff", columns)
