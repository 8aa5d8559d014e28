"""The form of each calculation. A topic declares its forms in its module `forms`."""

from importlib import import_module

from tutor.calculator.declaration import Calculation
from tutor.calculator.forms.layout import FormDeclaration
from tutor.topics.catalogue import TOPICS


def load_form(calculation: Calculation) -> FormDeclaration:
    """Return a calculation's form. Without a declaration, it shows the required inputs."""
    for _, topic, names in TOPICS:
        if calculation.name in names:
            forms = import_module(f"tutor.topics.{topic}.forms").FORMS
            return FormDeclaration(calculation, forms.get(calculation.name, ()))
    return FormDeclaration(calculation)
