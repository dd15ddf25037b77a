"""Other answers to homework 14. `trials.py` says how they are written."""

from functools import cache

from solutions.retyping import as_text

from syntaxcourse.dependency import chu_liu_edmonds


def on_cycles(heads):
    words = set(range(1, len(heads) + 1))
    for _ in heads:
        words = {heads[word - 1] for word in words} - {0}
    return sorted(words)


def runner_up(words, scores):
    def best(banned):
        *_, last = chu_liu_edmonds(words, scores | dict.fromkeys(banned, -9999))
        return last.chosen.values()

    return max(sum(map(scores.get, best([arc]))) for arc in best([]))


def count_projective(length, allowed):
    @cache
    def under(head, i, j):
        """The ways to cover words i to j with subtrees that all hang from `head`."""
        if i > j:
            return 1
        return sum(subtree(head, i, k) * under(head, k + 1, j) for k in range(i, j + 1))

    @cache
    def subtree(head, i, j):
        tops = (top for top in range(i, j + 1) if (head, top) in allowed)
        return sum(under(top, i, top - 1) * under(top, top + 1, j) for top in tops)

    return subtree(0, 1, length)


RIGHT = {
    "14-contract": as_text,
    "14-mira": as_text,
    "14-features": lambda model: {key: ", ".join(letters) for key, letters in model.items()},
    "14-cycles": on_cycles,
    "14-constraints": lambda model: model.replace("AUX: VERB right", "AUX: VERB"),
    "14-runner-up": runner_up,
    "14-count": count_projective,
}


WRONG = {
    "14-contract": [("-5", "3", "Subtract"), ('"2 0 1"', '"0 1 1"', "weakest arc")],
    "14-mira": [("4.5 / 10", "2.5 / 10", "the loss"), ("4.5 / 10", "4.5 / 6", "squares")],
    "14-features": [
        ('{"a", "c", "d"}', '{"a"}', "no other arc"),
        ('"e"}', '"e", "f"}', "arcs so far"),
    ],
    "14-cycles": [
        ("return False", "return True", "only hangs"),
        ("heads[word - 1]", "heads[word]", "IndexError"),
        ("for _ in heads", "for _ in range(2)", "more than two"),
        ("for _ in heads", "for _ in heads[1:]", "every word"),
    ],
    "14-constraints": [
        ("ADV: VERB", "ADV: VERB right", "true head of “loudly”"),
        ("ADJ: NOUN right", "", "not settled"),
        ("DET: NOUN right", "DET: NOUN left", "where the head lies"),
        ("ADP: NOUN right", "ADP: VERB", "lacks NOUN"),
        ("DEG: ADJ right", "", "no line for DEG"),
        ("NOUN: VERB", "NOUN: VERB, NOUN", "allows NOUN"),
    ],
    "14-runner-up": [
        ("for arc in arcs]", "for arc in [min(arcs, key=scores.get)]]", "weakest arc"),
        ("return max", "return min", "wrong on this input"),
        ("if a != arc", "if a != arc[::-1]", "best tree's score"),
        (
            "    return max(sum(scores[arc] for arc in rival) for rival in rivals)",
            "    return max(0, *(sum(map(scores.get, rival)) for rival in rivals))",
            "begin at 0",
        ),
    ],
    "14-count": [
        (" if (0, word) in allowed]", "]", "ROOT must be allowed"),
        (
            "sum(triangle(root, 1) * triangle(root, length) for root in roots)",
            "triangle(0, length)",
            "several dependents",
        ),
        ("(head, word) in allowed", "(word, head) in allowed", "wrong way round"),
        ("(root, 1) * ", "(root, 1) + ", "multiply"),
        ("return 1", "return 0", "always get 0"),
    ],
}
