"""Find the step that each column of a sheet of answers belongs to."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from tutor.course.problems.catalogue import find_problem, problem_index
from tutor.course.problems.problem import Problem, Step
from tutor.course.teaching.issued import IssuedWorksheet
from tutor.course.teaching.marks.heading_units import (
    final_unit,
    final_units,
    inner_unit,
    is_unit_of,
)
from tutor.course.teaching.paper import parts_of
from tutor.course.teaching.student_columns import cell_at, heading_key
from tutor.course.teaching.worksheet import HEADING, step_heading
from tutor.errors import InputError
from tutor.files.tables.records import Record
from tutor.units.text import quoted, suggestion

# Canvas puts a question's database id before its text, and Moodle's questionnaire puts Q01_.
_TOOL_PREFIX = re.compile(r"\d+: |Q\d+_")
_PART = re.compile(
    r"(?i)[*(\[]*(?:(?:question|part|problem|answer|q)\.? ?)?(\d{1,3})[.,](\d{1,3})"
    r"(?![.,]?\d)[*)\].:]*(?: ?[-–:])? ?(.*)"
)
_NOT_AN_ANSWER = re.compile(r"(?i).*\[(?:score|feedback)\]")
_BARE_STEP = re.compile(r"(\w+)(?: ?[(\[](.*)[)\]])?")
_FINAL_UNIT = re.compile(
    r"(?i)(?:[(\[](?:in )?([^()\[\]]{1,20})[)\]]|\bin ([^\s,?]{1,20}?))[\s.?:*]*$"
)
_MOODLE_RESPONSE = re.compile(
    r"(?i)(?:response|réponse|antwort|respuesta|resposta|risposta|antwoord|odpowiedź) (\d{1,4})"
)
_MOODLE_QUESTION = r"(?i)(?:question|frage|pregunta|questão|domanda|vraag|pytanie) "
_NO_RECORD = (
    "no record of the worksheet was found to say what its questions are: "
    "give --issued with the worksheet's folder"
)


@dataclass(frozen=True)
class AnswerColumn:
    """A column of answers. `heading` is its heading in the marks, and `label` is short for it.

    `unit` is that of a bare number, where the sheet names another unit than the step's.
    """

    index: int
    heading: str
    label: str
    problem: str
    step: str
    unit: str


def named_problems(headings: Iterable[str]) -> set[str]:
    """The problems that headings such as "sluice-gate: q" name."""
    texts = (_without_prefix(heading) for heading in headings)
    words = (part[3] if (part := _PART.fullmatch(text)) else text for text in texts)
    matches = (HEADING.fullmatch(_with_bracketed_unit(text)) for text in words)
    return {name for match in matches if match and (name := _problem_id(match[1]))}


class AnswerColumnFinder:
    """Columns are found by their headings, so they may be moved, and others added.

    `issued` gives the paper's numbering. `known` are the problems that were named by the user.
    """

    def __init__(self, known: Sequence[Problem], issued: IssuedWorksheet | None) -> None:
        self._known, self._issued = known, issued
        self._ids = [each.id for each in (issued.problems if issued else known)]
        self.problems: dict[str, Problem] = {}
        self.remarks: list[str] = []

    def find(
        self, file: str, headings: Sequence[str], rows: Sequence[Record], skipped: set[int]
    ) -> list[AnswerColumn]:
        """The columns of answers, leaving aside those in `skipped`."""
        columns: dict[tuple[str, str], AnswerColumn] = {}
        texts = [_without_prefix(text) for text in self._with_moodle_parts(file, headings, rows)]
        # Headings that name a problem go first. Beside them, one such as "1.1 comment" is a note.
        full = [index for index, text in enumerate(texts) if HEADING.fullmatch(text)]
        has_full = bool(named_problems(headings))
        for index in dict.fromkeys([*full, *range(len(texts))]):
            if index in skipped or _holds_scores(headings, index):
                continue
            may_be_a_note = has_full and index not in full and _is_part(texts[index])
            try:
                column = self._column(index, texts[index], headings)
            except InputError as error:
                where = f"column {quoted(headings[index], 60)}"
                if not may_be_a_note:
                    raise InputError(f"{file}, {where}: {error}") from None
                self.remarks.append(f"the {where} is not marked: {error}")
                continue
            if not column:
                continue
            if earlier := columns.get((column.problem, column.step)):
                if may_be_a_note and earlier.index in full:
                    self.remarks.append(f"the column {quoted(headings[index])} is not marked")
                    continue
                raise InputError(
                    f"{file} has two columns for {column.problem}: {column.step}, "
                    f"{quoted(headings[earlier.index])} and {quoted(headings[index])}: keep one"
                )
            columns[column.problem, column.step] = column
        found = sorted(columns.values(), key=lambda column: column.index)
        order = dict.fromkeys(column.problem for column in found)
        self.problems = {name: self.problems[name] for name in order}
        return found

    def _column(self, index: int, heading: str, headings: Sequence[str]) -> AnswerColumn | None:
        part = _PART.fullmatch(heading)
        label = f"{int(part[1])}.{int(part[2])}" if part else ""
        words = part[3] if part else heading
        if named := HEADING.fullmatch(_with_bracketed_unit(words)):
            if problem_id := _problem_id(named[1]):
                problem = find_problem(problem_id)
                step = _step_named(problem, named[2], int(part[2]) if part else 0)
                return self._made(index, heading, label, problem, step, named[3] or "")
            missing = f"there is no problem {quoted(named[1])}"
            if not part:
                self.remarks.append(f"the column {quoted(heading)} is not marked: {missing}")
                return None
            # "1.1 Depth: y2" and "1.1 q: discharge" are questions, and name no problem.
            is_step = any(step.name == named[1] for _, _, step in self._parts())
            if not self._ids or (named[1].islower() and not is_step):
                raise InputError(f"{missing}: give --problems DIR")
        bare = _BARE_STEP.fullmatch(words)
        if part:
            problem, step = self._part(int(part[1]), int(part[2]))
            self._check_wording(words, label, problem, step)
        elif bare and (owner := self._bare_step(bare[1], headings)):
            return self._made(index, heading, "", *owner, bare[2] or "")
        elif len(asking := self._asking(words)) == 1:
            label, problem, step = asking[0]
        else:
            for name, unit in final_units(words):
                if (owner := self._bare_step(name, headings)) and is_unit_of(unit, owner[1]):
                    return self._made(index, heading, "", *owner, unit)
            return None
        unit = self._unit_in(words, label, problem, step)
        return self._made(index, step_heading(label, problem, step), label, problem, step, unit)

    def _unit_in(self, words: str, label: str, problem: Problem, step: Step) -> str:
        """The unit that a question asks for. One in mid-sentence is less sure, and is reported."""
        if unit := final_unit(words, problem, step):
            return unit
        if step.options or heading_key(words) == heading_key(step.on_paper or step.ask):
            return ""
        unit = inner_unit(words, step)
        if unit and unit != step.unit.symbol:
            self.remarks.append(f"bare numbers for {label} are read in {unit}, from its heading")
        return unit

    def _made(
        self, index: int, heading: str, label: str, problem: Problem, step: Step, unit: str
    ) -> AnswerColumn:
        self.problems[problem.id] = problem
        if step.options or unit.casefold() == step.unit.symbol.casefold():
            unit = ""
        if unit and not is_unit_of(unit, step):
            raise InputError(f"{quoted(unit)} is not a unit of that step: take it out")
        if not label:
            label = step.name if len(self._ids) == 1 else f"{problem.id}: {step.name}"
        return AnswerColumn(index, heading, label, problem.id, step.name, unit)

    def _part(self, number: int, part: int) -> tuple[Problem, Step]:
        if not self._ids:
            raise InputError(_NO_RECORD)
        if not 1 <= number <= len(self._ids):
            raise InputError(f"the paper has no problem {number}: correct the heading")
        problem_id = self._ids[number - 1]
        if problem_id not in problem_index().files:
            name = quoted(problem_id) if problem_id else f"like number {number} of the answer key"
            raise InputError(f"there is no problem {name}: give --problems DIR or --problem FILE")
        problem = find_problem(problem_id)
        names = self._issued.problems[number - 1].steps if self._issued else tuple(problem.steps)
        if not 1 <= part <= len(names):
            raise InputError(f"the paper has no part {number}.{part}: correct the heading")
        return problem, _step_named(problem, names[part - 1], part)

    def _parts(self) -> list[tuple[str, Problem, Step]]:
        """Every part of the paper whose problem is at hand, with its label."""
        parts = []
        for number, problem_id in enumerate(self._ids, 1):
            if problem_id in problem_index().files:
                problem = find_problem(problem_id)
                is_open = bool(self._issued and self._issued.open)
                for part, step in enumerate(parts_of(problem, is_open).values(), 1):
                    parts.append((f"{number}.{part}", problem, step))
        return parts

    def _asking(self, words: str) -> list[tuple[str, Problem, Step]]:
        """The parts whose question is these words, with or without a unit after them."""
        texts = [words, _FINAL_UNIT.sub("", words), *(text for text, _ in final_units(words))]
        keys = set(map(heading_key, texts)) - {""}
        return [
            (label, problem, step)
            for label, problem, step in self._parts()
            if heading_key(step.on_paper or step.ask) in keys
        ]

    def _check_wording(self, words: str, label: str, problem: Problem, step: Step) -> None:
        """A form that is numbered differently from the paper would have right answers fail."""
        others = [other for other, _, _ in self._asking(words)]
        bare = _BARE_STEP.fullmatch(words)
        if bare and bare[1] in problem.steps and bare[1].casefold() != step.name.casefold():
            others = [f"{label.split('.')[0]}.{list(problem.steps).index(bare[1]) + 1}"]
        if others and label not in others:
            raise InputError(f"on the paper that question is {others[0]}: correct the heading")

    def _bare_step(self, name: str, headings: Sequence[str]) -> tuple[Problem, Step] | None:
        problems = list({each.id: each for each in self._known}.values())
        # Beside fuller headings, a short one such as Q is a column of the lecturer's own.
        if not problems and not named_problems(headings) and not any(map(_is_part, headings)):
            problems = list({problem.id: problem for _, problem, _ in self._parts()}.values())
        owners = [(each, each.steps[name]) for each in problems if name in each.steps]
        if not owners:
            written = {heading.split("(")[0].split("[")[0].strip() for heading in headings}
            capitals = "".join(headings).isupper()
            owners = [
                (problem, step)
                for problem in problems
                for step in problem.steps.values()
                if step.name.casefold() == name.casefold()
                and step.name not in written
                and (capitals or name not in problem.givens)
            ]
        if len(owners) > 1:
            problem, step = owners[0]
            raise InputError(f"two steps have that name: head it '{problem.id}: {step.name}'")
        return owners[0] if owners else None

    def _with_moodle_parts(
        self, file: str, headings: Sequence[str], rows: Sequence[Record]
    ) -> list[str]:
        """The headings, with each "Response 1" of a Moodle quiz replaced by the part it answers."""
        matches = enumerate(map(_MOODLE_RESPONSE.fullmatch, headings))
        responses = {index: int(match[1]) for index, match in matches if match}
        renamed = list(headings)
        for index, number in list(responses.items()):
            for other, heading in enumerate(headings):
                if re.fullmatch(f"{_MOODLE_QUESTION}{number}", heading):
                    texts = [cell_at(row.cells, other) for row in rows]
                    parts = {p.group(1, 2): p[0] for p in map(_PART.fullmatch, texts) if p}
                    if len(parts) > 1:
                        raise InputError(f"{file}: {quoted(heading)} differs from row to row")
                    if parts:
                        renamed[index] = parts.popitem()[1]
                        del responses[index]
                    break
        if responses and renamed == list(headings):
            if not self._ids:
                raise InputError(f"{file}: {_NO_RECORD}")
            labels = [label for label, _, _ in self._parts()]
            if sorted(responses.values()) != list(range(1, len(labels) + 1)):
                raise InputError(
                    f"{file} has {len(responses)} responses for the paper's {len(labels)} parts: "
                    "head each column with the number of its part, such as 1.1"
                )
            for index, number in responses.items():
                renamed[index] = labels[number - 1]
            self.remarks.append(f"the responses were taken as parts 1.1 to {labels[-1]}, in order")
        return renamed


def _without_prefix(heading: str) -> str:
    prefix = _TOOL_PREFIX.match(heading)
    if prefix and not _names_a_problem(heading):
        heading = heading[prefix.end() :]
    return re.sub(r"</?(?:p|span|strong|b|div)\b[^<>]*>", "", heading[:2000]).strip()


def _names_a_problem(heading: str) -> bool:
    """Whether a heading such as "12: q" names a problem whose id is a number."""
    return heading.partition(":")[0] in problem_index().files


def _is_part(heading: str) -> bool:
    return bool(_PART.fullmatch(_without_prefix(heading)))


def _holds_scores(headings: Sequence[str], index: int) -> bool:
    """Canvas follows each question with a column headed by its points, such as 1.0 or 1.5."""
    if index and re.match(r"\d+: ", headings[index - 1]):
        return bool(re.fullmatch(r"[\d.,]+", headings[index]))
    return bool(_NOT_AN_ANSWER.fullmatch(headings[index]))


def _problem_id(text: str) -> str:
    if text in problem_index().files:
        return text
    return next((name for name in problem_index().files if name.casefold() == text.casefold()), "")


def _step_named(problem: Problem, name: str, part: int) -> Step:
    """In capitals, q and Q look the same, and the number of the part tells them apart."""
    alike = [step for step in problem.steps.values() if step.name.casefold() == name.casefold()]
    for number, step in enumerate(problem.steps.values(), 1):
        if number == part and step in alike:
            return step
    if name in problem.steps:
        return problem.steps[name]
    if len(alike) == 1:
        return alike[0]
    raise InputError(f"{problem.id} has no step {quoted(name)}.{suggestion(name, problem.steps)}")


def _with_bracketed_unit(heading: str) -> str:
    """The heading "sluice-gate: a, cm" as "sluice-gate: a (cm)". Any other is left as it is."""
    if not HEADING.fullmatch(heading):
        for words, unit in final_units(heading):
            if (named := HEADING.fullmatch(f"{words} ({unit})")) and _problem_id(named[1]):
                return named[0]
    return heading
