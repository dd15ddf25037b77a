"""Generated grammars, and what is true of them by brute force. Nothing here uses a parser."""

import math
from functools import cache
from itertools import combinations_with_replacement, product
from random import Random

from hypothesis import strategies as st

from syntaxcourse.grammar import Grammar, Rule, Word

CATEGORIES = ["S", "A", "B"]
TOO_MANY = 10**15


def random_grammar(seed, empties=True, probabilities=False):
    random = Random(seed)
    symbols = [*CATEGORIES, Word("a"), Word("b")]
    lengths = [1, 1, 2, 2, 2, 3] + [0] * (empties and seed % 2)
    rules = []
    for lhs in CATEGORIES:
        sides = [tuple(random.choices(symbols, k=random.choice(lengths))) for _ in range(2)]
        sides = sides[: random.randint(1, 2)] + [(Word(random.choice("ab")),)] * (seed % 7 > 0)
        weights = {rhs: random.randint(1, 4) for rhs in sides}
        for rhs, weight in weights.items():
            rules.append(Rule(lhs, rhs, weight / sum(weights.values()) if probabilities else None))
    return Grammar(rules, "S")


def grammars(**options):
    return st.integers(0, 10**6).map(lambda seed: random_grammar(seed, **options))


def sentences(longest=4):
    return [words for length in range(longest + 1) for words in product("ab", repeat=length)]


def divisions(words, parts):
    """Every way to cut `words` into this many runs, empty ones included."""
    if parts == 0:
        return [] if words else [()]
    cuts = combinations_with_replacement(range(len(words) + 1), parts - 1)
    return [
        tuple(words[i:j] for i, j in zip((0, *cut), (*cut, len(words)), strict=True))
        for cut in cuts
    ]


def by_height(grammar, weight, total):
    """A function that combines the weights of all trees up to some height."""

    @cache
    def value(symbol, words, height):
        if isinstance(symbol, Word):
            return int(words == (symbol.text,))
        return total(
            weight(rule)
            * math.prod(value(s, run, height - 1) for s, run in zip(rule.rhs, runs, strict=True))
            for rule in (grammar.rules_of(symbol) if height else ())
            for runs in divisions(words, len(rule.rhs))
        )

    return lambda words, height: value(grammar.start, tuple(words), height)


def tree_counter(grammar):
    count = by_height(grammar, lambda rule: 1, lambda counts: min(sum(counts), TOO_MANY))

    def count_trees(words):
        # A taller tree repeats a category over one span, and that part can be repeated for ever.
        tallest = len(grammar.categories) * (len(words) + 1)
        finite = count(words, tallest) == count(words, 2 * tallest + 1) < TOO_MANY
        return count(words, tallest) if finite else math.inf

    return count_trees


def all_trees(grammar, words):
    """The bracketings of a sentence that has finitely many."""
    derives = {c: tree_counter(Grammar(grammar.rules, c)) for c in grammar.categories}

    def fits(symbol, run):
        return run == (symbol.text,) if isinstance(symbol, Word) else derives[symbol](run) > 0

    def trees(symbol, run):
        if isinstance(symbol, Word):
            return [symbol.text]
        return [
            f"({' '.join([symbol, *children])})"
            for rule in grammar.rules_of(symbol)
            for runs in divisions(run, len(rule.rhs))
            if all(map(fits, rule.rhs, runs))
            for children in product(*map(trees, rule.rhs, runs))
        ]

    return sorted(trees(grammar.start, tuple(words)))
