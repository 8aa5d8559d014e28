import random
import tomllib

import msgspec
import pytest

from tests.sampling import count
from tutor.errors import InputError
from tutor.files.channel import entries, fields
from tutor.files.channel.editing import ChannelDraft
from tutor.files.channel.outline import NAME
from tutor.files.channel.reader import read_channel
from tutor.files.fields import KeyField, KeyList
from tutor.files.source import Source

MIXED = """discharge = 5
[upstream]
type = "lake"
[downstream]
type = "overfall"

[[reach]]
length = 1
slope = 0.001
width = 3
side_slope = 2
manning = 0.02

[[reach]]
length = 2
slope = 0.001
chezy = 50

[[reach]]
length = 3
slope = 0.001
points = [[0, 3, 0.03], [2, 0], [5, 0], [7, 3]]

[[reach]]
length = 4
slope = 0.001

[[reach]]
length = 5
slope = 0.001
manning = 0.011

[[reach]]
length = 6
slope = 0.001

[[reach]]
length = 7
slope = 0.001
diameter = 4
"""
PLAIN = "discharge = 5\n[[reach]]\nlength = 50\nslope = 0.001\nwidth = 3\nmanning = 0.02\n"


def draft_of(text, system="si"):
    return ChannelDraft(Source(NAME, text.encode()), system)


def channel_of(draft):
    return read_channel(Source(NAME, draft.text().encode()), "si").channel


def row_of(draft, label):
    return next(row for row in draft.outline.rows(draft.position) if row.label == label)


def reaches_of(draft):
    return tomllib.loads(draft.text())["reach"]


def sections_by_length(draft):
    reaches = channel_of(draft).reaches
    return {
        r.length: (r.section.area(1.3), r.section.has_own_roughness, r.friction) for r in reaches
    }


def test_moving_and_deleting_change_no_reach_and_can_all_be_undone():
    generator, before = random.Random(1), sections_by_length(draft_of(MIXED))
    for _ in range(count(3, 40)):
        draft = draft_of(MIXED)
        for _ in range(5):
            draft.position = generator.randint(2, len(draft.outline.reaches))
            generator.choice([draft.delete, draft.duplicate, lambda d=draft: d.move(-1)])()
            assert sections_by_length(draft).items() <= before.items()
        draft.position = 1
        draft.delete()
        assert sections_by_length(draft).items() <= before.items()
        while draft.can_undo:
            draft.undo()
        assert draft.text() == MIXED


def every_choice(text, position, path=()):
    """Yield a draft for each option of each list, and of the lists that those options bring."""
    draft = draft_of(text)
    draft.position = position
    for row in draft.outline.rows(position):
        is_wanted = not path or (row.label == "Weir type" and row.label not in path)
        if isinstance(row, KeyList) and is_wanted:
            for option in row.options:
                chosen = draft_of(text)
                chosen.position = position
                chosen.choose(row, option.label)
                assert row_of(chosen, row.label).chosen(chosen.outline.table(position)) == option
                yield chosen
                yield from every_choice(chosen.text(), position, (*path, row.label))


def test_every_option_is_read_once_its_required_fields_are_filled():
    ends = 'upstream = { type = "lake" }\ndownstream = { type = "overfall" }\n'
    text = ends + PLAIN + "lateral_inflow = 0.01\n" + "[[reach]]\nlength = 9\nslope = 0.01\n" * 3
    plain_ends = ends + PLAIN
    values = {"angle": "60", "radius": "3", "pivot_height": "2", "chezy": "50", "manning": "0.02"}
    tried = 0
    for draft in (*every_choice(text, 3), *every_choice(plain_ends, 2), *every_choice(text, 0)):
        for field in draft.outline.missing(draft.position):
            draft.type(field, values.get(field.path.rpartition(".")[2], "0.5"))
        assert not draft.outline.still_needed()
        if "wide = true" in draft.text():
            with pytest.raises(InputError, match="all of the reaches wide"):
                channel_of(draft)
        elif draft.position == 0 and "uniform" in draft.text():
            with pytest.raises(InputError, match="cannot be uniform"):
                channel_of(draft)
        else:
            assert channel_of(draft).reaches
        tried += 1
    assert tried > 40


def test_every_key_of_a_reach_has_a_field_or_a_list():
    rows = fields.reach_rows({"points": []}, is_first=False)
    paths = {p for row in rows for p in ([row.path] if isinstance(row, KeyField) else row.paths())}
    tables = {"gate": entries.GateEntry, "weir": entries.WeirEntry, "rack": entries.RackEntry}
    tables["side_weir"] = entries.SideWeirEntry
    expected = {each.name for each in msgspec.structs.fields(entries.ReachEntry)} - set(tables)
    for name, entry in tables.items():
        expected |= {f"{name}.{each.name}" for each in msgspec.structs.fields(entry)}
    assert paths == expected


def test_a_gate_goes_to_the_first_reach_that_can_take_one():
    draft = draft_of(PLAIN)
    draft.add_feature(fields.STRUCTURE, "Sluice gate")
    draft.add_feature(fields.STEP, "Step or drop")
    draft.add_feature(fields.STRUCTURE, "Weir")
    copied = {"length": 50, "slope": 0.001}
    assert reaches_of(draft)[1:] == [
        copied | {"gate": {"opening": ""}, "rise": ""},
        copied | {"weir": {"weir_height": ""}},
    ]
    draft = draft_of('upstream = { type = "lake" }\n' + PLAIN)
    draft.add_feature(fields.STRUCTURE, "Sluice gate")
    assert [reach["gate"] for reach in reaches_of(draft)] == [{"opening": ""}]


def test_a_new_shape_starts_from_the_inherited_dimensions():
    draft = draft_of(PLAIN)
    draft.add_reach()
    draft.choose(row_of(draft, "Shape"), "Trapezoid")
    assert reaches_of(draft)[1] == {"length": 50, "slope": 0.001, "width": 3, "side_slope": ""}
    assert draft.outline.still_needed() == ["Reach 2: fill in Side slope."]


def test_a_blank_field_that_becomes_optional_leaves_the_file():
    draft = draft_of('downstream = { type = "depth", depth = "", weir_height = 1 }\n' + PLAIN)
    draft.position = 2
    draft.choose(fields.DOWNSTREAM, "Weir")
    assert channel_of(draft).downstream.tailwater == 0


def test_a_run_of_typing_is_undone_as_one():
    draft = draft_of(PLAIN)
    for text in ("1", "12", "120"):
        draft.type(fields.LENGTH, text)
    draft.undo()
    assert (draft.text(), draft.can_undo) == (PLAIN, False)


def test_a_stray_key_is_shown_so_that_it_can_be_erased():
    draft = draft_of(PLAIN + "diameter = 2\n")
    draft.type(row_of(draft, "Diameter"), "")
    assert draft.text() == PLAIN


def test_a_channel_in_feet_says_so():
    draft = draft_of(PLAIN, "us")
    assert channel_of(draft).reaches[0].length == pytest.approx(50 * 0.3048)
    assert draft.outline.unit_of(fields.LENGTH) == "ft"


@pytest.mark.parametrize(
    ("old", "new", "label"),
    [
        ("length = 50", "length = -50", "Length"),
        ("width = 3", "width = -3", "Bed width"),
        ("manning = 0.02", "manning = 0", "Manning's n"),
        ("manning = 0.02", "chezy = 0", "Chezy C"),
        ("manning = 0.02", "roughness_height = -1", "Roughness k"),
        ("0.02", "0.02\ngate = { opening = 1, contraction = 3 }", "Gate Cc"),
        ("0.02", "0.02\nweir = { weir_height = 1, width = -1 }", "Crest width"),
        ("0.02", "0.02\nrack = { open_fraction = 2, coefficient = 0.5 }", "Open fraction"),
        ("= 5\n", '= 5\ndownstream = { type = "depth", depth = -1 }\n', "Tailwater depth"),
    ],
)
def test_an_error_is_placed_at_its_field(old, new, label):
    draft = draft_of(PLAIN.replace(old, new))
    with pytest.raises(InputError) as raised:
        channel_of(draft)
    words, placed = draft.outline.explain(raised.value)
    assert placed, words
    assert placed.field.label == label
    assert NAME not in words
