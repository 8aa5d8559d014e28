"""The program's own actions, with the words by which people ask for them."""

from functools import cache

from tutor.course.search.documents import Document, make_document

_ACTIONS = (  # a command with its arguments, what it does, and keywords
    (
        "homework",
        "Check your own working as you write it, in the workbook",
        "homework workbook assignment coursework my answer problem set sheet saved verify",
    ),
    (
        "check FILE",
        "Check a file of your own working, line by line",
        "homework assignment answer verify mark my work sheet mistake wrong",
    ),
    ("learn ID", "Work one problem, step by step or on your own", "lesson tutorial start guided"),
    ("problems", "List the problems", "list course exercises questions topics contents"),
    ("solution ID", "Show a problem's worked solution", "worked example answer key reveal"),
    ("mark ID -- ANSWER...", "Mark answers given in step order", "grade score autograder"),
    (
        "practice",
        "Practise on fresh variants, weakest topics first",
        "practice problems drill revise revision review study exercises random",
    ),
    ("quiz", "Take a quiz", "test exam mock myself examination midterm final"),
    (
        "progress",
        "Show your mastery of each topic, and your recurring mistakes",
        "score statistics stats history results weak solved done how am I doing",
    ),
    ("write-up ID", "Save a finished attempt as Markdown", "export save print hand submit report"),
    (
        "notes",
        "Read a topic's notes, or look up a symbol",
        "theory symbol glossary notation meaning definition formula sheet summary",
    ),
    ("new ID", "Write a new problem file", "create author add own problem template lecturer"),
    ("lint PATH", "Check problem files for errors", "validate author lecturer toml"),
    (
        "worksheet ID...",
        "Write a problem set, its key and a blank answer sheet",
        "make handout assignment print class students variants roster teacher lecturer",
    ),
    (
        "mark-class FILE",
        "Mark a class's answers from a spreadsheet",
        "grade students submissions marks gradebook csv excel teacher lecturer",
    ),
    ("find", "List the calculations, or search everything", "list search calculators commands"),
    (
        "completion SHELL",
        "Complete commands and flags in a shell",
        "tab autocomplete bash zsh fish",
    ),
)


@cache
def action_documents() -> list[Document]:
    """Return a document for each command that is not a calculation. Its id is the command."""
    return [
        make_document("action", usage.split()[0], title, f"thalweg {usage}", keywords=keywords)
        for usage, title, keywords in _ACTIONS
    ]
