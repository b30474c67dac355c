"""Connection lists: a row for each cable, or a square matrix. `reading` is the way in."""
