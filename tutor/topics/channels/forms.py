"""The forms of the calculations of whole channels."""

from tutor.calculator.forms.vocabulary import find, group, option, optional, selector
from tutor.topics.common.shared_forms import CHANNEL, Forms

FORMS: Forms = {
    "channel": (find("Surface profile"), group("Channel", "file", optional("discharge"))),
    "lake": (
        find("Discharge"),
        CHANNEL,
        group(
            "Ends",
            "head",
            selector(
                "Downstream",
                "how the channel ends",
                option("Very long channel"),
                option("Free overfall", "length"),
                option("A second lake", "length", "downstream_depth"),
            ),
        ),
    ),
}
