"""The layout that a document holds: applying one, judging it, and the record of its run."""
