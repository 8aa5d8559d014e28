"""Rank documents against a search, by BM25 with weighted fields and a bonus for phrases."""

import math
from collections import defaultdict
from collections.abc import Collection, Iterable
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise

from tutor.course.search.documents import KINDS, Document, HitKind
from tutor.course.search.query import MAX_CHARACTERS, QueryWord, Vocabulary
from tutor.course.search.words import terms_of, words_of

_SATURATION = 2.5
"""BM25's k1: the weighted frequency at which a term earns half of what it can."""

_KIND_WEIGHTS = {"calculation": 1.0, "action": 1.0, "problem": 0.85, "notes": 0.75}
_PHRASE_IN_HEADLINE = 0.4
_PHRASE_IN_BODY = 0.15
_EXACT_NAME = 2.0
_PREFERRED = 2.0
_FURTHER_SECTION = 0.6
_WEAKEST = 0.2
"""A hit is dropped if its score is less than this fraction of the best one's."""


@dataclass(frozen=True)
class Hit:
    """A result of a search. Scores can be compared only within one search.

    The id of a section of notes is its topic's id and its heading, as in `jumps#Traps`.
    """

    kind: HitKind
    id: str
    title: str
    command: str
    score: float
    _passages: list[str] = field(repr=False, compare=False)
    _terms: set[str] = field(repr=False, compare=False)

    @cached_property
    def context(self) -> str:
        """The line that has most of the search's words, or the first line if none has any."""
        return max(
            self._passages,
            key=lambda passage: len(self._terms.intersection(terms_of(passage))),
            default="",
        )


class SearchIndex:
    """An inverted index of documents."""

    def __init__(self, documents: Iterable[Document]) -> None:
        self._documents = list(documents)
        spellings: set[str] = set()
        self._postings: dict[str, dict[int, float]] = defaultdict(dict)
        for number, document in enumerate(self._documents):
            spellings.update(document.spellings.split())
            for term, frequency in document.frequencies.items():
                self._postings[term][number] = frequency / (frequency + _SATURATION)
        self._vocabulary = Vocabulary(spellings)

    def search(
        self,
        text: str,
        kinds: Collection[HitKind] = KINDS,
        prefer: HitKind | None = None,
        limit: int | None = None,
    ) -> list[Hit]:
        """Return the hits of some kinds, best first. Those of the kind `prefer` count double."""
        query = self._vocabulary.read(text)
        name = "-".join(words_of(text[:MAX_CHARACTERS]))
        scores = {}
        for number, score in self._scores(query).items():
            document = self._documents[number]
            if document.kind in kinds:
                score *= _KIND_WEIGHTS[document.kind]
                if document.id == name:
                    score *= _EXACT_NAME
                if document.kind == prefer:
                    score *= _PREFERRED
                scores[number] = score
        self._demote_further_sections(scores)
        least = _WEAKEST * max(scores.values(), default=0.0)
        ranked = sorted((-score, number) for number, score in scores.items() if score >= least)
        terms = {term for word in query for meaning in word.meanings for term in meaning.split()}
        return [_hit(self._documents[n], scores[n], terms) for _, n in ranked[:limit]]

    def everything(self, kinds: Collection[HitKind] = KINDS) -> list[Hit]:
        """Return every document of some kinds, in teaching order and with a score of zero."""
        return [_hit(each, 0.0, set()) for each in self._documents if each.kind in kinds]

    def _demote_further_sections(self, scores: dict[int, float]) -> None:
        """Keep the sections of one page of notes from crowding out the other hits."""
        sections = [number for number in scores if self._documents[number].kind == "notes"]
        pages = set()
        for number in sorted(sections, key=scores.__getitem__, reverse=True):
            page = self._documents[number].id.partition("#")[0]
            if page in pages:
                scores[number] *= _FURTHER_SECTION
            pages.add(page)

    def _scores(self, query: list[QueryWord]) -> dict[int, float]:
        """Sum the words' scores, and scale the sum by the fraction of the words that match."""
        by_word = [self._word_scores(word) for word in query]
        totals: dict[int, float] = defaultdict(float)
        matched: dict[int, int] = defaultdict(int)
        for scores in by_word:
            for number, score in scores.items():
                totals[number] += score
                matched[number] += 1
        for (first, before), (second, after) in pairwise(zip(query, by_word, strict=True)):
            # An unfinished word has no one term, so its phrase is matched as far as it goes.
            ending = " " if second.term in second.meanings else ""
            phrase = f" {first.term} {second.term}{ending}"
            for number in before.keys() & after.keys():
                document = self._documents[number]
                if phrase in document.headline:
                    totals[number] += _PHRASE_IN_HEADLINE * (before[number] + after[number])
                elif phrase in document.body:
                    totals[number] += _PHRASE_IN_BODY * (before[number] + after[number])
        return {number: total * matched[number] / len(query) for number, total in totals.items()}

    def _word_scores(self, word: QueryWord) -> dict[int, float]:
        """Score each document by the word's best meaning there.

        The meanings share one inverse document frequency, so that a rare synonym or completion
        does not outrank the word that was typed.
        """
        best: dict[int, float] = {}
        for meaning, weight in word.meanings.items():
            for number, strength in self._matches(meaning).items():
                if weight * strength > best.get(number, 0.0):
                    best[number] = weight * strength
        count = len(self._postings.get(word.term, best))
        rarity = math.log(1 + (len(self._documents) - count + 0.5) / (count + 0.5))
        return {number: rarity * strength for number, strength in best.items()}

    def _matches(self, meaning: str) -> dict[int, float]:
        """Return the strength of a term or phrase in each document that has it, from 0 to 1."""
        postings = [self._postings.get(term, {}) for term in meaning.split()]
        if len(postings) == 1:
            return postings[0]
        phrase, found = f" {meaning} ", {}
        for number in set(postings[0]).intersection(*postings[1:]):
            document = self._documents[number]
            if phrase in document.headline or phrase in document.body:
                found[number] = min(each[number] for each in postings)
        return found


def _hit(document: Document, score: float, terms: set[str]) -> Hit:
    return Hit(
        document.kind,
        document.id,
        document.title,
        document.command,
        score,
        document.passages,
        terms,
    )
