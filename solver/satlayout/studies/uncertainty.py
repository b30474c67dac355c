from ..uncertainty.sampling import ASSUMED_MASS_SIGMA, has_tolerances

__all__ = ["ASSUMED_MASS_SIGMA", "has_tolerances"]
