"""The sensitivity analysis of the paper's section 5, for any problem."""
