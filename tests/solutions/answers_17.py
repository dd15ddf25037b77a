"""Other answers to homework 17. `trials.py` says how they are written."""

from dataclasses import replace
from itertools import product

from solutions.retyping import as_text

from syntaxcourse.dependency.learned import GraphParser


def frontier(parsers):
    kept, best = [], -1
    for speed, accuracy in sorted(set(parsers.values()), reverse=True):
        if accuracy > best:
            kept.append((speed, accuracy))
            best = accuracy
    return [name for name in parsers if parsers[name] in kept]


def sure_brackets(candidates):
    every = set().union(*(brackets for _, brackets in candidates))
    return [b for b in every if sum(p if b in own else -p for p, own in candidates) > 0]


def split_posterior(rule, outside, left, right):
    totals = [0] * len(left)
    for x, y, z in product(range(len(left)), repeat=3):
        totals[y] += outside[x] * rule[x, y, z] * left[y] * right[z]
    return [total / sum(totals) for total in totals]


def parse_unknown(train, sentences):
    def marked(sentence):
        return replace(sentence, features=[f"Case={word[-2:]}" for word in sentence.words])

    parser = GraphParser.train(map(marked, train), "eisner", tagger=False)
    return parser.parse_all(map(marked, sentences))


RIGHT = {
    "17-em": as_text,
    "17-vote": as_text,
    "17-self-training": lambda model: {key: f"{value:.3g}" for key, value in model.items()},
    "17-rerank": as_text,
    "17-frontier": frontier,
    "17-sure-brackets": sure_brackets,
    "17-posterior": split_posterior,
    "17-capstone": parse_unknown,
}


WRONG = {
    "17-em": [
        ("0.3 / 0.4", "0.3", "sum over both"),
        ("2 * 0.75 + 3 / 3", "0.75 + 1 / 3", "twice"),
        ("1.5 / 2.5", "0.75", "count of the version"),
        ("1.5 / 2.5", "1.5 / 5", "all five words"),
        ("1.5 / 2.5", "0.75 / 2.5", "“she” twice"),
    ],
    "17-vote": [('"2 3 0"', '"2 1 0"', "cycle"), ('"2 3 0"', '"3 1 0"', "Another has more")],
    "17-self-training": [
        ("1600 / 10000", "0.2", "still there"),
        ("(6400 - 1920) / 6000", "0.8", "easy words"),
    ],
    "17-rerank": [
        ("16 / 20", "17 / 20", "makes a sentence worse"),
        ("19 / 20", "1", "only from the list"),
    ],
    "17-frontier": [
        (">= other[0] and one[1] >=", "> other[0] and one[1] >", "ties on one"),
        ("one != other and ", "", "wrong on this input"),
        (
            "one != other and one[0] >= other[0] and one[1] >= other[1]",
            "one > other",
            "Tuples compare",
        ),
        ("one != other", "one is not other", "knock each other out"),
        ("beats(rival, own)", "beats(own, rival)", "beat no other"),
    ],
    "17-sure-brackets": [
        ("share / total", "share", "do not sum to 1"),
        ("> 0.5", ">= 0.5", "not above a half"),
        ("+= probability", "+= sum(p for p, _ in candidates) / len(candidates)", "one vote"),
        ("+= probability", "= probability", "just one tree"),
        (
            "sum(probability for probability, _ in candidates)",
            "sum(shares.values())",
            "once for every bracket",
        ),
        (
            "/ total > 0.5}",
            "/ total > 0.5} & max(candidates, key=lambda c: c[0])[1]",
            "most probable tree lacks",
        ),
    ],
    "17-posterior": [
        (" / joint.sum()", "", "sum to 1"),
        ("rule, outside,", "rule, outside**0,", "outside scores"),
        (" * left", "", "own inside score"),
        ("outside, right)", "outside, right**0)", "right child's inside"),
        (
            'np.einsum("xyz,x,z->y", rule, outside, right) * left',
            "(outside[:, None, None] * rule * left * right).sum(axis=(0, 2))",
            "`left` weighs",
        ),
        (
            'np.einsum("xyz,x,z->y", rule, outside, right) * left',
            "(outside * rule * left[:, None] * right).sum(axis=(0, 2))",
            "`outside` weighs",
        ),
        (
            'np.einsum("xyz,x,z->y", rule, outside, right) * left',
            "(outside * rule * left * right).sum(axis=(0, 2))",
            "All three vectors",
        ),
    ],
    "17-capstone": [
        ("tag + word[-2:]", "tag", "which labels you confuse"),
        ("[vote(trees)", "[vote(trees).heads", "parsed `Sentence`"),
    ],
}
