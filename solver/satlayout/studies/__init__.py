"""Studies: many independent runs, summed up as tables and plots in a folder."""
