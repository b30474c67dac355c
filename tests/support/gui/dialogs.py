"""Answers modal dialogs, which hold up the test that opened them."""

import traceback

from SatLayoutWorkbench.gui.qt import QtCore, QtWidgets

POLL_MS = 20
SEEN = "seenByTest"


class DialogAnswers:
    def __init__(self, text_of):
        self._text_of = text_of
        self._replies, self.seen, self.faults = [], [], []
        self._poll()

    def expect(self, reply):
        self._replies.append(reply)

    def reset(self):
        """Start afresh, and return what went wrong."""
        faults = self.faults + [f"{len(self._replies)} expected dialogs never opened"] * bool(self._replies)
        self._replies, self.seen, self.faults = [], [], []
        return faults

    def _poll(self):
        # Armed first, so that a dialog which opens during a reply is answered too.
        QtCore.QTimer.singleShot(POLL_MS, self._poll)
        dialog = QtWidgets.QApplication.activeModalWidget()
        if dialog is None or dialog.property(SEEN) or isinstance(dialog, QtWidgets.QProgressDialog):
            return
        dialog.setProperty(SEEN, True)
        self.seen.append(self._text_of(dialog).strip())
        try:
            assert self._replies, f"Unexpected dialog: {self.seen[-1]}"
            self._replies.pop(0)(dialog)
        except Exception:
            self.faults.append(traceback.format_exc())
            dialog.reject()
