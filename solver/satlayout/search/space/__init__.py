"""Problems with layers at any angle, and with any rule and any term."""
