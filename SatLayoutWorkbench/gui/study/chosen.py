"""Where a document's studies are kept, and which of them go in its report."""

from __future__ import annotations

from pathlib import Path

import FreeCAD

from satlayout.files.text import write_text
from satlayout.studies.summary import SUMMARY_FILE

_MARK = "in-report"


def studies_folder(doc: FreeCAD.Document) -> Path:
    """In FreeCAD's cache, under an id that is saved with the document: a study resumes even after a restart."""
    own_id = "".join(letter for letter in doc.Uid if letter.isalnum())
    return Path(FreeCAD.getUserCachePath(), "SatLayout", "studies", own_id)


def report_folders(doc: FreeCAD.Document) -> list[Path]:
    finished = (summary.parent for summary in studies_folder(doc).glob(f"*/{SUMMARY_FILE}"))
    return sorted(filter(is_in_report, finished))


def is_in_report(folder: Path) -> bool:
    return (folder / _MARK).exists()


def put_in_report(folder: Path, wanted: bool) -> None:
    if wanted:
        write_text(folder / _MARK, "")
    else:
        (folder / _MARK).unlink(missing_ok=True)
