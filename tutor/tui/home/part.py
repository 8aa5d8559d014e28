"""What the five parts of the home screen share."""

from textual.containers import Container
from textual.widget import Widget

from tutor.tui.actions import ActionProvider
from tutor.tui.session import Session


class HomePart(ActionProvider, Container):
    """Fills the home screen under its tabs. It is imported and mounted when first opened."""

    def __init__(self, session: Session) -> None:
        super().__init__()
        self.session = session

    @classmethod
    def prepare(cls) -> None:
        """Do whatever is slow. This is called off the UI thread, before the part is made."""

    def scrolled(self) -> Widget | None:
        """The pane that PgUp and PgDn move when the focused widget has no use for them."""
        return None

    def take_focus(self) -> None:
        """Put the focus where a user would start."""
        self.screen.set_focus(next((w for w in self.query("*") if w.focusable), None))

    def reload(self) -> None:
        """Bring it up to date. This is called when it is opened, and on coming back to it."""

    def reveal(self, name: str) -> None:
        """Show the item of this name, such as a calculation that was chosen in the palette."""

    def store_changed(self) -> None:
        self.reload()
