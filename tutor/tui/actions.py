"""How a screen or a widget offers actions. Keys, footer, help and palette all follow from that."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any, ClassVar

from textual.dom import DOMNode
from textual.screen import Screen

from tutor.tui.keys import Action


class ActionProvider:
    """A mixin for a screen or a widget, whose actions are on offer for as long as it is displayed.

    `ACTIONS` adds to those of the base classes, and replaces any that has the same name.
    """

    ACTIONS: ClassVar[tuple[Action, ...]] = ()
    HELP_TOPICS: ClassVar[tuple[str, ...]] = ()
    """The sections of the help that explain it."""

    def actions(self) -> list[Action]:
        """Return the actions, in the footer's order. Override it to word one for the moment."""
        found: dict[str, Action] = {}
        for kind in type(self).__mro__:
            for action in vars(kind).get("ACTIONS", ()):
                found.setdefault(action.name, action)
        return list(found.values())

    def can(self, action: str) -> bool:
        """Whether the action of this name works at present."""
        return True

    def ready_for(self, key: str) -> bool:
        """Whether a key can be taken, or must wait. For a click or a paste, `key` is empty."""
        return True

    def unsaved_work(self) -> str:
        """Return a sentence that says what leaving would discard, or else an empty string."""
        return ""

    def store_changed(self) -> None:
        """Respond to a change in whether the progress store can be used."""


@dataclass(frozen=True)
class Offer:
    """An action, and the screen or widget that performs it."""

    action: Action
    node: DOMNode
    enabled: bool


def displayed_providers(screen: Screen[Any]) -> list[ActionProvider]:
    """List the providers on a screen, from the focused widget outwards and then the others."""
    focused = screen.focused.ancestors_with_self if screen.focused else []
    nodes = dict.fromkeys([*focused, screen, *_displayed(screen), screen.app])
    return [node for node in nodes if isinstance(node, ActionProvider)]


def offers_on(screen: Screen[Any]) -> dict[str, Offer]:
    """Return the offers by name. Of two with one name, it is the nearer to the focus that works."""
    offers: dict[str, Offer] = {}
    for provider in displayed_providers(screen):
        assert isinstance(provider, DOMNode)
        for action in provider.actions():
            if action.name not in offers or not offers[action.name].enabled:
                offers[action.name] = Offer(action, provider, provider.can(action.name))
    return offers


def providers_on(screens: Iterable[Screen[Any]]) -> list[ActionProvider]:
    """List the providers on some screens, whether displayed or not."""
    nodes = (node for screen in screens for node in screen.walk_children(with_self=True))
    return [node for node in nodes if isinstance(node, ActionProvider)]


def unsaved_work_on(screens: Iterable[Screen[Any]]) -> str:
    """Say what closing some screens would discard, if anything."""
    return " ".join(filter(None, (each.unsaved_work() for each in providers_on(screens))))


def _displayed(node: DOMNode) -> Iterator[DOMNode]:
    for child in node.children:
        if child.display and child.is_mounted:
            yield child
            yield from _displayed(child)
