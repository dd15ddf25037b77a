"""The helper package of a course on syntactic parsing.

The public names are those in an `__all__`, and docs/python.md lists them.
"""

from syntaxcourse._support.errors import CourseError

__all__ = ["CourseError"]
