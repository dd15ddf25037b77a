"""Project 1: a statistical parser."""

import math
import re
from collections import Counter
from collections.abc import Callable, Collection, Iterator, Mapping
from functools import cache, partial
from random import Random
from statistics import fmean
from typing import Any

from nltk import Tree

from syntaxcourse._support.guard import OutOfTime
from syntaxcourse.corpora import load_treebank
from syntaxcourse.evaluation import Conventions, compare, score
from syntaxcourse.evaluation.parseval import percent
from syntaxcourse.grammar import read_tree
from syntaxcourse.grammar.trees import is_tag, splice_out
from syntaxcourse.homework.judges import (
    AccuracyJudge,
    Exercise,
    FunctionJudge,
    Mistake,
    Wrong,
    as_list,
    as_real,
)
from syntaxcourse.homework.judges.accuracy import Data
from syntaxcourse.homework.judges.readers import as_tree
from syntaxcourse.homework.judges.shrinking import Case

OFF_LIMITS = (
    "syntaxcourse.constituency",
    "syntaxcourse.dependency.learned",
    "syntaxcourse.evaluation",
    "syntaxcourse.learning",
    "syntaxcourse.reranking",
    "syntaxcourse.grammar.derivations",
    "syntaxcourse.grammar.normal_form",
    "syntaxcourse.grammar.trees.spans",
    "syntaxcourse.grammar.trees.splice_out",
    "nltk.induce_pcfg",
    "nltk.parse",
    "nltk.tree.transforms",
)

Scores = dict[str, float]  # the log probability of each label
Rules = dict[tuple[str, ...], Scores]
Lexicon = dict[str, Scores]
Cell = dict[str, tuple[float, tuple[Any, ...]]]
Chart = dict[tuple[int, int], Cell]
Offer = tuple[str, float, tuple[Any, ...]]  # a label, its score and its back-pointer

# Generated trees

WORDS_OF = {
    "DT": ("the", "a", "that"),
    "JJ": ("old", "red"),
    "NN": ("fish", "boat", "watch"),
    "NNP": ("Fish", "Ann"),
    "VB": ("fish", "watch"),
    "IN": ("in", "that"),
    ",": (",",),
}
PHRASES = ("S", "NP", "VP", "PP")


def random_tags(random: Random, number: int) -> list[Tree]:
    tags = random.choices(list(WORDS_OF), k=number)
    return [Tree(tag, [random.choice(WORDS_OF[tag])]) for tag in tags]


def random_phrase(random: Random, tags: list[Tree], labels: tuple[str, ...] = PHRASES) -> Tree:
    """A phrase over these tags. Its nodes have from one to six children."""
    width = random.randint(1, min(len(tags), 6))
    cuts = sorted(random.sample(range(1, len(tags)), width - 1))
    children = []
    for start, end in zip([0, *cuts], [*cuts, len(tags)], strict=True):
        if end - start == 1 and random.random() < 0.7:
            children.append(tags[start].copy())
        else:
            children.append(random_phrase(random, tags[start:end], labels))
    return Tree(random.choice(labels), children)


def random_trees(random: Random, number: int, most_words: int = 9) -> list[Tree]:
    lengths = [random.randint(1, most_words) for _ in range(number)]
    return [Tree("TOP", [random_phrase(random, random_tags(random, n))]) for n in lengths]


def relabelled(tree: Tree, new_label: Callable[[Tree], str]) -> Tree:
    if is_tag(tree):
        return Tree(new_label(tree), [tree[0]])
    return Tree(new_label(tree), [relabelled(child, new_label) for child in tree])


def with_random_marks(random: Random, tree: Tree) -> Tree:
    return relabelled(tree, lambda node: node.label() + random.choice(["", "", "~x", "~x~y"]))


def is_helper(label: str) -> bool:
    return label.startswith("@")


def labels_of(nodes: list[Tree]) -> list[str]:
    return [node.label() for node in nodes]


# project-1-binarize

FLAT_TREES = (
    "(NN boat)",
    "(NP (DT the) (JJ old) (NN boat))",
    "(NP (DT the) (JJ old) (NNP Ann) (NN boat))",
    "(NP (DT the) (JJ old) (JJ red) (NNP Ann) (NN fish) (NN boat))",
    "(S (NP (DT the) (JJ old) (NN boat)) (VP (VB fish)) (, ,))",
    "(S (VP (VB watch) (NP (DT the) (JJ old) (NN boat))))",
)


def with_helpers(label: str, children: list[Tree], name: Callable[[int], str]) -> Tree:
    """A binary node. `name(n)` is the label of the helper that follows the first n children."""
    while len(children) > 2:
        earlier, last_two = children[:-2], children[-2:]
        children = [*earlier, Tree(name(len(earlier)), last_two)]
    return Tree(label, children)


def helper_label(label: str, sisters: list[Tree]) -> str:
    return f"@{label}|{'_'.join(labels_of(sisters))}"


def binarized(tree: Tree, remembered: Callable[[Tree, int], list[Tree]]) -> Tree:
    """`remembered(node, n)` gives the children that name the helper after the first n."""
    if is_tag(tree):
        return tree.copy()
    label = tree.label()
    children = [binarized(child, remembered) for child in tree]
    return with_helpers(label, children, lambda n: helper_label(label, remembered(tree, n)))


def binarize(tree: Tree) -> Tree:
    """A copy in which no node has more than two children."""
    return binarized(tree, lambda node, n: node[:n])


def named_by_own_children(tree: Tree) -> Tree:
    return binarized(tree, lambda node, n: node[n:])


def named_by_one_sister(tree: Tree) -> Tree:
    return binarized(tree, lambda node, n: [node[n - 1]])


def binarizing_only_the_root(tree: Tree) -> Tree:
    return with_helpers(tree.label(), list(tree), lambda n: helper_label(tree.label(), tree[:n]))


def with_one_helper(tree: Tree) -> Tree:
    if is_tag(tree):
        return tree
    children = [with_one_helper(child) for child in tree]
    if len(children) > 2:
        children = [children[0], Tree(helper_label(tree.label(), tree[:1]), children[1:])]
    return Tree(tree.label(), children)


def binarizing_helpers_as_phrases(tree: Tree) -> Tree:
    if is_tag(tree):
        return tree
    children = list(tree)
    if len(children) > 2:
        children = [tree[0], Tree(helper_label(tree.label(), tree[:1]), tree[1:])]
    return Tree(tree.label(), [binarizing_helpers_as_phrases(child) for child in children])


def binarize_cases(random: Random) -> list[Case]:
    return [(tree,) for tree in [*map(read_tree, FLAT_TREES), *random_trees(random, 50)]]


def most_children(tree: Tree) -> int:
    return max(len(node) for node in tree.subtrees())


def long_nodes(tree: Tree) -> list[Tree]:
    return [node for node in tree.subtrees() if len(node) > 2]


BINARIZE_KINDS = {
    "nodes with three children": lambda tree: most_children(tree) == 3,
    "nodes with four children or more": lambda tree: most_children(tree) > 3,
    "long nodes inside long nodes": lambda tree: any(
        len(long_nodes(node)) > 1 for node in long_nodes(tree)
    ),
}


# project-1-restore


def plain_label(node: Tree) -> str:
    return re.split("[~^]", node.label())[0]


def restore(tree: Tree) -> Tree:
    """A copy without helpers, and with each label cut off at its first ^ or ~."""
    return relabelled(splice_out(tree, is_helper), plain_label)


def keeping_the_marks(tree: Tree) -> Tree:
    return splice_out(tree, is_helper)


def cutting_only_at_the_caret(tree: Tree) -> Tree:
    return relabelled(keeping_the_marks(tree), lambda node: node.label().split("^")[0])


def keeping_the_marks_of_tags(tree: Tree) -> Tree:
    def new_label(node: Tree) -> str:
        return str(node.label()) if is_tag(node) else plain_label(node)

    return relabelled(keeping_the_marks(tree), new_label)


def keeping_inner_helpers(tree: Tree | str) -> Tree | str:
    if isinstance(tree, str):
        return tree
    children = []
    for child in tree:
        if isinstance(child, Tree) and is_helper(child.label()):
            children.extend(child)
        else:
            children.append(child)
    return Tree(plain_label(tree), [keeping_inner_helpers(child) for child in children])


def restore_cases(random: Random) -> list[Case]:
    trees = [*map(read_tree, FLAT_TREES), *random_trees(random, 20)]
    marked = [with_random_marks(random, tree) for tree in trees]
    changed = [binarize(tree) for tree in trees]
    changed += [markovize(tree, random.randint(1, 3), random.randint(0, 2)) for tree in marked]
    return [(tree,) for tree in changed]


def has_sign(tree: Tree, sign: str) -> bool:
    return any(sign in node.label() for node in tree.subtrees())


def has_a_helper_in_a_helper(tree: Tree) -> bool:
    helpers = tree.subtrees(lambda node: is_helper(node.label()))
    return any(is_helper(helper[-1].label()) for helper in helpers)


RESTORE_KINDS = {
    "trees with helpers and no marks": lambda tree: (
        has_sign(tree, "@") and not has_sign(tree, "^") and not has_sign(tree, "~")
    ),
    "trees with marks and no helpers": lambda tree: (
        not has_sign(tree, "@") and (has_sign(tree, "^") or has_sign(tree, "~"))
    ),
    "helpers whose child is a helper": has_a_helper_in_a_helper,
    "labels with both kinds of mark": lambda tree: any(
        "^" in node.label() and "~" in node.label() for node in tree.subtrees()
    ),
}


# project-1-estimate

Counts = Counter[tuple[str, Any]]  # by left side and right side, which is a tuple or a word


def count_rules(trees: list[Tree]) -> Counts:
    counts: Counts = Counter()
    for tree in trees:
        for node in tree.subtrees():
            below = node[0] if is_tag(node) else tuple(labels_of(node))
            counts[node.label(), below] += 1
    return counts


def estimate_from(
    counts: Counts, scale: Callable[[float], float] = math.log
) -> tuple[Rules, Lexicon]:
    totals: Counter[str] = Counter()
    for (label, _), count in counts.items():
        totals[label] += count
    return tables_of({rule: scale(count / totals[rule[0]]) for rule, count in counts.items()})


def tables_of(scores: dict[tuple[str, Any], float]) -> tuple[Rules, Lexicon]:
    rules: Rules = {}
    lexicon: Lexicon = {}
    for (label, below), value in scores.items():
        if isinstance(below, str):
            lexicon.setdefault(below, {})[label] = value
        else:
            rules.setdefault(below, {})[label] = value
    return rules, lexicon


def estimate(trees: list[Tree]) -> tuple[Rules, Lexicon]:
    """The rules and the lexicon, each as {right side: {left side: log probability}}."""
    return estimate_from(count_rules(trees))


def dividing_by_the_right_side(trees: list[Tree]) -> tuple[Rules, Lexicon]:
    counts = count_rules(trees)
    totals: Counter[Any] = Counter()
    for (_, below), count in counts.items():
        totals[below] += count
    return tables_of({rule: math.log(count / totals[rule[1]]) for rule, count in counts.items()})


def tag_given_word(trees: list[Tree]) -> tuple[Rules, Lexicon]:
    return estimate(trees)[0], dividing_by_the_right_side(trees)[1]


def dividing_by_all_nodes(trees: list[Tree]) -> tuple[Rules, Lexicon]:
    counts = count_rules(trees)
    return tables_of({rule: math.log(count / counts.total()) for rule, count in counts.items()})


def keeping_one_left_side(trees: list[Tree]) -> tuple[Any, ...]:
    return tuple(
        {below: dict([scores.popitem()]) for below, scores in table.items()}
        for table in estimate(trees)
    )


def estimate_cases(random: Random) -> list[Case]:
    fixed = [
        ["(NP (NN fish) (NN boat))"],
        ["(NP (NN fish))", "(VP (VB fish))", "(VP (NN fish))"],
        ["(NP (NN fish))", "(NP (NN fish))", "(NP (NN Fish) (, ,))"],
    ]
    treebanks = [[read_tree(text) for text in texts] for texts in fixed]
    treebanks += [random_trees(random, random.randint(1, 4), most_words=4) for _ in range(40)]
    return [([binarize(tree) for tree in trees],) for trees in treebanks]


def as_dictionary(value: Any) -> dict[Any, Any]:
    if not isinstance(value, Mapping):
        raise TypeError("a dictionary")
    return dict(value)


def as_table(value: Any) -> dict[Any, Scores]:
    table = {}
    for below, scores in as_dictionary(value).items():
        possible = {k: as_real(v) for k, v in as_dictionary(scores).items() if v != -math.inf}
        if possible:
            table[below] = dict[str, float](possible)
    return table


def as_tables(value: Any) -> tuple[Rules, Lexicon]:
    rules, lexicon = value
    return as_table(rules), as_table(lexicon)


def shares_a_right_side(trees: list[Tree]) -> bool:
    right_sides = [below for _, below in count_rules(trees)]
    return len(set(right_sides)) < len(right_sides)


ESTIMATE_KINDS = {
    "a single tree": lambda trees: len(trees) == 1,
    "rules that are used more than once": lambda trees: max(count_rules(trees).values()) > 1,
    "right sides with one left side each": lambda trees: not shares_a_right_side(trees),
    "right sides with several left sides": shares_a_right_side,
}


# project-1-unknown-words

ENDINGS = ("ing", "ed", "ly", "er", "al", "s")
ODD_WORDS = """
    7 3.5 1,200 1980s B-52 10-year x2 Glorp Glorps IBM McCoy U.S. Anglo-French Boldly I iPods eBay
    ex-wife long-lived anti-French -- glorping glorped glorply glorper glorpal glorps glorp sings
    bedrock also kingdom ring red s a % 's
""".split()


def signature(word: str) -> str:
    if any(character.isdigit() for character in word):
        return "<number>"
    if word[0].isupper():
        return "<capital>"
    return small_signature(word)


def small_signature(word: str) -> str:
    """For a word with no digit, which does not begin with a capital."""
    if "-" in word:
        return "<hyphen>"
    for ending in ENDINGS:
        if word.endswith(ending):
            return f"<{ending}>"
    return "<other>"


def replacing_by(describe: Callable[[str], str]) -> Callable[..., list[str]]:
    return lambda words, known: [word if word in known else describe(word) for word in words]


def replace_unknown(words: list[str], known: Collection[str]) -> list[str]:
    """The words, with its signature in place of each one that is not known."""
    return replacing_by(signature)(words, known)


def number_if_all_digits(word: str) -> str:
    if word.isdigit():
        return "<number>"
    return "<capital>" if word[0].isupper() else small_signature(word)


def capital_if_title(word: str) -> str:
    if signature(word) == "<number>":
        return "<number>"
    return "<capital>" if word.istitle() else small_signature(word)


def capital_before_number(word: str) -> str:
    return "<capital>" if word[0].isupper() else signature(word)


def ending_anywhere(word: str) -> str:
    if signature(word) in ("<number>", "<capital>", "<hyphen>"):
        return signature(word)
    return next((f"<{ending}>" for ending in ENDINGS if ending in word), "<other>")


def unknown_word_cases(random: Random) -> list[Case]:
    cases: list[Case] = [([word], {"the"}) for word in ODD_WORDS]
    cases += [(["The", "the"], {"the"}), (["Ann", "ann"], {"Ann"}), (["a", "a"], set())]
    for _ in range(40):
        words = random.choices(ODD_WORDS, k=random.randint(2, 6))
        cases.append((words, {random.choice(words), random.choice(ODD_WORDS)}))
    return cases


def has_only(signatures: list[str], words: list[str], known: Collection[str]) -> bool:
    """Are all the words unknown, and of these signatures?"""
    return all(word not in known and signature(word) in signatures for word in words)


UNKNOWN_WORD_KINDS: dict[str, Callable[..., object]] = {
    "words with a digit": partial(has_only, ["<number>"]),
    "words with a capital or a hyphen": partial(has_only, ["<capital>", "<hyphen>"]),
    "words that go by their ending": partial(has_only, [f"<{e}>" for e in (*ENDINGS, "other")]),
    "known words among unknown ones": lambda words, known: (
        0 < len([word for word in words if word in known]) < len(words)
    ),
}


# project-1-unaries

LABELS = ("TOP", "S", "NP", "VP", "N", "V")


def keep_best(cell: Cell, offer: Offer) -> bool:
    """Put the offer into the cell if it beats what is there, and say whether it did."""
    label, value, back = offer
    if label in cell and value <= cell[label][0]:
        return False
    cell[label] = (value, back)
    return True


def unary_offers(cell: Cell, child: str, rules: Rules) -> Iterator[Offer]:
    for parent, value in rules.get((child,), {}).items():
        yield parent, value + cell[child][0], (child,)


def close_unaries(cell: Cell, rules: Rules) -> Cell:
    """A copy of the cell, with all that unary rules can add or improve."""
    cell = dict(cell)
    agenda = list(cell)
    while agenda:
        for offer in unary_offers(cell, agenda.pop(), rules):
            if keep_best(cell, offer):
                agenda.append(offer[0])
    return cell


def one_round_of_unaries(cell: Cell, rules: Rules) -> Cell:
    closed = dict(cell)
    for child in cell:
        for offer in unary_offers(cell, child, rules):
            keep_best(closed, offer)
    return closed


def one_round_in_place(cell: Cell, rules: Rules) -> Cell:
    closed = dict(cell)
    for child in cell:
        for offer in unary_offers(closed, child, rules):
            keep_best(closed, offer)
    return closed


def one_round_backwards(cell: Cell, rules: Rules) -> Cell:
    return one_round_in_place(dict(reversed(cell.items())), rules)


def never_improving(cell: Cell, rules: Rules, take: int = -1) -> Cell:
    """`take` is the end of the agenda from which the next label comes."""
    cell = dict(cell)
    agenda = list(cell)
    while agenda:
        for parent, value, back in unary_offers(cell, agenda.pop(take), rules):
            if parent not in cell:
                cell[parent] = (value, back)
                agenda.append(parent)
    return cell


def letting_equal_offers_win(cell: Cell, rules: Rules) -> Cell:
    """With a fixed number of rounds this ends, but its back-pointers can go round a cycle."""
    cell = close_unaries(cell, rules)
    for child in cell:
        for parent, value, back in unary_offers(cell, child, rules):
            if value == cell[parent][0]:
                cell[parent] = (value, back)
    return cell


def without_commas(cell: Cell) -> dict[str, Any]:
    """The cell with `(child)`, which is a string, in place of each `(child,)`."""
    return {
        label: (value, back[0] if len(back) == 1 else back) for label, (value, back) in cell.items()
    }


EQUAL_OFFER_WINS = (
    "An equal offer must not win, or a cycle whose score is 0 is followed for ever. Take an offer "
    "only if it is strictly higher: `>`, not `>=`."
)
# A test that takes an equal offer, or one that skips only the lower offers.
TAKES_EQUAL_OFFERS = r"[<>]=.*:.*\n(?!\s*continue)|[<>][^=].*:\s*continue"
MISSING_COMMA = (
    "A back-pointer lacks its comma. `(child)` is just the string: a tuple of one is `(child,)`."
)


def without_rule_scores(rules: Rules, width: int) -> Rules:
    """The rules with this number of children cost nothing."""
    free = {rhs: dict.fromkeys(rules[rhs], 0.0) for rhs in rules if len(rhs) == width}
    return rules | free


def random_score(random: Random) -> float:
    """Quarters are easy to add by hand, and floats add them exactly."""
    if random.random() < 0.1:
        return 0.0
    return -random.randint(1, 24) / 4


def random_rules(random: Random, labels: list[str], unary: int, binary: int) -> Rules:
    rules: Rules = {}
    for width in [1] * unary + [2] * binary:
        children = tuple(random.choices(labels, k=width))
        rules.setdefault(children, {})[random.choice(labels)] = random_score(random)
    return rules


def has_tie(cell: Cell, offers: list[Offer]) -> bool:
    """Is there more than one best way to build some label? Then either back-pointer is right."""
    winners = [label for label, value, _ in offers if value == cell[label][0]]
    return len(winners) > len(cell)


def has_one_closure(cell: Cell, rules: Rules) -> bool:
    closed = close_unaries(cell, rules)
    offers = [(label, value, back) for label, (value, back) in cell.items()]
    offers += [offer for child in closed for offer in unary_offers(closed, child, rules)]
    return not has_tie(closed, offers)


def unary_cases(random: Random) -> list[Case]:
    chain = {("S",): {"TOP": 0.0}, ("VP",): {"S": -2.0}, ("V",): {"VP": -1.0}}
    verb_phrase, sentence = (-4.0, ("V", 1, "NP")), (-9.0, ("NP", 1, "VP"))
    cases: list[Case] = [
        ({}, chain),
        ({"V": (-1.0, ())}, chain),
        ({"VP": verb_phrase, "S": sentence}, chain),
        ({"S": sentence, "VP": verb_phrase}, chain),
        ({"N": (-1.0, ())}, {("N",): {"NP": -1.0}, ("NP",): {"NP": -2.0}}),
        # These cycles cost nothing. The label that was there first must keep its back-pointer.
        ({"NP": (-1.0, ("N", 1, "N"))}, {("NP",): {"NP": 0.0}}),
        ({"VP": verb_phrase}, {("VP",): {"S": 0.0}, ("S",): {"VP": 0.0}}),
    ]
    while len(cases) < 80:
        labels = random.sample(LABELS, random.randint(3, 6))
        present = random.sample(labels, random.randint(1, 3))
        cell: Cell = {label: (2 * random_score(random), ()) for label in present}
        rules = random_rules(random, labels, unary=random.randint(2, 9), binary=1)
        if has_one_closure(cell, rules):
            cases.append((cell, rules))
    return cases


def crowded_cell(random: Random) -> list[Case]:
    cell = {f"X{n}": (random_score(random), ()) for n in range(20_000)}
    return [(cell, {("X0",): {"S": -1.0}, ("S",): {"TOP": 0.0}})]


def as_cell(value: Any) -> Cell:
    """A back-pointer that is a string stays one, so that its missing comma can be named."""
    cell: dict[str, Any] = {}
    for label, (number, back) in as_dictionary(value).items():
        if number != -math.inf:
            cell[label] = (as_real(number), back if isinstance(back, str) else tuple(as_list(back)))
    return cell


def needs_a_chain(cell: Cell, rules: Rules) -> bool:
    return one_round_of_unaries(cell, rules) != close_unaries(cell, rules)


def improves_a_label(cell: Cell, rules: Rules) -> bool:
    closed = close_unaries(cell, rules)
    return any(closed[label] != cell[label] for label in cell)


UNARY_KINDS = {
    "new labels that are one rule away": lambda cell, rules: (
        close_unaries(cell, rules) != cell
        and not needs_a_chain(cell, rules)
        and not improves_a_label(cell, rules)
    ),
    "chains of unary rules": needs_a_chain,
    "rules that improve a label of the cell": improves_a_label,
    "cycles that cost nothing": lambda cell, rules: not has_one_closure(cell, rules),
}


# project-1-viterbi

ByLeft = dict[str, list[tuple[str, Scores]]]


def by_left_child(rules: Rules) -> ByLeft:
    by_left: ByLeft = {}
    for children, parents in rules.items():
        if len(children) == 2:
            by_left.setdefault(children[0], []).append((children[1], parents))
    return by_left


def binary_offers(chart: Chart, i: int, j: int, by_left: ByLeft) -> Iterator[Offer]:
    for k in range(i + 1, j):
        right_cell = chart[k, j]
        for left, (left_score, _) in chart[i, k].items():
            for right, parents in by_left.get(left, ()):
                if right in right_cell:
                    parts = left_score + right_cell[right][0]
                    for parent, value in parents.items():
                        yield parent, parts + value, (left, k, right)


def all_offers(chart: Chart, i: int, j: int, tags: list[Scores], by_left: ByLeft) -> list[Offer]:
    """Every way to build a label over a span, other than by a unary rule."""
    if j == i + 1:
        return [(tag, value, ()) for tag, value in tags[i].items()]
    return list(binary_offers(chart, i, j, by_left))


def filled(tags: list[Scores], rules: Rules, make_cell: Callable[[list[Offer]], Cell]) -> Chart:
    by_left = by_left_child(rules)
    chart: Chart = {}
    for j in range(1, len(tags) + 1):
        for i in reversed(range(j)):
            chart[i, j] = make_cell(all_offers(chart, i, j, tags, by_left))
    return chart


def best_of(offers: list[Offer]) -> Cell:
    cell: Cell = {}
    for offer in offers:
        keep_best(cell, offer)
    return cell


def viterbi(tags: list[Scores], rules: Rules) -> Chart:
    """The chart: for each span, the best score and the back-pointer of each label."""
    return filled(tags, rules, lambda offers: close_unaries(best_of(offers), rules))


def last_of(offers: list[Offer]) -> Cell:
    return {label: (value, back) for label, value, back in offers}


def keeping_the_last_offer(tags: list[Scores], rules: Rules) -> Chart:
    return filled(tags, rules, lambda offers: close_unaries(last_of(offers), rules))


def keeping_the_first_offer(tags: list[Scores], rules: Rules) -> Chart:
    def make_cell(offers: list[Offer]) -> Cell:
        cell: Cell = {}
        for label, value, back in offers:
            cell.setdefault(label, (value, back))
        return close_unaries(cell, rules)

    return filled(tags, rules, make_cell)


def keeping_the_worst_offer(tags: list[Scores], rules: Rules) -> Chart:
    def make_cell(offers: list[Offer]) -> Cell:
        cell: Cell = {}
        for label, value, back in offers:
            if label not in cell or value < cell[label][0]:
                cell[label] = (value, back)
        return close_unaries(cell, rules)

    return filled(tags, rules, make_cell)


def is_over_one_word(offers: list[Offer]) -> bool:
    return all(back == () for _, _, back in offers)


def closing_only_words(tags: list[Scores], rules: Rules) -> Chart:
    def make_cell(offers: list[Offer]) -> Cell:
        cell = best_of(offers)
        return close_unaries(cell, rules) if is_over_one_word(offers) else cell

    return filled(tags, rules, make_cell)


def closing_only_phrases(tags: list[Scores], rules: Rules) -> Chart:
    def make_cell(offers: list[Offer]) -> Cell:
        cell = best_of(offers)
        return cell if is_over_one_word(offers) else close_unaries(cell, rules)

    return filled(tags, rules, make_cell)


def chart_without_commas(tags: list[Scores], rules: Rules) -> dict[tuple[int, int], Any]:
    return {span: without_commas(cell) for span, cell in viterbi(tags, rules).items()}


def has_one_chart(tags: list[Scores], rules: Rules) -> bool:
    chart, by_left = viterbi(tags, rules), by_left_child(rules)
    for (i, j), cell in chart.items():
        offers = all_offers(chart, i, j, tags, by_left)
        offers += [offer for child in cell for offer in unary_offers(cell, child, rules)]
        if has_tie(cell, offers):
            return False
    return True


def random_problem(random: Random, length: int) -> tuple[list[Scores], Rules]:
    """Tags and rules with which the whole sentence has some label."""
    while True:
        labels = ["TOP", *random.sample(LABELS[1:], 3)]
        rules = random_rules(random, labels, random.randint(1, 3), random.randint(2, 7))
        tags = []
        for _ in range(length):
            possible = random.sample(labels[1:], random.randint(1, 2))
            tags.append({tag: random_score(random) for tag in possible})
        if viterbi(tags, rules)[0, length]:
            return tags, rules


def viterbi_cases(random: Random) -> list[Case]:
    rules = {("N",): {"NP": -1.0}, ("NP", "V"): {"S": -0.5}, ("V", "NP"): {"S": -2.0}}
    cases: list[Case] = [
        ([{"N": -2.0, "V": -1.0}, {"N": -1.5, "V": -3.0}], rules),
        ([{"N": -1.0, "V": -2.0}, {"N": -3.0, "V": -1.5}], rules),
        ([{"N": -1.0}, {}, {"V": -1.0}], rules),
        ([{"N": -1.0}, {"N": -2.0}], rules),
    ]
    for length in [1] * 4 + [2, 3, 4] * 15 + [5] * 5:
        case = random_problem(random, length)
        while not has_one_chart(*case):
            case = random_problem(random, length)
        cases.append(case)
    return cases


def crowded_chart(random: Random) -> list[Case]:
    tags = [{f"X{n}": random_score(random) for n in range(8000)} for _ in range(4)]
    return [(tags, {("X0", "X1"): {"NP": -1.0}, ("NP", "NP"): {"S": -1.0}})]


def as_chart(value: Any) -> Chart:
    cells = {span: as_cell(cell) for span, cell in as_dictionary(value).items()}
    return {span: cell for span, cell in cells.items() if cell}


VITERBI_KINDS = {
    "sentences of one word": lambda tags, rules: len(tags) == 1,
    "sentences of two words": lambda tags, rules: len(tags) == 2,
    "longer sentences, whose spans have several splits": lambda tags, rules: len(tags) > 2,
}


# project-1-tree


def subtree(chart: Chart, words: list[str], label: str, i: int, j: int) -> Tree:
    _, back = chart[i, j][label]
    if len(back) == 0:
        return Tree(label, [words[i]])
    if len(back) == 1:
        return Tree(label, [subtree(chart, words, back[0], i, j)])
    left, k, right = back
    return Tree(label, [subtree(chart, words, left, i, k), subtree(chart, words, right, k, j)])


def build_tree(chart: Chart, words: list[str]) -> Tree | None:
    """The best tree of TOP over all the words, or None if there is none."""
    if "TOP" not in chart.get((0, len(words)), {}):
        return None
    return subtree(chart, words, "TOP", 0, len(words))


def from_the_best_label(chart: Chart, words: list[str]) -> Tree | None:
    cell = chart[0, len(words)]
    if not cell:
        return None
    return subtree(chart, words, max(cell, key=lambda label: cell[label][0]), 0, len(words))


def taking_the_word_before(chart: Chart, words: list[str]) -> Tree | None:
    return build_tree(chart, [words[-1], *words[:-1]])


def stopping_at_one_word(chart: Chart, words: list[str]) -> Tree | None:
    without_chains = dict(chart)
    for i in range(len(words)):
        without_chains[i, i + 1] = dict.fromkeys(chart[i, i + 1], (0.0, ()))
    return build_tree(without_chains, words)


def tree_cases(random: Random) -> list[Case]:
    cases: list[Case] = [({(0, 1): {}}, ["fish"]), ({(0, 1): {"S": (-1.0, ())}}, ["fish"])]
    for length in [1, 2, 3, 4, 5] * 10:
        wants_a_tree = random.random() < 0.85
        chart = viterbi(*random_problem(random, length))
        while wants_a_tree and "TOP" not in chart[0, length]:
            chart = viterbi(*random_problem(random, length))
        cases.append((chart, random.sample("people fish tanks rods boats nets".split(), length)))
    return cases


def fits_the_words(chart: Chart, words: list[str]) -> bool:
    return len(words) == max(end for _, end in chart)


def as_tree_or_none(value: Any) -> Tree | None:
    return None if value is None else as_tree(value)


def has_a_unary_rule(chart: Chart, words: list[str]) -> bool:
    """Does the best tree use one?"""
    tree = build_tree(chart, words)
    return tree is not None and any(len(n) == 1 and not is_tag(n) for n in tree.subtrees())


TREE_KINDS = {
    "trees over one word": lambda chart, words: len(words) == 1 and build_tree(chart, words),
    "trees with only binary rules": lambda *case: build_tree(*case) and not has_a_unary_rule(*case),
    "longer trees with unary rules": lambda chart, words: (
        len(words) > 1 and has_a_unary_rule(chart, words)
    ),
    "charts with no TOP over all the words": lambda *case: build_tree(*case) is None,
}


def tree_form(answer: Any) -> str:
    from nltk import Tree

    from syntaxcourse.homework.judges.trial_calls import trial_call

    chart = {
        (0, 1): {"N": (-1.0, ())},
        (1, 2): {"V": (-1.0, ())},
        (0, 2): {"TOP": (-3.0, ("N", 1, "V"))},
    }
    given = [("chart", chart), ("words", ["people", "fish"])]
    tree = trial_call(lambda: answer(chart, ["people", "fish"]), given)
    if not isinstance(tree, Tree) or tree.leaves() != ["people", "fish"]:
        raise Wrong("This chart has a TOP, so return a tree over its words.", given=given)
    return "From a small chart with a TOP, it builds a tree over the words."


# project-1-parseval

Guesses = list[Tree | None]
Figures = tuple[float, float, float]
MARKS = (",", ":", ".", "``", "''")


def scoring_with(conventions: Conventions) -> Callable[[list[Tree], Guesses], Figures]:
    def figures(golds: list[Tree], guesses: Guesses) -> Figures:
        scores = score(golds, guesses, conventions)
        return scores.precision, scores.recall, scores.f1

    return figures


def parseval(golds: list[Tree], guesses: Guesses) -> Figures:
    """Precision, recall and F1, in percent, under the usual conventions."""
    return scoring_with(Conventions())(golds, guesses)


def swapping_precision_and_recall(golds: list[Tree], guesses: Guesses) -> Figures:
    precision, recall, f1 = parseval(golds, guesses)
    return recall, precision, f1


def leaving_out_failures(golds: list[Tree], guesses: Guesses) -> Figures:
    parsed = [gold for gold, guess in zip(golds, guesses, strict=True) if guess is not None]
    return parseval(parsed, [guess for guess in guesses if guess is not None])


def averaging_sentences(golds: list[Tree], guesses: Guesses) -> list[float]:
    each = [parseval([gold], [guess]) for gold, guess in zip(golds, guesses, strict=True)]
    return [fmean(column) for column in zip(*each, strict=True)]


def with_sets_of_brackets(golds: list[Tree], guesses: Guesses) -> Figures:
    matched = in_gold = in_guess = 0
    for comparison in map(compare, golds, guesses):
        matched += len(set(comparison.matched))
        in_gold += len({*comparison.matched, *comparison.missed})
        in_guess += len({*comparison.matched, *comparison.extra})
    f1 = percent(2 * matched, in_gold + in_guess)
    return percent(matched, in_guess), percent(matched, in_gold), f1


def keeping_particles_apart(golds: list[Tree], guesses: Guesses) -> Figures:
    def renamed(tree: Tree) -> Tree:
        return relabelled(tree, lambda node: node.label().replace("PRT", "Particle"))

    return parseval([renamed(t) for t in golds], [t and renamed(t) for t in guesses])


def as_fractions(golds: list[Tree], guesses: Guesses) -> list[float]:
    return [figure / 100 for figure in parseval(golds, guesses)]


def rounding_to(places: int) -> Callable[[list[Tree], Guesses], list[float]]:
    return lambda golds, guesses: [round(figure, places) for figure in parseval(golds, guesses)]


def with_arithmetic_mean(golds: list[Tree], guesses: Guesses) -> Figures:
    precision, recall, _ = parseval(golds, guesses)
    return precision, recall, (precision + recall) / 2


def with_half_of_f1(golds: list[Tree], guesses: Guesses) -> Figures:
    precision, recall, f1 = parseval(golds, guesses)
    return precision, recall, f1 / 2


Brackets = Counter[tuple[str, int, int]]


def brackets_of(tree: Tree | None, tagged: Tree | None, keeps_empty: bool = False) -> Brackets:
    """The tags of `tagged` say which words are punctuation."""
    brackets: Brackets = Counter()
    if tree is None or tagged is None:
        return brackets
    tags = [tag for _, tag in tagged.pos()]

    def position(n: int) -> int:
        return len([tag for tag in tags[:n] if tag not in MARKS])

    def visit(node: Tree, start: int) -> None:
        for child in node:
            end = start + len(child.leaves())
            if not is_tag(child):
                if keeps_empty or position(start) < position(end):
                    label = child.label().replace("PRT", "ADVP")
                    brackets[label, position(start), position(end)] += 1
                visit(child, start)
            start = end

    visit(tree, 0)
    return brackets


def figures_of(pairs: list[tuple[Brackets, Brackets]]) -> Figures:
    """Each pair has the gold brackets and the guessed ones."""
    matched = sum((right & found).total() for right, found in pairs)
    in_gold = sum(right.total() for right, _ in pairs)
    in_guess = sum(found.total() for _, found in pairs)
    f1 = percent(2 * matched, in_gold + in_guess)
    return percent(matched, in_guess), percent(matched, in_gold), f1


def trusting_the_guessed_tags(golds: list[Tree], guesses: Guesses) -> Figures:
    pairs = zip(golds, guesses, strict=True)
    return figures_of([(brackets_of(g, g), brackets_of(t, t)) for g, t in pairs])


def keeping_empty_brackets(golds: list[Tree], guesses: Guesses) -> Figures:
    brackets = partial(brackets_of, keeps_empty=True)
    pairs = zip(golds, guesses, strict=True)
    return figures_of([(brackets(g, g), brackets(t, g)) for g, t in pairs])


def matching_across_sentences(golds: list[Tree], guesses: Guesses) -> Figures:
    right: Brackets = Counter()
    found: Brackets = Counter()
    for gold, guess in zip(golds, guesses, strict=True):
        right += brackets_of(gold, gold)
        found += brackets_of(guess, gold)
    return figures_of([(right, found)])


def matching_again(golds: list[Tree], guesses: Guesses, goes_through_gold: bool) -> Figures:
    """A bracket of one tree matches whenever it is `in` the other."""
    matched = in_gold = in_guess = 0
    for gold, guess in zip(golds, guesses, strict=True):
        right, found = brackets_of(gold, gold), brackets_of(guess, gold)
        one, other = (right, found) if goes_through_gold else (found, right)
        matched += sum(count for bracket, count in one.items() if bracket in other)
        in_gold += right.total()
        in_guess += found.total()
    f1 = percent(2 * matched, in_gold + in_guess)
    return percent(matched, in_guess), percent(matched, in_gold), f1


def random_pair(random: Random) -> tuple[Tree, Tree | None]:
    """A gold tree and a guess. Few labels are used, so that many brackets match."""
    labels = random.choice([("NP",), ("NP", "S"), ("ADVP", "PRT")])
    tags = random_tags(random, random.randint(1, 5))
    if random.random() < 0.5:
        mark = random.choice(MARKS)
        tags.insert(random.randint(0, len(tags)), Tree(mark, [mark]))
    gold = Tree("TOP", [random_phrase(random, tags, labels)])
    if random.random() < 0.15:
        return gold, None
    if random.random() < 0.3:
        mistagged = random.randrange(len(tags))
        tags[mistagged] = Tree(random.choice(["NN", ":"]), tags[mistagged].leaves())
    return gold, Tree("TOP", [random_phrase(random, tags, labels)])


def parseval_cases(random: Random) -> list[Case]:
    fixed = [
        ("(S (NP (NN fish)) (VB swim))", "(S (NN fish) (VB swim))"),
        ("(NP (NP (NN fish)))", "(NP (NN fish))"),
        ("(NP (NP (NN fish)))", "(NP (NP (NN fish)))"),
        ("(VP (VB go) (PRT (RP up)))", "(VP (VB go) (ADVP (RB up)))"),
        ("(VP (VB go) (ADVP (RB up)))", "(VP (VB go) (PRT (RP up)))"),
        ("(S (VB go) (X (. !)))", "(S (VB go) (. !))"),
        ("(S (NP (NN Ann) (POS ')) (NN net))", "(S (NP (NN Ann)) ('' ') (NN net))"),
        ("(S (NP ($ $) (CD 5)))", "(S ($ $) (NP (CD 5)))"),
        ("(NP (NN fish))", "(VP (VB fish))"),
        ("(UH oh)", "(UH oh)"),
    ]
    fixed += [(f"(S (VP (VB go)) ({m} {m}))", f"(S (VP (VB go) ({m} {m})))") for m in MARKS]
    cases: list[Case] = [
        ([read_tree(f"(TOP {gold})")], [read_tree(f"(TOP {guess})")]) for gold, guess in fixed
    ]
    cases.append(([read_tree("(TOP (NP (NN fish)))")], [None]))
    for number in [1, 1, 2, 3] * 15:
        pairs = [random_pair(random) for _ in range(number)]
        cases.append(([gold for gold, _ in pairs], [guess for _, guess in pairs]))
    return cases


def are_paired(golds: list[Tree], guesses: Guesses) -> bool:
    return len(golds) == len(guesses)


def as_figures(value: Any) -> Figures:
    precision, recall, f1 = as_list(value)
    return as_real(precision), as_real(recall), as_real(f1)


class ParsevalJudge(FunctionJudge):
    """Calls a wrong figure by its name, and not by its place in the result."""

    def __call__(self, answer: Any, random: Random) -> None:
        try:
            super().__call__(answer, random)
        except Wrong as wrong:
            for place, name in enumerate(("precision", "recall", "F1")):
                by_place = f"Look at result[{place}]. It"
                wrong.message = wrong.message.replace(by_place, f"Your {name}")
            raise


def has_punctuation(golds: list[Tree], guesses: Guesses) -> bool:
    return any(tag in MARKS for tree in [*golds, *guesses] if tree for _, tag in tree.pos())


def repeats_a_bracket(golds: list[Tree], guesses: Guesses) -> bool:
    counts = [count for tree in [*golds, *guesses] for count in brackets_of(tree, tree).values()]
    return any(count > 1 for count in counts)


PARSEVAL_KINDS = {
    "one parse, with no punctuation and no repeated bracket": lambda golds, guesses: (
        len(golds) == 1
        and None not in guesses
        and not has_punctuation(golds, guesses)
        and not repeats_a_bracket(golds, guesses)
    ),
    "one sentence with punctuation": lambda golds, guesses: (
        len(golds) == 1 and None not in guesses and has_punctuation(golds, guesses)
    ),
    "trees that have the same bracket twice": repeats_a_bracket,
    "test sets with a failed parse": lambda golds, guesses: None in guesses,
}


# project-1-markovize


def last(items: list[Any], number: int | None) -> list[Any]:
    """The last so many items, or all of them if the number is None."""
    if number is None:
        return items
    return items[max(0, len(items) - number) :]


def annotated(tree: Tree, vertical: int, ancestors: tuple[str, ...] = ()) -> Tree:
    if is_tag(tree):
        return tree.copy()
    label = "^".join([tree.label(), *ancestors[: vertical - 1]])
    return Tree(label, [annotated(child, vertical, (tree.label(), *ancestors)) for child in tree])


def binarized_with_order(tree: Tree, horizontal: int | None) -> Tree:
    """Binarize an annotated tree. A helper names its sisters without their ancestors."""

    def remembered(node: Tree, n: int) -> list[Tree]:
        return [Tree(label.split("^")[0], []) for label in last(labels_of(node[:n]), horizontal)]

    return binarized(tree, remembered)


def markovize(tree: Tree, vertical: int, horizontal: int | None) -> Tree:
    """A binary copy, whose labels remember some of their ancestors and sisters."""
    return binarized_with_order(annotated(tree, vertical), horizontal)


def naming_annotated_sisters(tree: Tree, vertical: int, horizontal: int | None) -> Tree:
    return binarized(annotated(tree, vertical), lambda node, n: last(node[:n], horizontal))


def with_growing_labels(tree: Tree, vertical: int, horizontal: int | None) -> Tree:
    def grown(node: Tree, ancestors: tuple[str, ...]) -> Tree:
        if is_tag(node):
            return node
        label = "^".join([node.label(), *ancestors[: vertical - 1]])
        return Tree(label, [grown(child, (label, *ancestors)) for child in node])

    return binarized_with_order(grown(tree, ()), horizontal)


def with_furthest_ancestor_first(tree: Tree, vertical: int, horizontal: int | None) -> Tree:
    def new_label(node: Tree) -> str:
        own, *ancestors = node.label().split("^")
        return "^".join([own, *reversed(ancestors)])

    return binarized_with_order(relabelled(annotated(tree, vertical), new_label), horizontal)


def markovize_cases(random: Random) -> list[Case]:
    orders = [(v, h) for v in (1, 2, 3) for h in (0, 1, 2, 3, None)]
    cases: list[Case] = [(read_tree(text), *pair) for text in FLAT_TREES[3:] for pair in orders]
    cases += [(read_tree(text), 2, 1) for text in FLAT_TREES[:3]]
    for tree in random_trees(random, 45):
        if random.random() < 0.3:
            tree = with_random_marks(random, tree)
        cases.append((tree, *random.choice(orders)))
    return cases


MARKOVIZE_KINDS = {
    "helpers that name sisters, with no ancestors": lambda tree, vertical, horizontal: (
        long_nodes(tree) and vertical == 1 and horizontal != 0
    ),
    "helpers that name no sister": lambda tree, vertical, horizontal: (
        long_nodes(tree) and horizontal == 0
    ),
    "labels with their parent": lambda tree, vertical, horizontal: (
        vertical == 2 and horizontal != 0
    ),
    "labels with two ancestors": lambda tree, vertical, horizontal: (
        vertical == 3 and horizontal != 0
    ),
}


# project-1-parser

MOST_WORDS = 20
STEPS = (72, 76.5, 78.5, 80)


@cache
def short_sentences(source: str) -> Data:
    treebank = load_treebank(source)
    dev = [tree for tree in treebank.dev if len(tree.leaves()) <= MOST_WORDS]
    return treebank.train, [((tree.leaves(),), tree) for tree in dev]


def read_parse(arguments: Case, result: Any) -> Tree | None:
    if result is None:
        return None
    (words,) = arguments
    given = [("words", " ".join(words))]
    if not isinstance(result, Tree) or not all(
        isinstance(n.label(), str) for n in result.subtrees()
    ):
        raise Wrong(
            "Your parser should return a tree whose labels are strings, or None if it finds none.",
            given=given,
            results=[("Yours", f"{result!r:.200}")],
        )
    if result.leaves() != words:
        raise Wrong(
            "The words of your tree are not those of the sentence.",
            given=given,
            results=[("Yours", " ".join(map(str, result.leaves())))],
            mistake="Signatures are only for the lexicon. Give `build_tree` the real words.",
        )
    for node in result.subtrees():
        if re.search("[@^~]", node.label()):
            raise Wrong(
                f"Your tree has the label {node.label()}, which no gold tree has.",
                given=given,
                mistake="Pass the tree through `restore` before you return it.",
            )
    return result


def f1_of(golds: list[Tree], guesses: Guesses) -> float:
    return score(golds, guesses).f1


def advice(f1: float, golds: list[Tree], guesses: Guesses) -> str:
    failed = guesses.count(None)
    if failed > len(golds) / 10:
        return (
            f"{failed} sentences got no tree. Do all their words have tags? The lexicon has the "
            "signatures only if you replace the rare words before you call `estimate`. If that is "
            "right, your grammar may be split too finely."
        )
    if f1 < STEPS[0]:
        return (
            "The plain grammar reaches the first step. Try `vertical=1` and `horizontal=None`, "
            "and make sure that `known` has just the words that were seen more than once."
        )
    if f1 < STEPS[1]:
        return "Let each phrase know its parent, and each helper only its last sister."
    if failed:
        return (
            f"Sentences with no tree: {failed}. Each misses all its brackets, so let a plainer "
            "grammar parse those. Then try further splits from chapter 8."
        )
    if f1 < STEPS[2]:
        return "Split some labels before you Markovize. Chapter 8 has a table of splits to try."
    return "Combine splits of tags with splits of phrases. Your commonest errors may suggest which."


class ParserJudge(AccuracyJudge):
    """Names two crashes that come from how `parse` joins the milestones, and not from those."""

    def __call__(self, answer: Any, random: Random) -> str:
        try:
            return super().__call__(answer, random)
        except Wrong as wrong:
            if "stopped at sentence" in wrong.message and "'NoneType' object" in wrong.message:
                wrong.mistake = (
                    "Do you pass None to `restore`? `build_tree` gives None when there is no "
                    "tree. Then `parse` must return None at once, since `restore` needs a tree."
                )
            elif re.search(r"stopped at sentence.*KeyError: '<\w+>'", wrong.message):
                wrong.mistake = (
                    "No rare word of the training trees had this signature, so the lexicon lacks "
                    "it. Look words up with `lexicon.get(word, {})`."
                )
            raise


EXERCISES = (
    Exercise(
        "project-1-binarize",
        "Binarize",
        3,
        "binarize",
        FunctionJudge(
            binarize,
            binarize_cases,
            "a tree",
            as_tree,
            kinds=BINARIZE_KINDS,
            mistakes=[
                Mistake(
                    "You name a helper after the children inside it. Use those before it.",
                    named_by_own_children,
                ),
                Mistake(
                    "A helper names all the children before it, not only the last.",
                    named_by_one_sister,
                ),
                Mistake(
                    "You binarize only the root. Binarize each child too.", binarizing_only_the_root
                ),
                Mistake(
                    "One helper is not enough, since it may have more than two children itself.",
                    with_one_helper,
                ),
                Mistake(
                    "You name a helper after the helper above it. Use the phrase's own label.",
                    binarizing_helpers_as_phrases,
                ),
            ],
            off_limits=OFF_LIMITS,
        ),
        hints=(
            "A tag is the base case. For a phrase, first make a list of its binarized children.",
            "Work from the right. While the list has more than two items, put the last two under "
            "a helper. The items before those two give its name.",
        ),
        to_borrow=binarize,
    ),
    Exercise(
        "project-1-restore",
        "And back again",
        3,
        "restore",
        FunctionJudge(
            restore,
            restore_cases,
            "a tree",
            as_tree,
            kinds=RESTORE_KINDS,
            mistakes=[
                Mistake("The helpers are gone, but the marks are not.", keeping_the_marks),
                Mistake("A mark can begin with ~ as well as with ^.", cutting_only_at_the_caret),
                Mistake("A tag can have marks too.", keeping_the_marks_of_tags),
                Mistake(
                    "A helper inside a helper stays. Restore a child before you take its children.",
                    keeping_inner_helpers,
                ),
                Mistake(
                    "A tree cannot be added to a list with +. Use `extend`, or `list(tree)`.",
                    TypeError,
                    "Tree does not support addition",
                ),
            ],
            off_limits=OFF_LIMITS,
            valid=lambda tree: not is_helper(tree.label()),
        ),
        hints=(
            "Restore each child first. After that, a helper has no other helper inside it.",
            "Build a new list of children. A helper gives it all of its own children, and any "
            "other child goes in whole.",
        ),
        to_borrow=restore,
    ),
    Exercise(
        "project-1-estimate",
        "Count and divide",
        4,
        "estimate",
        FunctionJudge(
            estimate,
            estimate_cases,
            "two dictionaries, `rules, lexicon`, whose values are dictionaries of numbers",
            as_tables,
            kinds=ESTIMATE_KINDS,
            mistakes=[
                Mistake(
                    "These are probabilities. Store their logarithms.",
                    lambda trees: estimate_from(count_rules(trees), scale=float),
                ),
                Mistake(
                    "Use the natural logarithm, `log`, and not the one to base 2.",
                    lambda trees: estimate_from(count_rules(trees), scale=math.log2),
                ),
                Mistake(
                    "You divide by the count of the right side. Divide by that of the left side.",
                    dividing_by_the_right_side,
                ),
                Mistake(
                    "Your lexicon has P(tag | word). Divide by the tag's count, for P(word | tag).",
                    tag_given_word,
                ),
                Mistake(
                    "You divide by the number of all nodes. Count only those with this label.",
                    dividing_by_all_nodes,
                ),
                Mistake(
                    "A right side can have several left sides, and each new one replaces the rest.",
                    keeping_one_left_side,
                ),
            ],
            off_limits=OFF_LIMITS,
        ),
        hints=(
            "Go through `tree.subtrees()` with two Counters: one for labels, and one for pairs of "
            "a label and what is below it. Divide only when all the trees are counted.",
            "`table.setdefault(key, {})` gives the inner dictionary, and makes it if need be.",
        ),
        to_borrow=estimate,
    ),
    Exercise(
        "project-1-unknown-words",
        "Unknown words",
        2,
        "replace_unknown",
        FunctionJudge(
            replace_unknown,
            unknown_word_cases,
            "a list of words",
            as_list,
            kinds=UNKNOWN_WORD_KINDS,
            mistakes=[
                Mistake(
                    "A known word stays as it is.", lambda words, known: replace_unknown(words, ())
                ),
                Mistake(
                    "`word.isdigit()` needs every character to be a digit. One is enough.",
                    replacing_by(number_if_all_digits),
                ),
                Mistake(
                    "`istitle` looks at the whole word. Only its first character matters.",
                    replacing_by(capital_if_title),
                ),
                Mistake(
                    "The first row that fits wins, so look for a digit before a capital.",
                    replacing_by(capital_before_number),
                ),
                Mistake(
                    "You find the ending anywhere in the word. Use `endswith`.",
                    replacing_by(ending_anywhere),
                ),
            ],
            off_limits=OFF_LIMITS,
        ),
        hints=(
            "Write `signature(word)` first, with one `if` and `return` for each row of the table.",
            "The string methods `isdigit`, `isupper` and `endswith` help. Apply the first two to "
            "single characters.",
        ),
        to_borrow=replace_unknown,
    ),
    Exercise(
        "project-1-unaries",
        "Unary rules in one cell",
        4,
        "close_unaries",
        FunctionJudge(
            close_unaries,
            unary_cases,
            "a cell: a dictionary from each label to a pair, its score and its back-pointer tuple",
            as_cell,
            kinds=UNARY_KINDS,
            mistakes=[
                *(
                    Mistake(
                        "You make only one round. A new or improved label needs a turn as a child.",
                        imitation,
                    )
                    for imitation in (one_round_of_unaries, one_round_in_place, one_round_backwards)
                ),
                *(
                    Mistake(
                        "You only add new labels. A rule can also improve one that is there.",
                        imitation,
                    )
                    for imitation in (never_improving, partial(never_improving, take=0))
                ),
                Mistake(
                    "Add the rule's own score to the child's.",
                    lambda cell, rules: close_unaries(cell, without_rule_scores(rules, 1)),
                ),
                Mistake(EQUAL_OFFER_WINS, OutOfTime, code=TAKES_EQUAL_OFFERS),
                Mistake(EQUAL_OFFER_WINS, letting_equal_offers_win),
                Mistake(
                    MISSING_COMMA, lambda cell, rules: without_commas(close_unaries(cell, rules))
                ),
                Mistake(
                    "You find no rule, since your key lacks its comma. `(child)` is just the "
                    "string: a tuple of one is `(child,)`.",
                    lambda cell, rules: cell,
                    code=r"rules(\.get\(|\[)\(\w+\)|\(\w+\) (not )?in rules",
                ),
                Mistake(
                    "Many labels have no unary rule above them. Use `rules.get((child,), {})`.",
                    KeyError,
                    r"^\('\w+',\)$",
                ),
                Mistake(
                    "You add to the cell while you loop over it. Keep a separate list of labels.",
                    RuntimeError,
                    "changed size",
                ),
            ],
            off_limits=OFF_LIMITS,
            valid=has_one_closure,
            large=crowded_cell,
            too_slow="Do you search the whole cell for each label? Take the next one from a list.",
        ),
        hints=(
            "Begin with a copy of the cell, and an agenda that lists all its labels.",
            "Take a label off the agenda, and try each parent in `rules.get((label,), {})`. "
            "Whenever a parent is new or gets a strictly higher score, it goes on the agenda.",
        ),
        to_borrow=close_unaries,
    ),
    Exercise(
        "project-1-viterbi",
        "The Viterbi chart",
        6,
        "viterbi",
        FunctionJudge(
            viterbi,
            viterbi_cases,
            "a dictionary from each span (i, j) to a cell, which is as in milestone 5",
            as_chart,
            kinds=VITERBI_KINDS,
            mistakes=[
                Mistake(
                    "Each offer replaces the one before. Keep it only if its score is higher.",
                    keeping_the_last_offer,
                ),
                Mistake(
                    "The first offer for a label stays. A better one must replace it.",
                    keeping_the_first_offer,
                ),
                Mistake(
                    "You keep the lowest score. The best is the highest: -1 beats -5.",
                    keeping_the_worst_offer,
                ),
                Mistake(
                    "The longer spans need their unary rules too. Store what `close_unaries` "
                    "returns.",
                    closing_only_words,
                ),
                Mistake(
                    "The cells of single words need their unary rules too. Store what "
                    "`close_unaries` returns.",
                    closing_only_phrases,
                ),
                Mistake(
                    "No unary rule is applied. `close_unaries` returns a new cell: store that.",
                    lambda tags, rules: filled(tags, rules, best_of),
                ),
                Mistake(
                    "Add the binary rule's own score to those of its two children.",
                    lambda tags, rules: viterbi(tags, without_rule_scores(rules, 2)),
                ),
                Mistake(f"{MISSING_COMMA} Look in `close_unaries`.", chart_without_commas),
                Mistake(
                    "You read a cell that is not in the chart. Fill the shorter spans first, keep "
                    "i < k < j, and store a cell even if it is empty.",
                    KeyError,
                    r"^\(\d+, \d+\)$",
                ),
            ],
            off_limits=OFF_LIMITS,
            valid=has_one_chart,
            large=crowded_chart,
            too_slow="Do you try every pair of labels? Group the rules by their left child.",
        ),
        hints=(
            "Take the loops from chapter 6: j goes up from 1, i goes down from j - 1, and k lies "
            "between them.",
            "Before the loops, make `by_left`, with a list of (right child, parents) for each left "
            "child. For each label in `chart[i, k]`, go through its list, and see whether the "
            "right child is in `chart[k, j]`.",
            "Call `close_unaries` once for each span, after all of its splits.",
        ),
        to_borrow=viterbi,
    ),
    Exercise(
        "project-1-tree",
        "Follow the back-pointers",
        3,
        "build_tree",
        FunctionJudge(
            build_tree,
            tree_cases,
            "a tree, or None",
            as_tree_or_none,
            kinds=TREE_KINDS,
            mistakes=[
                Mistake("Begin at TOP, even if another label scores higher.", from_the_best_label),
                Mistake("The word from i to i + 1 is `words[i]`.", taking_the_word_before),
                Mistake(
                    "A label over one word need not be a tag. Let the back-pointer decide.",
                    stopping_at_one_word,
                ),
                Mistake(
                    "Return None if the whole sentence has no TOP.", KeyError, saying="^'TOP'$"
                ),
            ],
            off_limits=OFF_LIMITS,
            valid=fits_the_words,
        ),
        hints=(
            "Write an inner function of a label, i and j, which gives that label's tree.",
            "It has three cases, by the length of the back-pointer. A unary rule's child has the "
            "same span as its parent.",
        ),
        to_borrow=build_tree,
        form=tree_form,
    ),
    Exercise(
        "project-1-parseval",
        "Parseval",
        4,
        "parseval",
        ParsevalJudge(
            parseval,
            parseval_cases,
            "three numbers: precision, recall and F1",
            as_figures,
            kinds=PARSEVAL_KINDS,
            mistakes=[
                Mistake(
                    "Precision divides by the guessed brackets, and recall by the gold ones.",
                    swapping_precision_and_recall,
                ),
                Mistake("The root is not a bracket.", scoring_with(Conventions(root=True))),
                Mistake("A tag is not a bracket.", scoring_with(Conventions(preterminals=True))),
                Mistake(
                    "Punctuation must not count when you number the positions.",
                    scoring_with(Conventions(punctuation=True)),
                ),
                Mistake("PRT counts as ADVP.", keeping_particles_apart),
                Mistake(
                    "A bracket can occur twice, and a set forgets that. Use a Counter.",
                    with_sets_of_brackets,
                ),
                Mistake(
                    "A sentence with no parse still counts: its gold brackets are all missed.",
                    leaving_out_failures,
                ),
                Mistake(
                    "You average over sentences. Add up the counts, and divide once.",
                    averaging_sentences,
                ),
                Mistake("Give the figures in percent: multiply by 100.", as_fractions),
                *(
                    Mistake("Do not round the figures.", rounding_to(places), code=r"round\(")
                    for places in range(4)
                ),
                Mistake(
                    "F1 is the harmonic mean, 2PR / (P + R), and not the ordinary one.",
                    with_arithmetic_mean,
                ),
                Mistake("F1 is 2PR / (P + R). Yours lacks the 2.", with_half_of_f1),
                Mistake(
                    "Labels must match too, and not only spans.",
                    scoring_with(Conventions(labelled=False)),
                ),
                Mistake(
                    "The gold tags say which words are punctuation, in the guess too.",
                    trusting_the_guessed_tags,
                ),
                Mistake(
                    "A phrase with nothing but punctuation in it gives no bracket.",
                    keeping_empty_brackets,
                ),
                Mistake(
                    "You match brackets of different sentences. Match within each sentence, and "
                    "add up only the counts.",
                    matching_across_sentences,
                ),
                *(
                    Mistake(
                        "A bracket can be matched only once, and `in` finds it again. Take the "
                        "smaller of its two counts.",
                        partial(matching_again, goes_through_gold=goes_through_gold),
                    )
                    for goes_through_gold in (False, True)
                ),
                Mistake("If there is nothing to divide by, the figure is 0.", ZeroDivisionError),
            ],
            off_limits=OFF_LIMITS,
            valid=are_paired,
        ),
        hints=(
            "From `gold.pos()`, make a list whose item n is the number of counted words among the "
            "first n. It turns any position into one without punctuation, for both trees.",
            "To find the spans, write a recursive function that takes a node and its start, and "
            "returns its end.",
            "With the brackets in two Counters, `(one & other).total()` is the number that match.",
        ),
        to_borrow=parseval,
    ),
    Exercise(
        "project-1-markovize",
        "Parents and sisters",
        3,
        "markovize",
        FunctionJudge(
            markovize,
            markovize_cases,
            "a tree",
            as_tree,
            kinds=MARKOVIZE_KINDS,
            mistakes=[
                Mistake(
                    "You add one ancestor too many. With `vertical=1` there is none.",
                    lambda tree, vertical, horizontal: markovize(tree, vertical + 1, horizontal),
                ),
                Mistake(
                    "With `horizontal=0` a helper names no sister. Beware that `items[-0:]` is "
                    "the whole list, and that `if horizontal` treats 0 like None.",
                    lambda tree, vertical, horizontal: markovize(
                        tree, vertical, horizontal or None
                    ),
                ),
                Mistake(
                    "A helper names its sisters by their labels in the given tree, without ^.",
                    naming_annotated_sisters,
                ),
                Mistake(
                    "You pass the annotated label down, so the labels grow. Pass the original.",
                    with_growing_labels,
                ),
                Mistake("The nearest ancestor comes first.", with_furthest_ancestor_first),
            ],
            off_limits=OFF_LIMITS,
        ),
        hints=(
            "Start from your `binarize`. Give it a further argument, the labels of the ancestors "
            "with the nearest first, which is empty for the root.",
            "Take the sisters' labels from the given tree, and not from the new children.",
        ),
        to_borrow=markovize,
    ),
    Exercise(
        "project-1-parser",
        "Your parser",
        8,
        "train",
        ParserJudge(
            corpus="penn",
            measure="F1",
            steps=STEPS,
            data=short_sentences,
            read=read_parse,
            score=f1_of,
            most_from_few_trees=65,
            most_believable=93,
            off_limits=OFF_LIMITS,
            advice=advice,
        ),
        hints=(
            "To change the words of a tree, pair `tree.subtrees(is_tag)` with the new words, and "
            "set `tag[0] = word`. Do that to the Markovized copy, and not to the given tree.",
            "`lexicon.get(word, {})` is one item of `tags`. If `build_tree` gives None, return "
            "None at once, and do not pass it to `restore`.",
            "A split is a function from a tree to a copy with marks, as in homework 8. Leave the "
            "label TOP as it is.",
        ),
    ),
)
