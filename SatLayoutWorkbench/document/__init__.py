"""From a FreeCAD document to a `Problem`, and from a `Layout` back to the document and to STEP. No Qt."""
