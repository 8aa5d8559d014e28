"""The text of the help screen."""

from tutor.figures.page import Page

_PARTS: dict[str, tuple[str, list[tuple[str, str]]]] = {
    "home": (
        "Finding your way",
        [
            ("Up, Down, Enter", "Choose a problem or a calculator, and open it."),
            ("Left, Right", "Go to the topic before, or the next."),
            ("Tab", "Switch between the problems and the calculators."),
            ("Any word", "Search both: try jump, sequent or Manning."),
            ("Ctrl+K", "Homework: check your own working, on any problem of your own."),
            ("Ctrl+Y", "Work the chosen problem on your own, from its statement alone."),
            ("Ctrl+P", "Practise: fresh numbers, weakest and longest-unseen topics first."),
            ("Ctrl+T", "Take a quiz, or go on with one."),
            ("Ctrl+G", "Your progress, where you can practise one topic, or be quizzed on it."),
            ("Ctrl+S", "Save the chosen problem, once finished, as a Markdown write-up."),
            ("Esc", "Go back from any screen. Every answer is saved as you give it."),
        ],
    ),
    "lesson": (
        "Working a problem",
        [
            ("Enter", "Check your answer. For a choice, type its letter or use Up and Down."),
            ("Ctrl+T", "A hint: the idea, the equation, then its numbers; at last, the answer."),
            ("why?", "Type it for the reason behind a verdict, or the principle of a step."),
            ("Ctrl+G", "Go on with a wrong answer. Right method after it still earns credit."),
            ("Ctrl+F", "The figure, at full size; Tab there shows the next."),
            ("<, >, Ctrl+P", "Step a wave through time; play and pause it."),
            ("Ctrl+L", "The topic's notes, where you can look up a symbol."),
            ("Ctrl+O", "Put in your own numbers, such as your homework's."),
            ("Ctrl+Y", "Work it on your own, with no steps set out for you."),
            ("Ctrl+N, Ctrl+R", "The problem with new numbers; or, once finished, these again."),
            ("Up", "Bring back your last answer, to change it."),
            ("PgUp, PgDn", "Look back over your steps, or move a long statement."),
            ("Ctrl+W", "Once finished, save it as a Markdown write-up."),
            ("Tab", "Once finished, the next problem; in practice, at any time."),
        ],
    ),
    "homework": (
        "Checking your own working",
        [
            ("Enter", "Check the line: a value, a formula or an equation, in any order."),
            ("Ctrl+K", "Start a part by filling in a form. Or type: jump -Q 20 -b 5 -y 0.6"),
            ("Ctrl+T", "The next step, and then hints on it. y2 = ? asks about y2 alone."),
            ("show y2", "Type it to be shown an answer. find y2, hL sets what is to be found."),
            ("Ctrl+L", "The names that you may use, with their meanings."),
            ("Up, Down", "Go to an earlier line, to change it. Later lines are marked again."),
            ("Ctrl+A, Ctrl+D", "Add a line above that one; delete it."),
            ("Ctrl+Z", "Undo a change; or, in the list of sheets, bring a deleted one back."),
            ("Ctrl+O", "Change the givens of the part."),
            ("Ctrl+F", "The figure, at full size. It grows as you find values."),
            ("Ctrl+W", "Save a Markdown write-up, or the lines as text."),
            ("Ctrl+E", "In the list of sheets, rename one."),
            ("Ctrl+Y, Ctrl+N", "In one of the course's problems: the guided steps; new numbers."),
            ("Noted", "This verdict is neither right nor wrong: a hint, or a name of your own."),
        ],
    ),
    "quiz": (
        "Taking a quiz",
        [
            ("Enter", "Give your answer, which is final. Nothing is marked until the end."),
            ("Ctrl+G", "Skip a step. It earns nothing, but later ones still can."),
            ("Esc", "Pause. Ctrl+T on the home screen, or thalweg quiz, goes on with it."),
            ("Ctrl+X", "Drop the quiz, unmarked."),
        ],
    ),
    "progress": (
        "Your progress",
        [
            ("Mastery", "Up to 70% for a topic's latest steps. Each miss halves a step's credit."),
            ("Unaided", "Problems solved on your own, without hints. Two earn the other 30%."),
            ("Enter, Ctrl+T", "Practise the chosen topic; take a quiz on it."),
            ("Tab", "Switch between the topics and all your mistakes."),
            ("Ctrl+W", "Export as CSV or JSON."),
            ("Ctrl+X", "Erase all progress, once you have confirmed it."),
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
            ("Tab, Up, Down", "Move between fields. Results follow as you type."),
            ("Ctrl+T", "Switch between the results, the working and the table."),
            ("Ctrl+F", "The figure, at full size; Tab there shows the next."),
            ("Ctrl+L", "Learn it step by step: work out these inputs yourself, with hints."),
            ("Ctrl+K", "Check my working: write your own lines for these inputs, on a sheet."),
            ("{, }", "Nudge the value under the cursor down, or up."),
            ("Ctrl+R", "Bring back the inputs that you used before."),
            ("Ctrl+G", "Stop a long calculation."),
            ("Ctrl+E", "Build or change a channel, and save it as a file."),
            ("PgUp, PgDn", "Move through long results."),
            ("Ctrl+N", "Empty the form. Fill in only the fields that your channel needs."),
        ],
    ),
    "editor": (
        "Building a channel",
        [
            (
                "<, >",
                "Go one reach upstream or downstream. The boundary conditions are shared, "
                "and so is the discharge.",
            ),
            ("Ctrl+N", "Add a reach downstream. Blank fields keep the section upstream."),
            ("Ctrl+D, Ctrl+Z", "Remove this reach; put it back."),
            ("Ctrl+S", "Save. Ctrl+W does the same, if your terminal takes Ctrl+S."),
            ("Esc", "Go back. Changes are kept until you quit, whether saved or not."),
        ],
    ),
}


def write_help(page: Page, first: str) -> None:
    """Write all of the help, starting with the part about the screen named `first`."""
    order = []
    if first in _PARTS:
        order.append(first)
        if first not in ("home", "progress"):
            order.append("typing")
    order += _PARTS
    for title, entries in (_PARTS[name] for name in dict.fromkeys(order)):
        page.heading(title)
        for name, words in entries:
            page.say(words, lead=(f"  {name:<17}", "hint"), hang=19)
    page.gap()
    page.say("If figures look broken, start with thalweg --blocks, or thalweg --ascii.", "faint")
