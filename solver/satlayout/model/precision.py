"""A rule holds if it is broken by no more than these."""

SLACK_MM = 1e-3
SLACK_RAD = 1e-6
# A product of inertia this small a share of the trace is rounding, and tilts no axis.
NEGLIGIBLE_PRODUCT = 1e-9
