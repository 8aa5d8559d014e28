"""Each key has one meaning, and every action can be performed."""

import importlib
import pkgutil
from collections import Counter

import pytest
from textual.binding import Binding
from textual.dom import DOMNode

import tutor.tui
from tutor.tui import keys
from tutor.tui.actions import ActionProvider
from tutor.tui.dialogs import KEY_BINDINGS
from tutor.tui.widgets.field import Field

MOVING = {"up", "down", "left", "right", "home", "end", "enter", "space", "pageup", "pagedown"}
MOVING |= {"escape"}


@pytest.fixture(scope="module")
def classes():
    names = (each.name for each in pkgutil.walk_packages(tutor.tui.__path__, "tutor.tui."))
    modules = [importlib.import_module(name) for name in names if name != "tutor.tui.driver"]
    return [
        kind
        for module in modules
        for kind in vars(module).values()
        if isinstance(kind, type) and kind.__module__ == module.__name__
    ]


def test_no_key_and_no_name_is_in_the_table_twice():
    assert max(Counter(key for action in keys.TABLE for key in action.keys).values()) == 1
    assert max(Counter(action.name for action in keys.TABLE).values()) == 1


def test_an_action_has_the_keys_that_the_table_gives_it_and_a_method(classes):
    table = {action.name: action.keys for action in keys.TABLE}
    offered = [
        (kind, action)
        for kind in classes
        if issubclass(kind, ActionProvider)
        for action in vars(kind).get("ACTIONS", ())
    ]
    assert len(offered) > len(table)
    for kind, action in offered:
        assert action.keys == table.get(action.name, ()), (kind, action)
        performers = [kind, *kind.__subclasses__()]
        assert any(hasattr(each, f"action_{action.name}") for each in performers), (kind, action)


def test_outside_the_table_only_keys_that_move_or_edit_are_bound(classes):
    for kind in classes:
        bindings = vars(kind).get("BINDINGS", ()) if issubclass(kind, DOMNode) else ()
        bound = {binding.key for binding in Binding.make_bindings(bindings)}
        if kind is Field:
            assert "backspace" in bound
            assert not bound & set(keys.BOUND)
        elif bindings is not KEY_BINDINGS:
            assert bound <= MOVING, kind


def test_help_and_the_palette_can_be_reached_in_a_browser_and_on_a_vt100():
    for action in (keys.HELP, keys.PALETTE, keys.HINT):
        assert set(action.keys) & {"f1", "f2", "f3", "f4"}
