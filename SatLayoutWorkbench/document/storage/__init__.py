"""How things are kept in a document: properties, quantities, roles, the tree and undo steps."""
