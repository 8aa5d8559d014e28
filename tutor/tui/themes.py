"""The dark and light themes, and the one that keeps the terminal's own colours.

A page's roles name the terminal's sixteen colours, so the first two themes define those as well.
"""

from rich.terminal_theme import TerminalTheme
from textual.color import Color
from textual.theme import Theme

DARK = Theme(
    name="dark",
    primary="#5fafff",
    secondary="#5fd7d7",
    accent="#ffd75f",
    success="#87d787",
    warning="#ffd75f",
    error="#ff8787",
    foreground="#dadee4",
    background="#14181f",
    surface="#14181f",
    panel="#2a313c",
    variables={
        "bar": "#222832",
        "muted": "#939ba7",
        "muted-style": "none",
        "field-style": "none",
        "field-focus": "#23405c",
        "border": "#5fafff",
        "border-blurred": "#48515e",
        "block-cursor-background": "#005f9f",
        "block-cursor-foreground": "#ffffff",
        "block-cursor-text-style": "bold",
        "block-cursor-blurred-background": "#333b48",
        "primary-button": "#005f9f",
        "primary-button-text": "#ffffff",
        "scrollbar": "#48515e",
        "scrollbar-background": "#14181f",
    },
)
LIGHT = Theme(
    name="light",
    dark=False,
    primary="#005faf",
    secondary="#00708a",
    accent="#875f00",
    success="#007a33",
    warning="#875f00",
    error="#c01c28",
    foreground="#1f252d",
    background="#fcfcfc",
    surface="#fcfcfc",
    panel="#dfe3e8",
    variables={
        "bar": "#e9ecf0",
        "muted": "#5c6672",
        "muted-style": "none",
        "field-style": "none",
        "field-focus": "#cfe6ff",
        "border": "#005faf",
        "border-blurred": "#aab2bc",
        "block-cursor-background": "#005faf",
        "block-cursor-foreground": "#ffffff",
        "block-cursor-text-style": "bold",
        "block-cursor-blurred-background": "#d5dae1",
        "primary-button": "#005faf",
        "primary-button-text": "#ffffff",
        "scrollbar": "#aab2bc",
        "scrollbar-background": "#fcfcfc",
    },
)
_DEFAULT = "ansi_default"
TERMINAL = Theme(
    name="terminal",
    ansi=True,
    primary="ansi_cyan",
    secondary="ansi_cyan",
    accent="ansi_yellow",
    success="ansi_green",
    warning="ansi_yellow",
    error="ansi_red",
    foreground=_DEFAULT,
    background=_DEFAULT,
    surface=_DEFAULT,
    panel=_DEFAULT,
    boost=_DEFAULT,
    # The background may be dark or light, and colour may be off, so nothing depends on either.
    variables={
        "ansi-background": _DEFAULT,
        "ansi-foreground": _DEFAULT,
        "bar": _DEFAULT,
        "muted": _DEFAULT,
        "muted-style": "dim",
        "field-style": "underline",
        "field-focus": _DEFAULT,
        "border": "ansi_cyan",
        "border-blurred": _DEFAULT,
        "block-cursor-background": _DEFAULT,
        "block-cursor-foreground": _DEFAULT,
        "block-cursor-text-style": "bold reverse",
        "block-cursor-blurred-background": _DEFAULT,
        "block-cursor-blurred-foreground": _DEFAULT,
        "block-cursor-blurred-text-style": "bold underline",
        "block-hover-background": _DEFAULT,
        "primary-button": _DEFAULT,
        "primary-button-text": "ansi_cyan",
        "screen-selection-background": "ansi_cyan",
        "screen-selection-foreground": "ansi_black",
        "scrollbar": "ansi_cyan",
        "scrollbar-background": _DEFAULT,
    },
)
THEMES = {theme.name: theme for theme in (DARK, LIGHT, TERMINAL)}


def named_colours(theme: Theme) -> TerminalTheme:
    """Return what black, red, green, yellow, blue, magenta, cyan and white are in a theme."""
    magenta = "#d7afff" if theme.dark else "#8f3fb0"
    names = (
        *("#000000", theme.error, theme.success, theme.warning),
        *(theme.primary, magenta, theme.secondary, "#ffffff"),
    )
    background, foreground, *colours = (
        Color.parse(name or "").rgb for name in (theme.background, theme.foreground, *names)
    )
    return TerminalTheme(background, foreground, colours, colours)
