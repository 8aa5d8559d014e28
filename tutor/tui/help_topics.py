"""What the help explains besides the keys, which come from their own table."""

from tutor.tui import keys

TOPICS: dict[str, tuple[str, list[tuple[str, str]]]] = {
    "home": (
        "Finding your way",
        [
            ("Learn", "Choose a problem and press Enter. Type any word to search, such as jump."),
            ("Homework", "Bring a problem of your own, and have each line of working checked."),
            ("Calculate", "Get a number, with its working and a sketch."),
            ("Notes", "Each topic in brief, and the meaning of every symbol."),
            ("Progress", "Your mastery of each topic, and the mistakes that you have made."),
            ("Tab, Shift+Tab", "Move between panes, fields and buttons. Enter presses a button."),
        ],
    ),
    "lesson": (
        "Working a problem",
        [
            ("Enter", "Check your answer. Click an option, type its letter, or use Up and Down."),
            ("why?", "Type it for the reason behind a verdict, or the principle of a step."),
            ("Up", "Bring back your last answer, to change it."),
            ("Tab", "Go to the side pane. Left and Right turn to the sketch, graph or notes."),
        ],
    ),
    "homework": (
        "Checking your own working",
        [
            ("Enter", "Check the line: a value, a formula or an equation, in any order."),
            ("A part", "New part leads to a form. Or type: jump -Q 20 -b 5 -y 0.6"),
            ("y2 = ?", "Type it for a hint on y2 alone."),
            ("show y2", "Type it to be shown an answer. find y2, hL sets what is to be found."),
            ("Up, Down", "Go to an earlier line, or click it. Later lines are marked again."),
            ("Noted", "This verdict is neither right nor wrong: a hint, or a name of your own."),
        ],
    ),
    "quiz": (
        "Taking a quiz",
        [
            ("Enter", "Give your answer, which is final. Nothing is marked until the end."),
            ("Esc", "Pause. Quiz on the home screen, or thalweg quiz, goes on with it."),
        ],
    ),
    "progress": (
        "Your progress",
        [
            ("Mastery", "Up to 70% for a topic's latest steps. Each miss halves a step's credit."),
            ("Unaided", "Problems solved on your own, without hints. Two earn the other 30%."),
        ],
    ),
    "typing": (
        "Typing values",
        [
            ("Numbers", "1.5 or 1,5 or 3/2 or 1.2e-3. A slope may be 0.5% or 1:200."),
            ("Units", "A bare number is in the unit shown. Or name one: 50 cm, 120 cfs, 2.3 h."),
            (
                "Expressions",
                "(q^2/g)^(1/3) works: an answer may use g, the givens and your earlier answers "
                "by name, and sqrt, cbrt, abs, exp, ln, log, sin, cos and tan (in degrees).",
            ),
            ("Ctrl+U, Ctrl+W", "Erase to the start of the field; erase one word."),
        ],
    ),
    "verdicts": (
        "Verdicts",
        [
            ("Correct", "Within 1% of the true value, or of what your own rounded answers give."),
            ("Carried", "Right method, applied to an earlier wrong value. It is credited."),
            ("Mistake", "It matches a known mistake, and you are told which."),
            ("Wrong", "Anything else. You are told if it is too high or too low."),
            ("Unreadable", "It could not be read. It does not count as a try."),
        ],
    ),
    "calculator": (
        "Using a calculator",
        [
            ("Up, Down", "Move between fields. Results follow as you type."),
            ("Lists", "Enter opens one, and so does typing the start of an option."),
            ("Find", "Choose what is sought. Its last option solves for any input."),
            ("More", "Holds the rarer inputs, and the sweep of one input over a range."),
            ("Tabs", "Tab to them, and use Left and Right for the working, graphs and tables."),
            ("Files", "Type part of a name. Right completes it, and Enter browses."),
        ],
    ),
    "editor": (
        "Building a channel",
        [
            ("The table", "The water flows down it. Choose a row to edit it. A ? is still needed."),
            ("Up, Down", "Move through the form, up to the table, and down to the buttons."),
            ("Gate, weir, step", "Each stands at the upstream end of a reach."),
            ("Inflow, rack", "Each acts along the whole of a reach, as does a side weir."),
            ("Same as upstream", "The reach follows any change to the section of the one before."),
        ],
    ),
    "terminal": (
        "The mouse, copying and the display",
        [
            (
                "Copying",
                f"Drag over text to copy it; while it is selected, {keys.QUIT.key} does not quit. "
                "Copy, in the command palette, takes a whole pane. Both need a terminal that "
                "allows OSC 52. In any other, hold Shift (Option on a Mac) as you drag.",
            ),
            ("Mouse", "Turn it off in the command palette, or set THALWEG_MOUSE=0."),
            ("Themes", "Choose dark, light or the terminal's own colours in the command palette."),
            ("Broken figures", "Start with thalweg --blocks, or thalweg --ascii."),
        ],
    ),
}
