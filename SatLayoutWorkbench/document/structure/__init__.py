"""The parametric bus: a group that holds its plates, walls, panels, stacks, obstacles, column and shell."""
