"""The editor's actions."""

from tutor.tui import keys
from tutor.tui.keys import Action

NEW = keys.NEW_CHANNEL
OPEN = Action("open_channel", "Open a channel file", "Edit a file, or the example.", "Open")
EXAMPLE = Action("example_channel", "Start from the example", "Edit the example channel.")
SAVE = keys.SAVE.worded(title="Save the channel", help="Save the channel as a file.")
SAVE_AS = Action("save_as", "Save the channel as", "Save the channel under another name.")

ADD_REACH = keys.ADD.worded(
    title="Add a reach",
    label="Add reach",
    help="Add a reach like the chosen one, downstream of it.",
)
ADD_GATE = Action("add_gate", "Add a gate", "Put a gate at the upstream end of the chosen reach.")
ADD_WEIR = Action("add_weir", "Add a weir", "Put a weir at the upstream end of the chosen reach.")
ADD_STEP = Action(
    "add_step", "Add a step or a drop", "Put a step at the upstream end of the chosen reach."
)
ADD_INFLOW = Action("add_inflow", "Add lateral inflow", "Let water enter along the chosen reach.")
ADD_SIDE_WEIR = Action("add_side_weir", "Add a side weir", "Put one along the chosen reach.")
ADD_RACK = Action("add_rack", "Add a bottom rack", "Put one along the bed of the chosen reach.")
ADDITIONS = {
    "Reach": ADD_REACH,
    "Gate": ADD_GATE,
    "Weir": ADD_WEIR,
    "Step": ADD_STEP,
    "Inflow": ADD_INFLOW,
    "Side weir": ADD_SIDE_WEIR,
    "Rack": ADD_RACK,
}
"""The buttons that add something, by their labels."""

DELETE = keys.DELETE.worded(title="Delete the reach", help="Delete the chosen reach.")
DUPLICATE = Action("duplicate", "Duplicate the reach", "Repeat it, with all it has.", "Duplicate")
MOVE_UP = Action("move_up", "Move the reach upstream", "Swap it with the one before.", "Move up")
MOVE_DOWN = Action("move_down", "Move the reach downstream", "Swap it with the next.", "Move down")
