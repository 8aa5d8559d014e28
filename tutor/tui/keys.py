"""The one table of keys. Each key has one meaning, on every screen.

Browsers and editors take Ctrl+N, P, T and W, tmux takes Ctrl+B, and a VT100 has only F1 to F4. So
the commonest actions have a second key, and every action is also in the command palette.
"""

from dataclasses import dataclass, replace

_SYMBOLS = {
    "escape": "Esc",
    "question_mark": "?",
    "less_than_sign": "<",
    "greater_than_sign": ">",
    "left_curly_bracket": "{",
    "right_curly_bracket": "}",
    "pageup": "PgUp",
    "pagedown": "PgDn",
}


@dataclass(frozen=True)
class Action:
    """Something that a user can do. Whatever offers it has a method called `action_NAME`.

    `label` is for the footer, which leaves out an action that has none. `title` is for the command
    palette. Only the actions in this module have `keys`.
    """

    name: str
    title: str
    help: str
    label: str = ""
    keys: tuple[str, ...] = ()

    @property
    def key(self) -> str:
        """The first key, as it is written in a sentence, such as Ctrl+T."""
        return key_name(self.keys[0]) if self.keys else ""

    def worded(
        self, *, label: str | None = None, title: str | None = None, help: str | None = None
    ) -> "Action":
        """Return the same action, in words that suit one screen."""
        return replace(
            self,
            label=self.label if label is None else label,
            title=title or self.title,
            help=help or self.help,
        )


def key_name(key: str) -> str:
    """Return Textual's name for a key as people write it."""
    return _SYMBOLS.get(key, key.title())


HELP = Action(
    "help", "Help", "Show the keys, and how things work.", "Help", ("f1", "question_mark")
)
PALETTE = Action(
    "palette",
    "Command palette",
    "Find any action, problem, calculation or note by name.",
    "Commands",
    ("f2", "ctrl+p"),
)
BACK = Action("back", "Go back", "Go back, or close what is open.", "Back", ("escape",))
QUIT = Action(
    "quit", "Quit", "Quit. Every answer is saved as you give it.", "", ("ctrl+c", "ctrl+q")
)
PAGE_UP = Action("page_up", "Scroll up", "Scroll up by a page.", "", ("pageup",))
PAGE_DOWN = Action("page_down", "Scroll down", "Scroll down by a page.", "", ("pagedown",))

HINT = Action("hint", "Hint", "Get a hint. Each one tells you more.", "Hint", ("ctrl+t", "f3"))
GO_ON = Action(
    "go_on", "Go on to the next step", "Go on without a right answer.", "Go on", ("ctrl+g",)
)
NOTES = Action(
    "notes", "Look up notes and symbols", "Look up the notes, or a symbol.", "Notes", ("ctrl+l",)
)
OWN_NUMBERS = Action(
    "own_numbers",
    "Use my own numbers",
    "Change the givens, for example to your homework's.",
    "Own numbers",
    ("ctrl+o",),
)
NEW_NUMBERS = Action(
    "new_numbers", "New numbers", "Work the problem with new numbers.", "New numbers", ("ctrl+n",)
)
NEXT_PROBLEM = Action(
    "next_problem", "Next problem", "Go to the next problem.", "Next problem", ("ctrl+x",)
)
GUIDED = Action(
    "guided", "Learn it step by step", "Work it in guided steps, with hints.", "Guided", ("ctrl+b",)
)
ON_MY_OWN = Action(
    "on_my_own",
    "Work it on my own",
    "Work the problem from its statement alone, with no steps set out.",
    "On my own",
    ("ctrl+y",),
)
CHECK_WORKING = Action(
    "check_working",
    "Check my working",
    "Write your own working for a problem of your own, and have each line checked.",
    "Check my working",
    ("ctrl+k",),
)

FIGURE = Action(
    "figure", "Enlarge the figure", "Show the figure at full size.", "Figure", ("ctrl+f",)
)
PLAY = Action(
    "play", "Play or pause", "Play a moving figure, or pause it.", "Play", ("ctrl+r", "f4")
)
EARLIER = Action(
    "earlier", "Step back in time", "Step a moving figure back.", "Earlier", ("less_than_sign",)
)
LATER = Action(
    "later", "Step forward in time", "Step a moving figure on.", "Later", ("greater_than_sign",)
)

SAVE = Action("save", "Save to a file", "Save or export this as a file.", "Save", ("ctrl+s",))
UNDO = Action("undo", "Undo", "Undo the last change.", "Undo", ("ctrl+z",))
ADD = Action("add", "Add", "Add an item.", "Add", ("ctrl+a", "insert"))
DELETE = Action("delete", "Delete", "Delete the chosen item.", "Delete", ("ctrl+d",))
EDIT = Action("edit", "Edit", "Edit or rename the chosen item.", "Edit", ("ctrl+e",))
DECREASE = Action(
    "decrease", "Decrease the value", "Nudge the value down.", "", ("left_curly_bracket",)
)
INCREASE = Action(
    "increase", "Increase the value", "Nudge the value up.", "", ("right_curly_bracket",)
)

SHOW_LEARN = Action("show_learn", "Go to Learn", "Choose a problem to work.", "", ("f5",))
SHOW_HOMEWORK = Action(
    "show_homework", "Go to Homework", "Have your own homework checked.", "", ("f6",)
)
SHOW_CALCULATE = Action("show_calculate", "Go to Calculate", "Use a calculator.", "", ("f7",))
SHOW_NOTES = Action("show_notes", "Go to Notes", "Read the notes on each topic.", "", ("f8",))
SHOW_PROGRESS = Action(
    "show_progress", "Go to Progress", "See your mastery and your mistakes.", "", ("f9",)
)

PRACTICE = Action(
    "practice", "Practice", "Work fresh numbers, in your weakest and longest-unseen topics first."
)
QUIZ = Action("quiz", "Quiz", "Take a quiz, or go on with one. It is marked at the end.")
NEW_CHANNEL = Action(
    "new_channel",
    "New channel",
    "Build a channel of reaches, gates and weirs, and see its profile.",
)
COPY = Action("copy", "Copy", "Copy the selected text, or else all the text of the focused pane.")

TABLE = tuple(each for each in list(globals().values()) if isinstance(each, Action))
"""Every action above."""
BOUND = {key: action for action in TABLE for key in action.keys}
"""The action of each key."""
