"""The rounds in which a hand solution corrects a discharge for the approach velocity."""

import math

from tutor.calculator.working import Sheet

_ROUNDS = ("first", "second", "third")


def define_rounds(
    sheet: Sheet, discharge: float, head: float, area: float, area_formula: str, gravity: float
) -> None:
    """Define the rounds that follow from Qfirst, the `discharge` with no approach velocity.

    The discharge varies as the energy head to the power 1.5. `area` is that of the approach.
    """
    trial = discharge
    for number, name in enumerate(_ROUNDS, 1):
        where = f"in the {name} round of corrections for the approach velocity"
        velocity = trial / area
        velocity_head = velocity**2 / (2 * gravity)
        quantities = [
            ("V", velocity, "velocity", f"Q{name}/({area_formula})", "velocity", "V V0 Va V1"),
            ("hv", velocity_head, "length", f"V{name}^2/(2*g)", "velocity head", "hv ha hv0 hv1"),
            (
                "E",
                head + velocity_head,
                "length",
                f"H + hv{name}",
                "energy head",
                "E E1 H H0 H1 He",
            ),
        ]
        if number > 1:
            formula = f"Qfirst*(E{_ROUNDS[number - 2]}/H)^1.5"
            quantities.insert(0, ("Q", trial, "discharge", formula, "discharge", f"Q Q{number}"))
        for stem, value, kind, formula, noun, names in quantities:
            sheet.define(
                stem + name, value, kind, formula, what=f"the {noun} {where}", perhaps=names
            )
        trial = discharge * math.pow(1 + velocity_head / head, 1.5)
