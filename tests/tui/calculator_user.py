"""Someone at a calculator's form, who finds its rows by their labels."""

from tutor.topics.catalogue import load_calculation
from tutor.tui.calculate.calculator_screen import CalculatorScreen

CRITICAL = load_calculation("critical")


async def show(user, calculation, texts=None):
    if isinstance(calculation, str):
        calculation = load_calculation(calculation)
    await user.open(CalculatorScreen(user.app.session, calculation, texts))


async def go_to(user, label):
    """Move to the row with a label, by the arrow keys."""
    form = user.app.screen.form
    rows = sorted(form.rows.values(), key=lambda row: row.rare)
    stops = [row.label for row in rows if not row.rare] + ["More"]
    stops += [row.label for row in rows if row.rare]
    steps = stops.index(label) - stops.index(form.focused_row.label if form.focused_row else "More")
    await user.press(*["down" if steps > 0 else "up"] * abs(steps))


async def fill(user, label, text):
    await go_to(user, label)
    await user.type(text)


async def choose(user, label, start_of_option):
    await fill(user, label, start_of_option + "\r")


async def click_in(user, label, times=1):
    """Click on the field or the list that follows a label in the form."""
    y = next(y for y, row in enumerate(user.rows) if row[2:].startswith(f"{label}  "))
    await user.type(f"\x1b[<0;21;{y + 1}M\x1b[<0;21;{y + 1}m" * times)
