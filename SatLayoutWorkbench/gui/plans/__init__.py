"""Plans of the layers, as the run panel and the result panel show them."""
