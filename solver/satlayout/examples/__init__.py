"""The problems that ship with SatLayout."""

from __future__ import annotations

from pathlib import Path

# case1 to case3 are the data of Hekmatfar, Aliha, Pishvaee and Sadowski, Mathematics 2023, 11(24), 4932 (CC BY 4.0).
EXAMPLES = {
    "case1": "Paper case 1: 53 components",
    "case2": "Paper case 2: 60 components",
    "case3": "Paper case 3: 51 components",
    "box_rules": "Box bus with design rules: 33 components",
    "tutorial": "The tutorial's satellite: 20 components",
    "microsat": "Microsatellite with walls: 31 components",
    "observatory": "Observatory with canted wheels: 39 components",
    "cubesat3u": "3U CubeSat: 11 components",
}


# Some have a NAME.layout.json, with which FreeCAD opens them. It is valid, and from a short run that is easy to beat.
def example_path(name: str) -> Path:
    return Path(__file__).with_name(f"{name}.json")
