"""The search: ordinary queries, how words are matched, the cache, and `thalweg find`."""

import os
import random
from pathlib import Path

import click
import pytest

from tutor.cli.commands import thalweg as group
from tutor.course.problems.index import BUILT_IN
from tutor.course.search.cache import DocumentCache, fingerprint
from tutor.course.search.documents import make_document
from tutor.course.search.ranking import SearchIndex
from tutor.course.search.searching import COMMANDS, prepare, search
from tutor.topics import catalogue


def ids(hits):
    return [hit.id for hit in hits]


def index_of(*titles):
    return SearchIndex(make_document("action", f"#{n}", t, "") for n, t in enumerate(titles))


def test_model_written_queries_find_an_acceptable_result_in_the_first_three():
    lines = Path(__file__).with_name("queries.txt").read_text("utf-8").splitlines()
    queries = [line.split(" | ") for line in lines if line and not line.startswith("#")]
    misses = {}
    for query, acceptable in queries:
        found = [f"{hit.kind[0]}:{hit.id.partition('#')[0]}" for hit in search(query, limit=3)]
        if not set(found) & set(acceptable.split()):
            misses[query] = found
    assert len(queries) >= 130
    assert misses == {}


@pytest.mark.parametrize(
    ("query", "title"),
    [
        ("broad crested", "Broad-crested weir"),
        ("broadcrested", "Broad-crested weir"),
        ("WEIRS", "Broad-crested weir"),
        ("wier", "Broad-crested weir"),
        ("routin", "Routing floods"),
        ("route a flood quickly", "Routing floods"),
        ("tail water ", "Tailwater of Chézy"),
        ("chezy's", "Tailwater of Chézy"),
        ("sequent", "Conjugate depths"),
        ("conjgua", "Conjugate depths"),
    ],
)
def test_the_forms_of_a_word_match(query, title):
    index = index_of(
        "Broad-crested weir", "Routing floods", "Tailwater of Chézy", "Conjugate depths"
    )
    assert [hit.title for hit in index.search(query)] == [title]


def test_a_phrase_outranks_its_words_and_a_word_its_synonym():
    assert ids(index_of("wall side", "side wall").search("side wall")) == ["#1", "#0"]
    assert ids(index_of("sequent", "conjugate").search("conjugate")) == ["#1", "#0"]


def test_a_space_ends_a_word():
    assert index_of("culvert").search("cul")
    assert not index_of("culvert").search("cul ")


def test_a_kind_can_be_required_or_preferred():
    hits = search("normal depth", ["calculation"])
    assert hits[0].id == "uniform"
    assert {hit.kind for hit in hits} == {"calculation"}
    assert search("normal depth", prefer="problem")[0].kind == "problem"


def test_every_command_is_found_first_by_its_name():
    names = group.list_commands(click.Context(group))
    assert {name: search(name, COMMANDS)[0].id for name in names} == {name: name for name in names}
    assert sorted(ids(prepare(COMMANDS).everything())) == sorted(names)


def test_the_context_is_a_line_that_matches_and_gives_nothing_away():
    passages = ["A canal.", "It has a weir."]
    document = make_document("problem", "a", "A", "", passages=passages, unshown=["It chokes."])
    assert SearchIndex([document]).search("weirs")[0].context == "It has a weir."
    assert SearchIndex([document]).search("chokes")[0].context == "A canal."


def test_any_text_can_be_searched_for():
    generator = random.Random(1)
    for _ in range(100):
        text = "".join(generator.choices("aeiwr jmp-'[/\\\0é√水\udc80", k=generator.randrange(40)))
        scores = [hit.score for hit in search(text)]
        assert scores == sorted(scores, reverse=True)
    assert search("") == search("z" * 1_000_000) == []


def test_the_cache_is_used_until_its_source_changes_or_it_is_damaged(tmp_path):
    source, made = tmp_path / "source", []

    def make():
        made.append(source.read_text())
        return [make_document("notes", "a", source.read_text(), "")]

    def title():
        cache = DocumentCache("sample")
        (document,) = cache.documents(fingerprint([source]), make)
        cache.save()
        return document.title

    source.write_text("weir")
    assert title() == title() == "weir"
    source.write_text("culvert")
    assert title() == "culvert"
    (Path(os.environ["THALWEG_HOME"]) / "search-sample.msgpack").write_bytes(b"\x92damaged")
    assert title() == "culvert"
    assert made == ["weir", "culvert", "culvert"]


def test_find_searches_a_lecturers_own_problems(thalweg, tmp_path):
    folder = tmp_path / "mine"
    folder.mkdir()
    text = (BUILT_IN / "jumps/spillway-apron.toml").read_text("utf-8")
    (folder / "own.toml").write_text(text.replace('keywords = "', 'keywords = "zambezi '), "utf-8")
    (hit,) = thalweg(f"find zambezi --json --problems '{folder}'").json
    assert (hit["kind"], hit["id"], hit["command"]) == ("problem", "own", "thalweg learn own")
    assert thalweg("find zambezi").status == 1


def test_find_shows_each_kind_with_its_commands(thalweg):
    out = thalweg("find sequent depth").out
    assert out.split()[0] == "Calculations"
    for words in ("thalweg jump ", "Problems", "thalweg learn ", "thalweg notes jumps"):
        assert words in out
    assert "Problems" not in thalweg("find sequent depth --kind notes").out
    assert "thalweg check FILE" in thalweg("find homework").out
    assert [hit["id"] for hit in thalweg("find --json").json] == list(catalogue.NAMES)
