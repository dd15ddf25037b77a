"""The helper package of a course on syntactic parsing.

The public names are those in the `__all__` of each subpackage: `grammar`, `constituency`,
`evaluation`, `corpora`, `draw`, `widgets` and `homework`.
"""

from syntaxcourse.errors import CourseError

__all__ = ["CourseError"]
