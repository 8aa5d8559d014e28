"""A whole problem of each topic, with answers worked here from the textbook's formulas."""

from math import sqrt

from tests.sampling import full_run_only
from tests.tui.student import student

G = 9.81


def root(function, low, high):
    for _ in range(50):
        middle = (low + high) / 2
        low, high = (middle, high) if function(middle) * function(low) > 0 else (low, middle)
    return low


async def work(user, *steps):
    """Each question must be in view when it is open, and each answer be marked correct."""
    for number, (question, answer) in enumerate(steps, 1):
        assert f"step {number} of {len(steps)}" in user.rows[0]
        assert question in user.pane("steps")
        await user.type(f"{answer:.4g}\r" if isinstance(answer, float) else f"{answer}\r")
    assert f"Finished: {len(steps)} correct." in user.pane("steps")


@full_run_only
async def test_sluice_gate():
    q = 12 / 4
    energy = 2.2 + q**2 / (2 * G * 2.2**2)
    jet = root(lambda y: y + q**2 / (2 * G * y**2) - energy, 0.1, 0.9)
    async with student("sluice-gate") as user:
        assert "Q = 12 m³/s" in user.pane("statement")
        assert "y2 = ?" in user.pane("side")
        await work(
            user,
            ("discharge per metre", q),
            ("critical depth", (q**2 / G) ** (1 / 3)),
            ("specific energy", energy),
            ("What is the same", "specific energy"),
            ("How deep is the jet?", jet),
            ("gate's lip", jet / 0.61),
        )
        assert "made of concrete." in user.pane("steps")


@full_run_only
async def test_spillway_apron():
    froude = 90 / 12 / 0.55 / sqrt(G * 0.55)
    y2 = 0.55 / 2 * (sqrt(1 + 8 * froude**2) - 1)
    loss = (y2 - 0.55) ** 3 / (4 * 0.55 * y2)
    assert y2 > 3.6
    async with student("spillway-apron") as user:
        await work(
            user,
            ("Froude number", froude),
            ("both sides of a jump", "force"),
            ("What depth", y2),
            ("How much head", loss),
            ("heat", G * 90 * loss),
            ("where does the jump go?", "swept"),
        )
        assert "the apron must be sunk" in user.pane("steps")


@full_run_only
async def test_break_in_grade():
    critical = (4**2 / G) ** (1 / 3)
    async with student("break-in-grade") as user:
        await work(
            user,
            ("critical depth", critical),
            ("upper reach", (4 * 0.022 / sqrt(0.0015)) ** 0.6),
            ("lower", (4 * 0.014 / sqrt(0.012)) ** 0.6),
            ("Mild, then steep", "mild then steep"),
            ("What fixes the depth", "critical"),
            ("at the bridge", critical),
            ("What is the surface", "M2, then S2"),
        )
        assert "M2" in user.pane("side")
        assert "S2" in user.pane("side")


@full_run_only
async def test_flood_warning():
    divisor = 2 * 10 * (1 - 0.15) + 6
    c0, c1 = (6 - 3) / divisor, (6 + 3) / divisor
    c2 = 1 - c0 - c1
    inflow, outflow = [40, 130, 310, 240, 140, 70], [40]
    for row in range(1, 6):
        outflow.append(c0 * inflow[row] + c1 * inflow[row - 1] + c2 * outflow[-1])
    async with student("flood-warning") as user:
        await work(
            user,
            ("What is C0", c0),
            ("What is C1", c1),
            ("What is C2", c2),
            ("What is the outflow at 6 h?", outflow[1]),
            ("outflow at 12 h?", outflow[2]),
            ("outflow at 18 h?", outflow[3]),
            ("Does the quay flood?", "yes" if max(outflow) > 250 else "no"),
        )
        assert "gives back as it falls." in user.pane("steps")


@full_run_only
async def test_gate_dropped():
    q = 2.5 * 0.75 * sqrt(2 * G / (2.5 + 0.75))
    depth = root(lambda y: (y - 2.5) * sqrt(G * (y + 2.5) / (5 * y)) - q / 2.5, 2.5, 5)
    speed = q / (depth - 2.5)
    async with student("gate-dropped") as user:
        await work(
            user,
            ("What discharge", q),
            ("What runs upstream", "surge"),
            ("against the gate?", depth),
            ("surge's velocity", -speed),
            ("reach the crew?", 300 / speed),
            ("What is left", "dry" if q / 0.75 > 2 * sqrt(G * 0.75) else "still"),
        )
