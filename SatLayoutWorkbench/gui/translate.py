from __future__ import annotations

from .qt import QtCore

CONTEXT = "SatLayout"


def tr(text: str) -> str:
    """The text in the user's language. Give it a literal, so that resources/translations/extract.py finds it."""
    return QtCore.QCoreApplication.translate(CONTEXT, text)
