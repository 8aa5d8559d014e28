"""The equations of one wave, in the symbols of the states on its two sides."""

from dataclasses import dataclass

from solver.waves.relations import WaveRelations
from solver.waves.states import Wave


@dataclass(frozen=True)
class WaveEquations:
    """A wave, with the subscripts of the states `ahead` of it and `behind` it.

    `tag` is the subscript of its own quantities, and `title` tells it from the other waves.
    """

    relations: WaveRelations
    wave: Wave
    ahead: str
    behind: str
    tag: str = ""
    title: str = ""

    @property
    def is_surge(self) -> bool:
        """Whether the depth rises as the wave passes."""
        return self.wave.kind == "surge"

    @property
    def name(self) -> str:
        """A noun phrase for the wave."""
        noun = "surge" if self.is_surge else "negative wave"
        return f"the {self.title} {noun}" if self.title else f"the {noun}"

    @property
    def sign(self) -> str:
        """The sign with which its celerity is added to the velocity of the water."""
        return "+" if self.wave.side > 0 else "-"

    @property
    def opposite_sign(self) -> str:
        """The sign of the celerity in the Riemann invariant that is constant across it."""
        return "-" if self.wave.side > 0 else "+"

    @property
    def speed(self) -> str:
        """The symbol for the speed of its front."""
        return f"Vw{self.tag}"

    @property
    def tail(self) -> str:
        """The symbol for the speed of its trailing edge."""
        return f"Vtail{self.tag}"

    def small_wave_celerity(self, at: str) -> str:
        """Return the formula for the celerity of a small wave in one of the states."""
        if self.relations.section.rectangular:
            return f"sqrt(g*y{at})"
        return f"sqrt(g*A{at}/B{at})"

    def celerity(self) -> str:
        """Return the formula for the speed of its front through the water ahead."""
        a, b = self.ahead, self.behind
        if not self.is_surge:
            return self.small_wave_celerity(a)
        if self.relations.section.rectangular:
            return f"sqrt(g*y{b}*(y{a} + y{b})/(2*y{a}))"
        return f"sqrt(g*A{b}*(M{b} - M{a})/(A{a}*(A{b} - A{a})))"

    def front_speed(self) -> str:
        """Return the formula for the speed of its front over the ground."""
        return f"V{self.ahead} {self.sign} {self.celerity()}"

    def velocity_change(self) -> str:
        """Return the formula for the change of velocity in the direction in which it advances."""
        a, b = self.ahead, self.behind
        is_rectangular = self.relations.section.rectangular
        if self.is_surge and is_rectangular:
            return f"(y{b} - y{a})*sqrt(g*(y{a} + y{b})/(2*y{a}*y{b}))"
        if self.is_surge:
            return f"sqrt(g*(M{b} - M{a})*(A{b} - A{a})/(A{a}*A{b}))"
        if is_rectangular:
            return f"2*(sqrt(g*y{b}) - sqrt(g*y{a}))"
        return f"(omega{b} - omega{a})"

    def velocity_behind(self) -> str:
        """Return the formula for the velocity behind it, from the state ahead and the depth."""
        return f"V{self.ahead} {self.sign} {self.velocity_change()}"

    def principle(self) -> str:
        """Return a clause that says what ties the states on its two sides."""
        if self.is_surge:
            return f"mass and momentum are conserved across {self.name}"
        stage = "2c" if self.relations.section.rectangular else "ω"
        return f"V {self.opposite_sign} {stage} is constant across {self.name}"
