"""Running pip, following its progress and explaining its failures."""

from __future__ import annotations

import re
from pathlib import Path

from .errors import SolverError
from .interpreter import PYTHON_VARIABLE, Interpreter
from .process import Argument, Exit, Launch

# --no-deps, because the list is complete: nothing that we have not tested can come along.
OPTIONS = (
    *("--only-binary", ":all:", "--no-deps", "--no-compile", "--ignore-installed", "--no-user", "--no-input"),
    *("--retries", "2", "--progress-bar", "off", "--disable-pip-version-check", "--no-warn-script-location"),
)
# Settings of the user's that are meant for other installs, and that would stop this one.
ENVIRONMENT = {"PIP_REQUIRE_VIRTUALENV": "0"}
# What pip's errors may mention, and what to say. The first match counts.
# The system's errors go by number, because their words are in the user's language.
CAUSES = (
    (r"Errno (28|69|122)\]|WinError 112\]", "The disk is full. Free 1 GB and try again."),
    (
        r"CERTIFICATE_VERIFY_FAILED|SSLError",
        "The package index's certificate was not accepted. Behind a company proxy, give pip the company's "
        "certificate (PIP_CERT) and try again, or install from a folder.",
    ),
    (
        r"connection broken|Connection\w*Error|ProxyError|Timeout|timed out|HTTP error|incomplete-download",
        "The package index cannot be reached. Check the network and any proxy and try again, or install from a folder.",
    ),
)


def pip_launch(interpreter: Interpreter, requirements: Path, target: Path, wheels: Path | None) -> Launch:
    if wheels and not any(wheels.glob("*.whl")):
        raise SolverError(f"There are no packages (.whl files) in {wheels}. Choose the folder that holds them.")
    pip = interpreter.pip or (max(wheels.glob("pip-*.whl"), default=None) if wheels else None)
    if pip is None:
        raise SolverError(
            f"{interpreter.executable} has no pip, which is needed to fetch the solver's packages. "
            'Install "python3-pip" with the software manager of your system, and try again.'
        )
    source: list[Argument] = ["--no-index", "--find-links", wheels.absolute().as_uri()] if wheels else []
    arguments = ["install", *OPTIONS, *source, "--target", target, "--requirement", requirements]
    return Launch(interpreter.executable, [pip], "pip", arguments, ENVIRONMENT)


def pinned_names(requirements: Path) -> set[str]:
    return set(re.findall(r"^([\w.-]+)==", requirements.read_text(encoding="utf-8"), re.MULTILINE))


def package_fetched(line: str) -> str | None:
    """The package that this line of pip's output says it has turned to."""
    match = re.match(r"Collecting ([\w.-]+)|Processing .*[\\/]([\w.]+)-[^\\/]+\.whl", line)
    return (match[1] or match[2]) if match else None


def pip_failure(ending: Exit, interpreter: Interpreter, wheels: Path | None) -> SolverError:
    for pattern, message in CAUSES:
        if re.search(pattern, ending.errors, re.IGNORECASE):
            return SolverError(message, ending.errors)
    if missing := re.search(r"No matching distribution found for (\S+)", ending.errors):
        place, fix = (wheels, "Add it") if wheels else ("The package index", "Check the network and pip's settings")
        if not wheels and re.search(r"from versions: \d", ending.errors):  # so the index did answer
            fix = f"Install Python 3.13 on an up-to-date system, name it in {PYTHON_VARIABLE}"
        return SolverError(f"{place} has no {missing[1]} for {interpreter.tag}. {fix}, and try again.", ending.errors)
    if ending.status < 0:
        return SolverError("The installation was interrupted. Try again.", ending.errors)
    return SolverError(f"pip could not install the packages ({ending.last_words}). Try again.", ending.errors)
