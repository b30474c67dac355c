"""Every command, in the order of the toolbars and the menu."""

from __future__ import annotations

from .commands import components, files, models, results, rules, runs, structure
from .commands.section import MODEL, RESULTS, RULES, RUNS, Section

TOPICS = (results, files, structure, components, models, rules, runs)


def sections() -> list[Section]:
    whole = {title: Section(title, [], []) for title in (MODEL, RULES, RUNS, RESULTS)}
    for part in (part for topic in TOPICS for part in topic.sections()):
        whole[part.title].on_toolbar.extend(part.on_toolbar)
        whole[part.title].menu_only.extend(part.menu_only)
    return list(whole.values())
