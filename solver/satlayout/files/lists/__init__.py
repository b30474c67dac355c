"""Equipment lists. `source` turns a file into cells, and `reading` turns cells into equipment.

Only workbooks and text in an unknown code page need packages beyond the standard library, imported when they are met.
"""
