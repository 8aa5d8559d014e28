"""The symbols under which the tutor knows the reaches and the sections of a channel."""

import math
from dataclasses import dataclass

from solver.channels.results import ChannelFlow, ChannelProfile
from tutor.calculator.working import Sheet
from tutor.topics.profiles.flow_teaching import TaughtFlow

_SECTION_SUBSCRIPTS = "1 2 3 4 5 a b A B C u d j"
_SAME_DEPTH = 1e-4
"""A traced depth that is within this fraction of another, such as normal depth, is that depth."""


@dataclass(frozen=True)
class TaughtChannel:
    """One profile of a channel, of which the tutor knows the first `count` reaches."""

    sheet: Sheet
    flow: ChannelFlow
    profile: ChannelProfile
    count: int

    def suffix(self, index: int) -> str:
        """Return the end of the symbols of a reach."""
        return str(index + 1) if len(self.flow.reaches) > 1 else ""

    def place(self, index: int, preposition: str = "in") -> str:
        """Return the end of the description of a reach's quantity."""
        return f" {preposition} reach {index + 1}" if len(self.flow.reaches) > 1 else ""

    def critical_subscript(self, index: int) -> str:
        """Reaches that have the same section and discharge share a critical state."""
        flows = [(each.reach.section, each.discharge) for each in self.flow.reaches]
        return "c" if len(set(flows)) == 1 else f"c{flows.index(flows[index]) + 1}"

    def taught(self, index: int, discharge: float | None = None) -> TaughtFlow:
        """Return the flow in a reach, by default with the discharge at its upstream end."""
        reach, symbol = self.flow.reaches[index], "Q"
        discharge = reach.discharge if discharge is None else discharge
        if discharge != self.flow.discharge:
            symbol = f"Q{index + 1}" if discharge == reach.discharge else f"Qx{index + 1}"
            self.sheet.define(
                symbol, discharge, "discharge", what=f"the discharge{self.place(index)}"
            )
        channel = reach.reach
        return TaughtFlow(
            self.sheet, channel.section, discharge, channel.friction, reach.gravity, symbol
        )

    def known_depth(self, depth: float) -> str:
        """Return the symbol of a depth that is given or has been found, if a depth equals one."""
        assert self.sheet.record
        for entry in self.sheet.record.entries.values():
            is_depth = entry.symbol.startswith("y") and entry.role in ("given", "step")
            if is_depth and math.isclose(float(entry.value), depth, rel_tol=_SAME_DEPTH):
                return entry.symbol
        return ""

    def define_depth(self, at: str, depth: float, where: str) -> None:
        """Define a depth of the profile, which a student may call by any section's subscript."""
        names = " ".join(f"y{each}" for each in ("", *_SECTION_SUBSCRIPTS.split()))
        known = self.known_depth(depth)
        self.sheet.define(
            f"y{at}", depth, "length", known, what=f"the depth {where}", perhaps=names
        )
        if not known:
            self.sheet.describe(f"y{at}", spread=0.02)

    def define_state(
        self,
        index: int,
        depth: float,
        at: str,
        where: str,
        perhaps: str = _SECTION_SUBSCRIPTS,
        discharge: float | None = None,
    ) -> None:
        """Define every property of the flow at a section of a reach."""
        if known := self.known_depth(depth):
            self.sheet.define(f"y{at}", depth, "length", known)
            self.sheet.describe(
                f"y{at}", why="The profile has a depth there that is known already."
            )
        self.taught(index, discharge).define(depth, at, where, perhaps=perhaps)
