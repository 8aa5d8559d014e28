import pytest

from solver import (
    Chezy,
    DepthBoundary,
    Gate,
    LakeBoundary,
    Manning,
    ManningBySubsection,
    OverfallBoundary,
    Trapezoid,
)
from tutor.errors import InputError
from tutor.files.channel.reader import read_channel
from tutor.files.source import Source

FILE = """
discharge = "90 000 L/s"
upstream = { type = "depth", depth = "50 cm" }
downstream = { type = "overfall" }

[[reach]]
length = "1 km"
slope = "1:500"
manning = 0.015
width = 6
side_slope = "2H:1V"

[[reach]]
length = 200
slope = -0.001

[[reach]]
length = 50
slope = 0
chezy = 60
"""


def read(text, system="si", encoding="utf-8"):
    return read_channel(Source("c.toml", text.encode(encoding)), system)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_a_reach_keeps_the_shape_and_roughness_above_it(encoding):
    file = read(("# Mühlbach" + FILE).replace("\n", "\r\n"), encoding=encoding)
    reaches = file.channel.reaches
    assert file.discharge == pytest.approx(90)
    assert (file.channel.upstream, file.channel.downstream) == (
        DepthBoundary(0.5),
        OverfallBoundary(),
    )
    assert [(r.length, r.slope) for r in reaches] == [(1000, 0.002), (200, -0.001), (50, 0)]
    assert {r.section for r in reaches} == {Trapezoid(6, 2)}
    assert [r.friction for r in reaches] == [Manning(0.015), Manning(0.015), Chezy(60)]


def test_a_files_own_units_win():
    assert read(FILE, "us").channel.reaches[1].length == pytest.approx(60.96)
    assert read('units = "si"' + FILE, "us").channel.reaches[1].length == 200


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("manning", "maning", "reach 1: unknown key maning. Did you mean manning"),
        ("manning", "opening", "reach 1: unknown key opening. It belongs in the reach.gate table"),
        ("slope = 0\n", "", "reach 3: missing key slope"),
        ("length = 200", "length = -200", "reach 2: the length must be greater than zero"),
        ("length = 200", "length = nan", "reach 2: length: 'nan'"),
        ("length = 200", "length = true", "reach 2, length: expected a number"),
        ("length = 200", "length = 200 m", "line 14.*in quotes"),
        ("width = 6", 'width = "6 m/s"', "reach 1: width: 'm/s' measures a velocity"),
        ("manning = 0.015", "", "reach 1: give the roughness"),
        ('"overfall"', '"waterfall"', "downstream: the type is 'waterfall'"),
        (', depth = "50 cm"', "", "upstream: .*depth"),
        ("discharge", "format = 99\ndischarge", "newer Thalweg"),
    ],
)
def test_errors_name_the_place(old, new, words):
    with pytest.raises(InputError, match=f"^c.toml.*{words}"):
        read(FILE.replace(old, new))


WHOLE = """
units = "us"
upstream = { type = "lake", head = 10, entrance_loss = 0.2 }
downstream = { type = "lake", head = "1 m" }

[[reach]]
length = 100
slope = 0.001
points = [[0, 10, 0.04], [10, 5], [20, 5, 0.02], [20, 0], [30, 0], [30, "10 ft"]]
banks = [20]

[[reach]]
length = 100
slope = 0
rise = -1
gate = { opening = 2 }

[[reach]]
length = 100
slope = 0
manning = 0.013
"""


def test_lakes_steps_gates_and_surveys():
    channel = read(WHOLE).channel
    first, second, third = channel.reaches
    assert channel.upstream == LakeBoundary(10 * 0.3048, 0.2)
    assert channel.downstream == DepthBoundary(1, lake=True)
    assert first.section.manning == (0.04, 0.04, 0.02, 0.02, 0.02, 0.02)
    assert first.section.divisions == pytest.approx([6.096])
    assert (second.section, second.friction) == (first.section, ManningBySubsection())
    assert (second.rise, second.structure) == (-0.3048, Gate(0.6096, 0.61))
    assert (third.section.manning, third.friction) == (None, Manning(0.013))


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("opening", "openning", "reach 2, gate: unknown key openning. Did you mean opening"),
        ("opening = 2", "opening = 0", "reach 2: gate: the opening must be greater"),
        ("[10, 5]", "[25, 5]", "reach 1: the stations are out of order: point 3"),
        ("[10, 5]", "[10]", r"reach 1: point 2: give \[station"),
        ("[0, 10, 0.04]", "[0, 10]", "point 3: .*point 1 needs one"),
        ("banks = [20]", "width = 3", "points and width"),
        ("banks = [20]", "manning = 0.02", "not both"),
        ("banks = [20]", "rise = 1", "reach 1 cannot have a rise"),
        ("manning = 0.013", "banks = [1]", "reach 3: banks goes with"),
        ("manning = 0.013", "width = 5", "reach 3: give the roughness"),
        ('head = "1 m"', "depth = 1", "downstream: depth does not go.*takes head"),
        (', head = "1 m"', "", "downstream: a lake here needs a head"),
    ],
)
def test_errors_in_the_structures_name_the_place(old, new, words):
    with pytest.raises(InputError, match=f"^c.toml.*{words}"):
        read(WHOLE.replace(old, new))
