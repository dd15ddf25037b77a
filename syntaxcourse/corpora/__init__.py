"""The data that comes with the course."""

from syntaxcourse.corpora.bundled import load_grammar

__all__ = ["load_grammar"]
