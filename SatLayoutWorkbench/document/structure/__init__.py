"""The parametric bus: a group that holds its plates, its column and its shell."""
