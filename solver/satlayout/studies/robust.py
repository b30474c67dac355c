from ..robust import optimize_robustly

__all__ = ["optimize_robustly"]
