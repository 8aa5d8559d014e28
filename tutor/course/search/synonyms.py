"""The subject's synonyms."""

from functools import cache

from tutor.course.search.words import terms_of

_GROUPS = """
conjugate, sequent
normal depth, uniform flow, uniform depth, yn
critical depth, yc
gvf, gradually varied, nonuniform, non uniform
svf, spatially varied
water surface profile, flow profile, surface curve, backwater curve
reservoir, lake
pond, detention basin, retention basin, storage basin
level pool, storage indication, modified puls, storage routing
floodplain, overbank, berm, compound channel, compound section, two stage channel
roughness height, sand roughness, equivalent roughness, ks, nikuradse
composite, equivalent, weighted
pipe, circular, circle, conduit, sewer
half full, part full, partly full, partially full
rectangle, rectangular
triangle, triangular, vee
parabola, parabolic
trapezoid, trapezium
discharge, flow rate, flowrate
slope, gradient, grade
location, position, locate
hump, bump, sill, raised bed, raised floor, upward step
contraction, constriction, narrowing
expansion, widening, enlargement
submerged, drowned
tainter, radial
sharp crested, thin plate, sharp edged
channel, canal, ditch
load rejection, turbine trip, turbine shutdown
traps, pitfalls, common mistakes, common errors
water level, stage, water surface
free overfall, brink, free fall, end depth
afflux, heading up
surge, bore, moving jump
negative wave, negative surge, rarefaction
dam break, dam failure, dam breach, dam burst
saint venant, st venant, shallow water equations, swe
celerity, wave speed
unsteady, transient
oblique jump, oblique shock, oblique wave
cross waves, standing waves, shock waves
supercritical, rapid flow, shooting flow
subcritical, tranquil
froude, fr
specific force, momentum function
force, thrust
shear stress, tractive force, tractive stress, boundary shear
energy loss, head loss, energy dissipation
alpha, energy coefficient, energy correction, coriolis
beta, momentum coefficient, momentum correction, boussinesq
best, efficient, economical, optimum, optimal
permissible, allowable, non erodible, non scouring
scour, erosion, erode
rating curve, stage discharge
hec ras, hec 2
gauge, gage
metre, meter
measure, measurement, gauging
rain, rainfall, precipitation
equation, formula
diagram, curve, graph, plot, chart
dissipator, dissipater
practice, practise
two, 2
"""
"""Each line holds words or phrases that a search treats as nearly the same."""

LONGEST_PHRASE = 3


def synonyms_of(phrase: str) -> set[str]:
    """Return the synonyms of a phrase. All are written as terms, with spaces between them.

    >>> synonyms_of("sequent")
    {'conjugat'}
    """
    return _table().get(phrase, set())


@cache
def _table() -> dict[str, set[str]]:
    table: dict[str, set[str]] = {}
    for line in _GROUPS.strip().splitlines():
        phrases = {" ".join(terms_of(phrase)) for phrase in line.split(",")}
        for phrase in phrases:
            table.setdefault(phrase, set()).update(phrases - {phrase})
    return table
