"""The Python side of @stdlib/python. It needs only the standard library."""
