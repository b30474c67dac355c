"""Problems, layouts, mass properties and exact verification. Imports numpy and nothing heavier."""
