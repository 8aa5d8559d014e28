"""Choose the character for a cell's dots: in coloured blocks, in shades or in ASCII."""

from collections.abc import Iterator
from functools import lru_cache
from itertools import permutations

from tutor.figures.capabilities import Span
from tutor.figures.sketch.painting import AIR, FOAM, GROUND, MATERIALS, STRUCTURE, UP, WATER

_EIGHTHS = " ▁▂▃▄▅▆▇█"
_QUADRANTS = " ▘▝▀▖▌▞▛▗▚▐▜▄▙▟█"
_SHADES = " ▒░▓█"
_ASCII = " ~oH#"
_WEIGHTS = (1.0, 1.6, 1.2, 1.7, 1.0)
"""The cost of losing a dot of each material, where a cell cannot show them all."""


def _patterns() -> Iterator[tuple[str, int]]:
    """Yield each block character with the mask of its dots, the left column's first."""
    for height in range(1, UP):
        yield _EIGHTHS[height], ((1 << height) - 1) * 0x101
    quarters = (0x00F0, 0xF000, 0x000F, 0x0F00)
    for glyph in "▌▘▝▖▗":
        bits = _QUADRANTS.index(glyph)
        yield glyph, sum(mask for bit, mask in enumerate(quarters) if bits >> bit & 1)


_PATTERNS = tuple(_patterns())


def _likeness(material: int, shown: int) -> float:
    """A cell has only two colours. A third had better look like another fill than like a hole."""
    if material == shown:
        return _WEIGHTS[material]
    if {material, shown} == {WATER, FOAM}:
        return 1.0
    return 0.0 if AIR in (material, shown) else 0.5


@lru_cache(maxsize=4096)
def main_material(dots: bytes) -> int:
    """Return the material that fills most of a cell."""
    return max(sorted(set(dots)), key=lambda material: dots.count(material) * _WEIGHTS[material])


@lru_cache(maxsize=4096)
def coloured(dots: bytes) -> Span:
    """Return the block and the two colours that best match a cell."""
    masks = {m: sum(1 << i for i, dot in enumerate(dots) if dot == m) for m in sorted(set(dots))}
    if len(masks) == 1:
        return " ", f"label on {MATERIALS[dots[0]]}"

    def score(shown: int, region: int) -> float:
        return sum(
            (mask & region).bit_count() * _likeness(material, shown)
            for material, mask in masks.items()
        )

    # On a steep edge an eighth would look like a stray line.
    steep = sum(left != right for left, right in zip(dots[:UP], dots[UP:], strict=True)) >= 3
    _, glyph, front, back = max(
        (score(front, region) + score(back, ~region), glyph, front, back)
        for front, back in permutations(masks, 2)
        for glyph, region in _PATTERNS
        if not (steep and glyph in _EIGHTHS)
    )
    return glyph, f"{MATERIALS[front]} on {MATERIALS[back]}"


@lru_cache(maxsize=4096)
def patterned(dots: bytes, over_water: bool, ascii_only: bool) -> str:
    """Return the character for a cell where there is no colour."""
    wet = dots.count(WATER) + dots.count(FOAM)
    material = main_material(dots)
    if material in (AIR, GROUND) and wet >= 6 and not over_water:
        material = WATER
    elif material == AIR and dots.count(STRUCTURE) >= 5:
        material = STRUCTURE
    if ascii_only:
        if material == AIR and dots.count(AIR) <= 13 and AIR not in (dots[0], dots[UP]):
            return "_"
        return _ASCII[material]
    if material == AIR and wet >= 3 and AIR not in (dots[0], dots[UP]):
        return _EIGHTHS[1]
    if set(dots) == {AIR, GROUND}:
        glyph, role = coloured(dots)
        if role == "ground on air":
            return glyph
    return _SHADES[material]
