"""Export a sheet."""

from functools import partial

from tutor.course.workbook.session import SheetSession
from tutor.course.workbook.write_up import export_sheet, sheet_file_name
from tutor.tui.widgets.file_dialogs import SaveDialog


def export_dialog(sheet: SheetSession) -> SaveDialog:
    """Return the dialog that asks where to save a sheet."""
    return SaveDialog(
        f"Export {sheet.title}",
        "A name that ends in .md gives a Markdown write-up, with the verdicts, the givens and the "
        "figures. Any other, such as one that ends in .txt, gives the lines alone, which "
        "thalweg check reads.",
        sheet_file_name(sheet),
        partial(export_sheet, sheet),
    )
