"""The panel that shows the result of a run or of a check."""
