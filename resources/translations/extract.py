"""Write a Qt Linguist file of every text that the workbench shows.

python3 resources/translations/extract.py de     # then translate SatLayout_de.ts, and run lrelease on it
"""

from __future__ import annotations

import argparse
import ast
from collections.abc import Iterator
from pathlib import Path
from xml.etree import ElementTree

FOLDER = Path(__file__).resolve().parent
SOURCES = FOLDER.parents[1] / "SatLayoutWorkbench"


def texts() -> Iterator[str]:
    """Qt's own lupdate is no use here: it takes the enclosing class for the context."""
    for path in sorted(SOURCES.rglob("*.py")):
        for node in ast.walk(ast.parse(path.read_bytes())):
            if isinstance(node, ast.Call) and getattr(node.func, "id", "") == "tr":
                if not isinstance(node.args[0], ast.Constant):
                    raise ValueError(f"{path}:{node.lineno}: give tr() a literal, or translators will never see it.")
                yield str(node.args[0].value)


def update(path: Path, language: str) -> None:
    """Translations that the file already has are kept."""
    messages = ElementTree.parse(path).iter("message") if path.exists() else ()
    known = {message.findtext("source"): message.findtext("translation") for message in messages}
    root = ElementTree.Element("TS", version="2.1", language=language)
    context = ElementTree.SubElement(root, "context")
    ElementTree.SubElement(context, "name").text = "SatLayout"
    for text in dict.fromkeys(texts()):
        message = ElementTree.SubElement(context, "message")
        ElementTree.SubElement(message, "source").text = text
        state = {} if known.get(text) else {"type": "unfinished"}
        ElementTree.SubElement(message, "translation", state).text = known.get(text)
    ElementTree.indent(root)
    ElementTree.ElementTree(root).write(path, encoding="utf-8", xml_declaration=True)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description="Write or update SatLayout_LANGUAGE.ts.")
    parser.add_argument("language", help="a language code, such as de")
    parser.add_argument("--folder", type=Path, default=FOLDER)
    arguments = parser.parse_args()
    update(arguments.folder / f"SatLayout_{arguments.language}.ts", arguments.language)
