"""A calculation as a Markdown report that can be handed in."""

import re

from tutor import __version__
from tutor.calculator.report import Report
from tutor.calculator.request import Request
from tutor.figures.capabilities import GlyphSet
from tutor.figures.page import Page
from tutor.topics import catalogue
from tutor.units.text import printable

_ALWAYS_ASSUMED = (
    "The flow is one-dimensional, with hydrostatic pressure and a small bed slope, unless the "
    "method says otherwise. Water has a density of 1000 kg/m³ and a viscosity of 1e-6 m²/s."
)
_WIDTH = 96
_FIGURE_HEIGHT = 22


def markdown_report(request: Request, report: Report, glyphs: GlyphSet) -> str:
    """Return the report. The user's text is put in code fences, where it cannot become markup."""
    calculation = request.calculation
    inputs, working, results, warnings, figures, command = (Page(_WIDTH, glyphs) for _ in range(6))
    inputs.pairs(
        [(item.label, item.show(value, report.display), "") for item, value in report.inputs()]
    )
    for clause in report.understood:
        inputs.say(f"Read as {clause}.")
    report.write_working(working)
    report.write_answer(results, warnings=False)
    for warning in report.warnings or ["None."]:
        warnings.say(warning, hang=2)
    for figure in report.outcome.pictures():
        figures.gap()
        figures.figure(figure, report.display, _FIGURE_HEIGHT)
    command.rows.append([(printable(request.command(with_system=True)), "")])
    assumed = (calculation.description, catalogue.assumptions_of(calculation.name), _ALWAYS_ASSUMED)
    parts = {
        "Inputs": _fenced(inputs),
        "Method and assumptions": "\n\n".join(map(inputs.plain, assumed)).replace("*", r"\*"),
        "Working": _fenced(working),
        "Results": _fenced(results),
        "Warnings": _fenced(warnings),
        "Figures": _fenced(figures),
        "To reproduce": f"With Thalweg {__version__}:\n\n{_fenced(command, 'sh')}",
    }
    body = "".join(f"\n## {title}\n\n{text}\n" for title, text in parts.items() if text)
    return f"# {inputs.plain(calculation.summary)}\n{body}"


def _fenced(page: Page, language: str = "text") -> str:
    text = page.text()
    fence = "`" * max([3, *(len(run) + 1 for run in re.findall("`+", text))])
    return f"{fence}{language}\n{text}\n{fence}" if text else ""
