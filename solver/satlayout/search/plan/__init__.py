"""Problems whose layers are all level and whose rules all work in plan, such as the paper's."""
