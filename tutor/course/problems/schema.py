"""A problem file, key for key. docs/problems.md says what each means."""

from typing import Literal

from msgspec import Struct

from tutor.units.kinds import System
from tutor.units.reading import Sign

FORMAT = 1
MAX_VARIANT = 999_999_999
DIFFICULTIES = {1: "easy", 2: "medium", 3: "hard"}


class GivenEntry(Struct, forbid_unknown_fields=True):
    label: str
    value: float
    unit: str = ""
    range: tuple[float, float, float] | None = None
    choices: list[float] = []
    kind: str | None = None
    sign: Sign = "positive"


class ConditionEntry(Struct, forbid_unknown_fields=True):
    holds: str
    otherwise: str = ""


class MistakeEntry(Struct, forbid_unknown_fields=True):
    value: str
    says: str


class WrongEquationEntry(Struct, forbid_unknown_fields=True):
    equation: str
    says: str


class QuestionEntry(Struct, forbid_unknown_fields=True, kw_only=True):
    """What a step and a table's column have in common."""

    name: str
    ask: str = ""
    on_paper: str = ""
    unit: str = ""
    kind: str | None = None
    answer: str = ""
    equation: str = ""
    where: list[str] = []
    also: list[str] = []
    tolerance: str = "1%"
    floor: float = 0.0
    sign: Sign | None = None
    hints: list[str] = []
    mistakes: list[MistakeEntry] = []
    working: str = ""


class ColumnEntry(QuestionEntry, forbid_unknown_fields=True, kw_only=True):
    heading: str = ""
    asked: list[int] = []
    start: str | None = None


class StepEntry(QuestionEntry, forbid_unknown_fields=True, kw_only=True):
    type: Literal["quantity", "choice", "trial", "table", "equation"] = "quantity"
    unknown: str = ""
    wrong_equations: list[WrongEquationEntry] = []
    options: dict[str, str] = {}
    why_not: dict[str, str] = {}
    rows: tuple[int, int] = (0, 0)
    columns: list[ColumnEntry] = []


class AxisEntry(Struct, forbid_unknown_fields=True):
    label: str
    unit: str = ""
    low: str | None = None
    high: str | None = None


class LayerEntry(Struct, forbid_unknown_fields=True):
    draw: str
    after: str | None = None
    until: str | None = None
    wrong: str | None = None


class FigureEntry(Struct, forbid_unknown_fields=True):
    title: str
    x: AxisEntry
    y: AxisEntry
    layers: list[LayerEntry]
    after: str | None = None
    duration: str | None = None


class SketchEntry(Struct, forbid_unknown_fields=True):
    title: str
    layers: list[LayerEntry]
    view: Literal["long", "section", "plan"] = "long"
    placeholders: dict[str, str] = {}
    duration: str | None = None


class ProblemFile(Struct, forbid_unknown_fields=True):
    title: str
    statement: str
    closing: str
    givens: dict[str, GivenEntry]
    steps: list[StepEntry]
    figures: list[FigureEntry] = []
    sketch: SketchEntry | None = None
    format: int = FORMAT
    units: System = "si"
    difficulty: Literal[1, 2, 3] = 1
    keywords: str = ""
    define: dict[str, str] = {}
    conditions: list[ConditionEntry] = []
    goal: list[str] | dict[str, str] = []
    extra_data: str = ""


class TopicEntry(Struct, forbid_unknown_fields=True):
    title: str = ""
    order: int = 1_000_000
    problems: list[str] = []
    format: int = FORMAT
