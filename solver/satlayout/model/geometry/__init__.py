"""Convex bodies at any attitude, and their distances. A negative distance is the depth of an overlap."""

from .bodies import UPRIGHT, Body, Cone, Hull, Prism
from .distances import distance, distance_to_wall, plan_distance
from .rotations import plan_rotation, rotation_about_z, unit_vector

__all__ = [
    "UPRIGHT",
    "Body",
    "Cone",
    "Hull",
    "Prism",
    "distance",
    "distance_to_wall",
    "plan_distance",
    "plan_rotation",
    "rotation_about_z",
    "unit_vector",
]
