"""The tree of topics and their problems, and the list of what a search finds."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Literal

from rich.style import Style
from rich.text import Text
from textual.events import Click
from textual.widgets import Tree
from textual.widgets.tree import TreeNode

from tutor.course.progress.attempts import ProblemStatus
from tutor.figures.capabilities import Row, Span
from tutor.tui.widgets.controls import padded
from tutor.tui.widgets.page_view import progress_bar, styled

_INDENT = 2
_WIDE = 50
"""From this width, a row has room for a longer bar, or for a difficulty."""


@dataclass(frozen=True)
class Item:
    """A row of the tree. `detail` is a problem's difficulty, and `children` are a topic's."""

    kind: Literal["topic", "problem", "broken", "calculation", "action", "notes"]
    id: str
    title: str
    detail: str = ""
    children: tuple["Item", ...] = ()


class CourseTree(Tree[Item], can_focus=False):
    """The search field keeps the focus. A click chooses a row, and a second click opens it."""

    DEFAULT_CSS = "CourseTree { height: 1fr; overflow-x: hidden; scrollbar-gutter: stable; }"

    def __init__(self) -> None:
        super().__init__("", id="list")
        self.show_root = self.show_guides = False
        self.guide_depth = _INDENT
        self.statuses: Mapping[str, ProblemStatus] = {}

    @property
    def chosen(self) -> Item | None:
        """The item under the cursor."""
        node = self.get_node_at_line(self.cursor_line) if self.cursor_line >= 0 else None
        return node.data if node else None

    def list_items(self, items: Iterable[Item], chosen: str = "") -> None:
        """Replace the rows, and point at the first or else at the problem whose id is `chosen`."""
        self.clear()
        line = 0
        for index, item in enumerate(items):
            node = self.root.add("", item, allow_expand=bool(item.children))
            if chosen in (names := [child.id for child in item.children]):
                self._fill(node)
                node.expand()
                line = index + 1 + names.index(chosen)
        self.move_cursor_to_line(line if self.last_line >= 0 else -1)
        self.call_after_refresh(self._show_cursor)

    def show_statuses(self, statuses: Mapping[str, ProblemStatus]) -> None:
        """Mark the problems that are begun or solved."""
        self.statuses = statuses
        for topic in self.root.children:
            for node in (topic, *topic.children):
                node.refresh()

    def fold(self, expand: bool) -> None:
        """Open the topic under the cursor, or close the one that the cursor is in."""
        node = self.cursor_node
        if node and expand:
            node.expand()
        elif node:
            topic = node.parent if node.parent and not node.parent.is_root else node
            self.move_cursor(topic)
            topic.collapse()

    def on_tree_node_expanded(self, event: Tree.NodeExpanded[Item]) -> None:
        node = event.node
        self._fill(node)
        if node is self.cursor_node:
            last = node.line + min(len(node.children), self.size.height - 1)
            self.call_after_refresh(self.scroll_to_line, last, animate=False)

    def on_click(self, event: Click) -> None:
        event.prevent_default()
        line = event.y + self.scroll_offset.y
        if node := self.get_node_at_line(line):
            again, self.cursor_line = line == self.cursor_line, line
            if again or node.allow_expand:
                self.action_select_cursor()

    def get_label_width(self, node: TreeNode[Item]) -> int:
        return 1  # each label is made to fit, so none need be measured

    def render_label(self, node: TreeNode[Item], base_style: Style, style: Style) -> Text:
        if not (item := node.data):
            return Text()
        nested = bool(node.parent and not node.parent.is_root)
        width = self.scrollable_content_region.width - (_INDENT if nested else 0)
        if item.children:
            mark: Span = ("▾ " if node.is_expanded else "▸ ", "")
            end = self._tally(item.children, bar=6 if width < _WIDE else 10)
        else:
            mark = self._mark(item)
            has_room = width >= _WIDE or item.kind != "problem"
            end = [(f" {item.detail:>6} " if has_room else " ", "faint")]
        title = padded(self, item.title, width - 2 - sum(len(text) for text, _ in end))
        label = Text.assemble(styled([mark]), title)
        label.stylize(style)
        return label + styled(end)

    def _show_cursor(self) -> None:
        """Bring the cursor to the middle, so that its topic is in view too."""
        self.scroll_to(y=max(self.cursor_line - self.size.height // 2, 0), animate=False)

    def _fill(self, node: TreeNode[Item]) -> None:
        """A topic's problems are added when it is first opened, since a course may be long."""
        if node.data and not node.children:
            for child in node.data.children:
                node.add_leaf("", child)

    def _tally(self, problems: Sequence[Item], bar: int) -> Row:
        statuses = (self.statuses.get(problem.id) for problem in problems)
        solved = sum(status.done for status in statuses if status)
        count = f"{solved}/{len(problems)}"
        return [(" ", ""), *progress_bar(solved / len(problems), bar), (f" {count:>4} ", "faint")]

    def _mark(self, item: Item) -> Span:
        status = self.statuses.get(item.id) if item.kind == "problem" else None
        if item.kind == "broken":
            return "✗ ", "bad"
        if status and status.done:
            return "✓ ", "good"
        return ("○ ", "fair") if status and status.finished else ("  ", "")
