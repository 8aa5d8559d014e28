"""Work out what each word of a search may mean: itself, a synonym, a longer word or a slip."""

import re
from bisect import bisect_left
from collections.abc import Iterable
from dataclasses import dataclass
from difflib import get_close_matches

from tutor.course.search.synonyms import LONGEST_PHRASE, synonyms_of
from tutor.course.search.words import is_stop_word, slips_of, stem, words_of

MAX_CHARACTERS = 400
MAX_WORDS = 24
"""The rest of a longer search is ignored."""

_SYNONYM = 0.8
_SLIP = 0.8
_COMPLETION = 0.9
_COMPLETION_OF_A_WHOLE_WORD = 0.4
_SHORTEST_SLIP = 4
_SHORTEST_TWO_SLIPS = 8
_LONGEST_WORD = 30


@dataclass(frozen=True)
class QueryWord:
    """A word of a search. `meanings` weights each term or phrase that it may stand for."""

    term: str
    meanings: dict[str, float]

    def add(self, meanings: Iterable[str], weight: float) -> None:
        """Add meanings. One that it already has keeps the greater weight."""
        for meaning in meanings:
            self.meanings[meaning] = max(weight, self.meanings.get(meaning, 0.0))


class Vocabulary:
    """The words of all the documents, as they are written and as terms."""

    def __init__(self, spellings: set[str]) -> None:
        self._spellings = spellings
        self._sorted = sorted(spellings)
        self._terms = set(map(stem, spellings))

    def read(self, text: str) -> list[QueryWord]:
        """Interpret a search. Its last word may be unfinished, unless a space follows it."""
        text = text[:MAX_CHARACTERS]
        typed = words_of(text)[:MAX_WORDS]
        unfinished = typed[-1] if typed and text[-1].isalnum() else ""
        words = [word for word in typed if not is_stop_word(word)]
        if not words and unfinished:
            words = [unfinished]  # "be" may become "bend"
        words = [part for word in words for part in self._split(word, word == unfinished)]
        query = [self._interpret(word, word == unfinished) for word in words]
        for start in range(len(words)):
            for end in range(start + 1, min(start + LONGEST_PHRASE, len(words)) + 1):
                self._add_phrase_meanings(words[start:end], query[start:end])
        return query

    def _is_known(self, word: str) -> bool:
        return stem(word) in self._terms or bool(synonyms_of(stem(word)))

    def _split(self, word: str, is_unfinished: bool) -> list[str]:
        """Part two words that were run together, such as dambreak or hy8."""
        if self._is_known(word) or len(word) > _LONGEST_WORD:
            return [word]
        if numbered := re.fullmatch(r"([a-z]{2,})(\d+)", word):
            return list(numbered.groups())
        if is_unfinished and self._completions(word):
            return [word]
        for cut in range(len(word) - 3, 2, -1):
            if word[:cut] in self._spellings and word[cut:] in self._spellings:
                return [word] if self._one_slip_away(word) else [word[:cut], word[cut:]]
        return [word]

    def _interpret(self, word: str, is_unfinished: bool) -> QueryWord:
        completions = self._completions(word) if is_unfinished else []
        if self._is_known(word):
            found = QueryWord(stem(word), {stem(word): 1.0})
            found.add(map(stem, completions), _COMPLETION_OF_A_WHOLE_WORD)
            return found
        if completions:
            weight, words = _COMPLETION, completions
        else:
            weight, words = _SLIP, self._corrections(word, is_unfinished)
        terms = {stem(each): weight for each in words}
        return QueryWord(next(iter(terms)) if len(terms) == 1 else stem(word), terms)

    def _add_phrase_meanings(self, words: list[str], query: list[QueryWord]) -> None:
        """Give neighbouring words the meanings that they have together."""
        synonyms = synonyms_of(" ".join(each.term for each in query))
        joined = stem("".join(words))
        for each in query:
            each.add(synonyms, _SYNONYM)
            if len(words) > 1 and self._is_known("".join(words)):  # such as tail water
                each.add([joined], 1.0)
                each.add(synonyms_of(joined), _SYNONYM)

    def _completions(self, start: str) -> list[str]:
        first = bisect_left(self._sorted, start)
        return self._sorted[first : bisect_left(self._sorted, start + "~", first)]

    def _one_slip_away(self, word: str) -> list[str]:
        return sorted(slips_of(word) & self._spellings)

    def _corrections(self, word: str, is_unfinished: bool) -> list[str]:
        if not (word.isalpha() and _SHORTEST_SLIP <= len(word) <= _LONGEST_WORD):
            return []
        found = self._one_slip_away(word) or self._one_slip_away(word.removesuffix("s"))
        if not found and len(word) >= _SHORTEST_TWO_SLIPS:
            found = get_close_matches(word, self._completions(word[:2]), 1, 0.82)
        if not found and is_unfinished and len(word) > _SHORTEST_SLIP:
            starts = sorted(slip for slip in slips_of(word) if len(slip) >= len(word))
            found = [each for start in starts for each in self._completions(start)]
        return found
