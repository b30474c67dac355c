"""The folder that a study writes: its finished runs, tables, plots and summary."""

from __future__ import annotations

import csv
import io
import json
import warnings
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ..files.text import PathLike, kept_as_text, replacing, require_writable, write_text
from ..model.errors import InputError
from ..model.problem import Problem
from .summary import SUMMARY_FILE, Cell, Plot, Summary, Table, fingerprint, read_summary, write_summary

if TYPE_CHECKING:
    from matplotlib.axes import Axes

PLOT_STYLE: Any = {
    "text.parse_math": False,  # a $ in a name is a $
    "text.usetex": False,
    "axes.grid": True,
    "axes.axisbelow": True,
    "axes.formatter.useoffset": False,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "grid.alpha": 0.3,
    "legend.frameon": False,
}


class StudyFolder:
    """Files are named after the study, so they leave a user's own files in the folder alone."""

    def __init__(self, path: PathLike, study: str) -> None:
        self.path, self._study = Path(path), study
        self._tables: list[Table] = []
        self._plots: list[Plot] = []
        if (self.path / SUMMARY_FILE).exists():
            self._require_same_study()
        self._runs = self.path / f"{study}-runs"
        try:
            self._runs.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            raise InputError(f"Cannot make the folder {path}: {error.strerror}. Choose another.") from None
        require_writable(self.path / SUMMARY_FILE)

    def _require_same_study(self) -> None:
        try:
            earlier = f'the study "{read_summary(self.path).study}"'
        except InputError:
            earlier = "something else"
        if earlier != f'the study "{self._study}"':
            raise InputError(f"{self.path} holds the {SUMMARY_FILE} of {earlier}. Choose another folder.")

    def stored_run(self, key: str) -> dict[str, Any] | None:
        """None if it is missing or damaged: it is then run again."""
        try:
            record = json.loads((self._runs / f"{key}.json").read_bytes())
        except (OSError, ValueError):
            return None
        whole = isinstance(record, dict) and record.get("key") == key and isinstance(record.get("result"), dict)
        return record["result"] if whole else None

    def store_run(self, key: str, result: dict[str, Any]) -> None:
        write_text(self._runs / f"{key}.json", json.dumps({"key": key, "result": result}))

    def file(self, name: str) -> Path:
        return self.path / f"{self._study}-{name}"

    def add_table(self, name: str, title: str, columns: Sequence[str], rows: Iterable[Sequence[Cell]]) -> None:
        table = Table(title, self.file(f"{name}.csv").name, tuple(columns), tuple(map(tuple, rows)))
        text = io.StringIO()
        csv.writer(text).writerows(
            [kept_as_text(cell) if isinstance(cell, str) else cell for cell in row]
            for row in (table.columns, *table.rows)
        )
        # The byte-order mark makes Excel read it as UTF-8.
        write_text(self.path / table.file, "\ufeff" + text.getvalue())
        self._tables.append(table)

    @contextmanager
    def plot(self, name: str, title: str, x_label: str, y_label: str) -> Iterator[Axes]:
        """Axes to draw on. Whatever has a label goes in the legend."""
        import matplotlib
        from matplotlib.figure import Figure

        with matplotlib.rc_context(PLOT_STYLE), warnings.catch_warnings():
            warnings.filterwarnings("ignore", "Glyph .* missing")
            figure = Figure(figsize=(7.5, 4.4), dpi=110, layout="constrained")
            axes = figure.add_subplot(title=title, xlabel=x_label, ylabel=y_label)
            yield axes
            if entries := len(axes.get_legend_handles_labels()[0]):
                figure.legend(loc="outside lower center", ncols=min(entries, 3))
            with replacing(self.file(f"{name}.png")) as scratch:
                figure.savefig(scratch)
        self._plots.append(Plot(title, self.file(f"{name}.png").name))

    def finish(
        self, title: str, problem: Problem, findings: Iterable[str], subjects: Iterable[str] = (), **figures: Any
    ) -> Summary:
        content = tuple(findings), tuple(self._tables), tuple(self._plots)
        summary = Summary(
            self._study, title, problem.name, *content, tuple(subjects) or (fingerprint(problem),), figures
        )
        write_summary(summary, self.path)
        return summary


def short_label(name: str, most: int = 24) -> str:
    """A name that leaves room for the plot beside it."""
    line = " ".join(name.split())
    return line if len(line) <= most else line[: most - 1] + "…"
