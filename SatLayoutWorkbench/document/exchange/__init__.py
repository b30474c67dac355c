"""What goes in and out of a document: problems, lists, STEP and the report."""
