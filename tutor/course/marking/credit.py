"""The credit that a step earns, from 0 to 1."""

FREE_GUESSES = 3
"""Wrong guesses at a trial step that cost nothing.

Two guesses bracket a root, and interpolating between their two sides seldom misses more than once.
Bisecting on "too high" takes about six.
"""


def step_credit(misses: int, guesses: int = 0, hinted: bool = False, choice: bool = False) -> float:
    """Return the credit for a step that was answered rightly in the end.

    It is halved by each miss, by each wrong guess after the free ones, and once by taking hints.
    A choice earns nothing after a miss, since the right option could be found by elimination.

    >>> step_credit(0), step_credit(2), step_credit(0, guesses=3), step_credit(1, hinted=True)
    (1.0, 0.25, 1.0, 0.25)
    """
    if choice and misses:
        return 0.0
    credit = 0.5 ** (misses + charged_guesses(guesses))
    return credit / 2 if hinted else credit


def charged_guesses(guesses: int) -> int:
    """Return how many of a trial step's wrong guesses count as misses."""
    return max(guesses - FREE_GUESSES, 0)
