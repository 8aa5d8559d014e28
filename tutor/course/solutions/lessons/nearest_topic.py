"""The topic of the course whose notes and problems go best with each calculation."""

from tutor.topics import catalogue

_BY_PACKAGE = {
    "basics": "basics",
    "uniform": "uniform-flow",
    "energy": "alternate-depths",
    "profiles": "profiles",
    "structures": "gates-and-flumes",
    "lateral": "side-weirs",
    "channels": "whole-channels",
    "waves": "surges",
    "routing": "flood-waves",
    "supercritical": "supercritical-flow",
}
_EXCEPTIONS = {
    "jumps": ("jump", "submerged-jump"),
    "transitions": ("transition", "canal-transition", "piers"),
    "controls": ("control-section", "lake"),
    "weirs": ("weir", "brink"),
    "culverts": ("culvert",),
    "stilling-basins": ("stilling-basin", "baffles"),
    "side-channels": ("side-channel",),
    "dam-breaks": ("dam-break",),
    "gate-surges": ("gate-surge",),
    "simple-waves": ("simple-wave", "simulate"),
    "reservoirs": ("reservoir",),
    "muskingum": ("muskingum", "muskingum-fit", "cunge"),
    "overland-flow": ("overland",),
    "bends": ("bend", "chute-bend"),
}


def nearest_topic(calculation: str) -> str:
    """Return the id of the topic for a calculation's name."""
    for topic, names in _EXCEPTIONS.items():
        if calculation in names:
            return topic
    return next(_BY_PACKAGE[name] for _, name, names in catalogue.TOPICS if calculation in names)
