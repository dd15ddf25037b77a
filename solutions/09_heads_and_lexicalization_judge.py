"""Homework 9: heads and lexicalization."""

import math
from collections.abc import Callable, Iterable, Sequence
from functools import partial
from operator import attrgetter, contains
from random import Random
from statistics import fmean
from typing import Any

from nltk import Tree

from syntaxcourse._support.phrasing import quoted
from syntaxcourse.constituency import collins_head_rules, head_dependencies, lexicalize
from syntaxcourse.constituency.heads import with_heads
from syntaxcourse.constituency.treebank.head_rules import HeadRules
from syntaxcourse.corpora import load_treebank
from syntaxcourse.grammar import read_tree
from syntaxcourse.grammar.trees import is_tag
from syntaxcourse.homework.judges import (
    Exercise,
    FunctionJudge,
    Mistake,
    Part,
    PartsJudge,
    Wrong,
    require_answer,
)
from syntaxcourse.homework.judges.exercise import Credit
from syntaxcourse.homework.judges.readers import as_sequence, as_tree, as_word, within
from syntaxcourse.homework.judges.shrinking import Case

# 09-heads

PHRASES = {
    "a": "(NP (DT the) (NN harbour) (NNS lights))",
    "b": "(NP (NP (DT the) (NN captain)) (PP (IN of) (NP (DT the) (NN ship))))",
    "c": "(NP (NP (NP (NNP Ann) (POS 's)) (NN boat)) (CC and) (NP (PRP$ my) (NN raft)))",
    "d": "(VP (MD will) (VP (VB sail) (ADVP (RB soon))))",
    "e": "(SBAR (IN because) (S (NP (PRP it)) (VP (VBD rained))))",
    "f": "(ADJP (RB very) (JJ proud) (PP (IN of) (NP (PRP us))))",
}


def head_parts() -> dict[str, Part]:
    mistakes = {
        "a": {"harbour": "The first NP rule searches from the right, and NN and NNS are equal."},
        "b": {"ship": "The rules look only at the children, NP and PP, not at the words below."},
        "c": {
            "raft": "No child is a noun tag, so the second NP rule searches from the left.",
            "ann": "In “Ann 's boat”, the first NP rule finds a noun tag among the children.",
            "'s": "The POS is no child of the NP “Ann 's boat”. Look only at that NP's children.",
            "and": "An NP child is found before the conjunction is considered.",
        },
        "f": {"very": "JJ comes before RB on the list for ADJP, wherever the two stand."},
        "d": {"sail": "MD comes before VP on the list, so the auxiliary is the head."},
        "e": {"rained": "IN comes before S on the list for SBAR."},
    }
    advice = "Find the head child by the table, and then the head word of that child."
    parts = {}
    for name, text in PHRASES.items():
        head_word = with_heads(read_tree(text)).word.lower()
        parts[name] = Part(head_word, read=as_word, mistakes=mistakes.get(name, {}), advice=advice)
    return parts


# 09-dependencies

SENTENCE = """(S (NP (NP (DT the) (NN cook)) (PP (IN from) (NP (NNP Spain))))
                 (VP (MD will) (ADVP (RB soon)) (VP (VB add) (NP (NN salt)))))"""
# The five items of a dependency, and what each is.
ITEMS = {
    "head word": "It heads the phrase just above the highest node that the modifier heads.",
    "parent": "It is the label just above the highest node that the modifier heads.",
    "head child": "It is the label of the parent's own child that has the head word in it.",
    "modifier's label": "It is that of the highest node that the word heads, and not its tag.",
    "direction": "It is the side of the head on which the modifier stands.",
}


def as_dependency(value: object) -> tuple[str, ...]:
    items = as_sequence(value)
    if len(items) != len(ITEMS):
        raise TypeError(f"five items: the {', '.join(ITEMS)}")
    *labels, side = items
    return (*labels, {"l": "left", "r": "right"}.get(side, side))


def first_wrong_item(right: tuple[str, ...], answer: tuple[str, ...]) -> str:
    """Advice that names the first item in which a wrong answer differs from the right one."""
    if answer[0] == "add" and right[0] != "add":
        return "Look again at the head word. MD comes before VP on the list for VP."
    items = zip(ITEMS, answer, right, strict=True)
    wrong = next(name for name, given, wanted in items if given != wanted)
    return f"Look again at the {wrong}. {ITEMS[wrong]}"


def dependency_parts() -> dict[str, Part]:
    by_modifier = {d.modifier_word: d for d in head_dependencies(read_tree(SENTENCE))}
    parts = {}
    for word in ("cook", "from", "soon", "add"):
        d = by_modifier[word]
        right = as_sequence([d.head_word, d.parent, d.head_child, d.modifier_label, d.direction])
        parts[word] = Part(right, read=as_dependency, advice=partial(first_wrong_item, right))
    return parts


def dependencies_form(answer: Any) -> str:
    from syntaxcourse.homework.judges.pencil import read_part
    from syntaxcourse.homework.judges.readers import as_sequence

    for word, value in answer.items():
        if len(read_part(as_sequence, value, f"The answer for {word!r}")) != 5:
            raise Wrong(f"The answer for {word!r} should have five items, as in the task.")
    return "Each dependency has five items."


# 09-interpolate

FRAME_COUNTS = {"NP PP": 6, "NP": 4}
FRAMES_OF_ALL_VERBS = {"NP PP": 0.15, "NP": 0.45, "SBAR": 0.4}


def interpolation_parts() -> dict[str, Part]:
    seen = sum(FRAME_COUNTS.values())
    distinct = len(FRAME_COUNTS)
    weight = seen / (seen + 5 * distinct)
    tenfold_weight = 10 * seen / (10 * seen + 5 * distinct)
    advice = "Take λ times the verb's own frequency, plus 1 − λ times the figure for all verbs."

    def mixed(frame: str, weight: float) -> float:
        return (
            weight * FRAME_COUNTS.get(frame, 0) / seen + (1 - weight) * FRAMES_OF_ALL_VERBS[frame]
        )

    def frame_part(frame: str) -> Part:
        mistakes = {
            mixed(frame, 1): "That is the verb's own frequency. Mix in that of all verbs.",
            mixed(frame, 0): "That is the figure for all verbs, with no weight on it.",
            mixed(frame, weight) - (1 - weight) * FRAMES_OF_ALL_VERBS[frame]: (
                "That has only the verb's own frequency. Add 1 − λ times the figure for all verbs."
            ),
        }
        return Part(mixed(frame, weight), mistakes=mistakes, advice=advice)

    return {
        "lambda": Part(
            weight,
            mistakes={
                seen / (seen + 5 * 3): "Count only the frames that were seen with this verb.",
                seen / (seen + distinct): "You left out the 5 in n / (n + 5u).",
                seen / (seen + 5): "u is the number of different frames seen, and there are two.",
                seen / (seen + 5 * seen): "u counts the different frames, not the sightings.",
            },
            advice="λ is n / (n + 5u), for n sightings with u different outcomes.",
        ),
        "NP PP": frame_part("NP PP"),
        "SBAR": frame_part("SBAR"),
        "NP PP, with ten times the counts": Part(
            mixed("NP PP", tenfold_weight),
            mistakes={
                mixed("NP PP", weight): "The frequency stays the same, but λ grows with n.",
                mixed("NP PP", 1 - tenfold_weight): (
                    "λ goes with the verb's own frequency, and 1 − λ with the other."
                ),
                mixed("NP PP", 1): "That is the verb's own frequency. λ is near 1, but is not 1.",
                tenfold_weight: "That is the new λ. Use it to mix the two estimates.",
            },
            advice=advice,
        ),
    }


# 09-charniak


def as_formula(value: object) -> tuple[str, ...]:
    """The names in a formula such as "give(a, b, c)", in order."""
    names = as_sequence(str(value))
    if len(names) != 4:
        raise TypeError('a formula with three arguments, such as "give(a, b, c)"')
    return names


def charniak_parts() -> dict[str, Part]:
    object_word = 0.05  # "rice", for an NP in VP(ate)
    object_rule = 0.8  # NP → NN, given "rice"

    def tree_part(right: float, others: dict[float, str]) -> Part:
        mistakes = {
            right / object_rule: "The NP over “rice” alone chooses a rule too.",
            right / object_word: "The object is a modifier, so its head word is chosen too.",
            right * object_word: "A head child inherits its word. Only a modifier chooses one.",
        }
        advice = "Each phrase has a factor for its rule, and one for each modifier's word."
        return Part(right, mistakes=mistakes | others, advice=advice)

    on_verb = 0.2 * object_word * 0.3 * object_rule
    on_noun = 0.5 * object_word * 0.1 * 0.2 * object_rule
    forgot_with = "The PP is a modifier, so its head word “with” is chosen too."
    return {
        "PP on the verb": tree_part(
            on_verb, {on_verb / 0.3: forgot_with, on_verb / 0.2: "The VP chooses its rule too."}
        ),
        "PP on the noun": tree_part(
            on_noun,
            {
                on_noun / 0.2: forgot_with,
                on_noun / 0.1: "The NP over “rice with sticks” chooses a rule too.",
                on_noun / 0.5: "The VP chooses its rule too.",
                on_noun / 0.2 * 0.3: "Here “with” is chosen in NP(rice), and not in VP(ate).",
                on_noun / 0.5 * 0.2: "In this tree the VP has no PP among its own children.",
            },
        ),
        "times as long": Part(
            2**5,
            mistakes={
                2**3: "That is plain CKY. Each of the two children also has a head position.",
                2**4: "That needs Eisner and Satta's saving. Ours loops over both heads.",
                5: "That is the power. Raise 2 to it.",
            },
            advice="Count the loops over positions, the two heads included.",
        ),
        "meaning": Part(
            ("give", "ann", "keys", "bob"),
            read=as_formula,
            advice="The outermost λ takes the first argument, which is the nearest sister.",
        ),
    }


def charniak_form(answer: Any) -> str:
    from syntaxcourse.homework.judges.readers import as_sequence

    if len(as_sequence(str(answer["meaning"]))) != 4:
        raise Wrong('The meaning should be a formula with three arguments, such as "f(a, b, c)".')
    return "The numbers and the formula can be read."


# 09-content-heads

PARENTS = ("VP", "PP", "SBAR")
# Each tree, and the word that should head it.
CONTENT_HEADS = {
    "(VP (MD will) (VP (VB sail)))": "sail",
    "(VP (VBZ has) (RB not) (VP (VBN been) (VP (VBG raining))))": "raining",
    "(S (NP (PRP we)) (VP (TO to) (VP (VB go) (NP (NN home)))))": "go",
    "(PP (IN into) (NP (DT a) (NN bin)))": "bin",
    "(PP (TO to) (NP (NP (NNS ports)) (PP (IN in) (NP (NNP Spain)))))": "ports",
    "(PP (IN by) (S (VP (VBG rowing) (ADVP (RB hard)))))": "rowing",
    "(SBAR (IN that) (S (NP (PRP it)) (VP (MD may) (VP (VB rain)))))": "rain",
    "(SBAR (WHNP (WP who)) (S (VP (VBD left))))": "left",
    "(VP (VBD dumped) (NP (NNS sacks)) (PP (IN into) (NP (NNS bins))))": "dumped",
    "(VP (ADVP (RB often)) (VBZ sails) (PP (TO to) (NP (NNP Spain))))": "sails",
    "(VP (RB then) (VBP say) (SBAR (IN that) (S (NP (PRP we)) (VP (VBD won)))))": "say",
    "(VP (VP (VBD came)) (CC and) (VP (VBD went)))": "came",
    "(VP (ADVP (RB often)) (VB row) (NP (NNS boats)))": "row",
    "(VP (ADVP (RB often)) (VBD rowed) (NP (NNS boats)))": "rowed",
    "(VP (ADVP (RB often)) (VBG rowing) (NP (NNS boats)))": "rowing",
    "(VP (ADVP (RB often)) (VBN rowed) (NP (NNS boats)))": "rowed",
}


def head_rule_mistake(tree: Tree, wanted: str, lines: str) -> str:
    """Why the learner's lines choose the wrong child, in the lowest phrase where they do."""
    rules = collins_head_rules().changed(lines)
    above = tree.subtrees(lambda node: not is_tag(node) and wanted in node.leaves())
    *_, phrase = (node for node in above if with_heads(node, rules).word != wanted)
    found = with_heads(phrase, rules).word
    parent = phrase.label()
    right = next(child.label() for child in phrase if wanted in child.leaves())
    chosen = next(child.label() for child in phrase if found in child.leaves())
    own = [line.split() for line in lines.splitlines() if line.split()[:1] == [parent]]
    if not own:
        return f"You have no line for {parent}, so Collins's stays, and it chooses the {chosen}."
    if right not in {label for line in own for item in line[2:] for label in item.split("|")}:
        if right.startswith("VB"):
            return "Your line replaces Collins's, so it must list all the verb tags too."
        return f"The head child should be the {right}, which you do not list for {parent}."
    if right == chosen:
        return "Two children are equally good here, so the side decides."
    return f"For {parent}, your table finds the {chosen} first. Put {right} ahead of it."


def chooses_well(parent: str, rules: HeadRules) -> bool:
    """Does each such phrase choose the right child? Then a slip in one line costs only that one."""
    others = set(PARENTS) - {parent}
    for text, wanted in CONTENT_HEADS.items():
        phrases = [node for node in read_tree(text).subtrees() if not is_tag(node)]
        way_down = [phrase for phrase in phrases if wanted in phrase.leaves()]
        if not any(phrase.label() == parent for phrase in way_down):
            continue
        for phrase in way_down:
            right = next(child for child in phrase if wanted in child.leaves())
            is_right = with_heads(phrase, rules).word in right.leaves()
            if not is_right and phrase.label() not in others:
                return False
    return True


def content_heads_form(answer: Any) -> str:
    from syntaxcourse import CourseError
    from syntaxcourse.constituency import collins_head_rules

    if not isinstance(answer, str):
        raise Wrong("Give the new lines of the table as one string.")
    try:
        collins_head_rules().changed(answer)
    except CourseError as error:
        raise Wrong(str(error)) from None
    return "Each line can be read as a head rule."


def judge_content_heads(answer: Any, random: Random) -> None:
    require_answer(answer)
    content_heads_form(answer)
    rules = collins_head_rules().changed(answer)
    for text, wanted in CONTENT_HEADS.items():
        tree = read_tree(text)
        found = with_heads(tree, rules).word
        if found != wanted:
            wrong = Wrong(
                f"This phrase should be headed by {quoted(wanted)}, not {quoted(found)}.",
                results=[("Yours", lexicalize(tree, rules))],
                mistake=head_rule_mistake(tree, wanted, answer),
            )
            wrong.credits = [
                Credit(f"Each {parent} gets the right head", float(chooses_well(parent, rules)))
                for parent in PARENTS
            ]
            raise wrong


# 09-around-head


def head_position(tree: Tree) -> int:
    """Which child has the same word in its label as the tree has."""
    words = [child.label().partition("/")[2] for child in tree]
    return words.index(tree.label().partition("/")[2])


def join_pair(parent: Tree, first: int) -> None:
    """Replace the child at `first`, and the next one, by a helper over the two."""
    parent[first : first + 2] = [Tree(f"@{parent.label()}", parent[first : first + 2])]


def binarize_node(node: Tree, find_head: Callable[[Tree], int] = head_position) -> Tree:
    """A copy of one node, in which the head takes its right sisters and then its left ones."""
    node = node.copy()
    head = find_head(node)
    while len(node) > 2:
        if head == len(node) - 1:
            head -= 1
        join_pair(node, head)
    return node


def around_head(tree: Tree) -> Tree:
    if is_tag(tree):
        return tree.copy()
    return binarize_node(Tree(tree.label(), [around_head(child) for child in tree]))


def joins_left_sisters_first(tree: Tree) -> Tree:
    if is_tag(tree):
        return tree
    node = Tree(tree.label(), [joins_left_sisters_first(child) for child in tree])
    head = head_position(node)
    while len(node) > 2:
        if head > 0:
            head -= 1
        join_pair(node, head)
    return node


def joins_first_two_children(tree: Tree) -> Tree:
    if is_tag(tree):
        return tree
    node = Tree(tree.label(), [joins_first_two_children(child) for child in tree])
    while len(node) > 2:
        join_pair(node, 0)
    return node


def binarizes_only_the_top(tree: Tree) -> Tree:
    return tree if is_tag(tree) else binarize_node(tree)


def finding_heads_by(find_head: Callable[[Tree], int], tree: Tree) -> Tree:
    if is_tag(tree):
        return tree
    children = [finding_heads_by(find_head, child) for child in tree]
    return binarize_node(Tree(tree.label(), children), find_head)


def matches_part_of_a_label(matches: Callable[[str, str], bool], which: int, tree: Tree) -> Tree:
    def find_head(node: Tree) -> int:
        word = node.label().partition("/")[2]
        return [n for n, child in enumerate(node) if matches(child.label(), word)][which]

    return finding_heads_by(find_head, tree)


def labels_helpers_by(label_of: Callable[[Tree], str], tree: Tree) -> Tree:
    tree = around_head(tree)
    for node in reversed(list(tree.subtrees(lambda node: node.label().startswith("@")))):
        node.set_label(label_of(node))
    return tree


def category_alone(helper: Tree) -> str:
    return str(helper.label().partition("/")[0])


def without_at_sign(helper: Tree) -> str:
    return str(helper.label().removeprefix("@"))


def puts_a_helper_over_all(fewest_children: int, tree: Tree) -> Tree:
    if is_tag(tree):
        return tree
    children = [puts_a_helper_over_all(fewest_children, child) for child in tree]
    node = binarize_node(Tree(tree.label(), children))
    if len(tree) >= fewest_children:
        join_pair(node, 0)
    return node


def joins_the_farthest_sister_first(tree: Tree) -> Tree:
    if is_tag(tree):
        return tree
    children = [joins_the_farthest_sister_first(child) for child in tree]
    head = head_position(tree)
    children[:head] = reversed(children[:head])
    return binarize_node(Tree(tree.label(), children))


def stops_at_a_small_node(tree: Tree) -> Tree:
    if len(tree) <= 2:
        return tree
    return binarize_node(Tree(tree.label(), [stops_at_a_small_node(child) for child in tree]))


def lexicalized_trees(random: Random) -> list[Case]:
    """Short trees in which no word occurs twice, so that a label's word names one child."""

    def is_usable(tree: Tree) -> bool:
        words = tree.leaves()
        return len(words) < 12 and len(set(words)) == len(words)

    fixed = [
        read_tree("(VP (ADVP (RB often)) (VBD put) (NP (NN salt)) (PP (IN in) (NP (NNS jars))))"),
        read_tree("(S (ADVP (RB then)) (NP (PRP we)) (VP (VBD left)) (. .))"),
        read_tree("(NP (DT a) (JJ big) (NN sailboat) (NN boat))"),
        # In these, the head word is a part of a sister's word.
        read_tree("(NP (NN sailboat) (NN racing) (NN boat))"),
        read_tree("(NP (NN boathouse) (NN rescue) (NN boat))"),
        read_tree("(VP (VB row) (NP (NN tomorrow)) (ADVP (RB early)))"),
    ]
    usable = [tree for tree in load_treebank("bundled").train if is_usable(tree)]
    sampled = random.sample(fixed + usable, 30)
    return [(lexicalize(tree),) for tree in fixed + sampled]


def wide_phrases(tree: Tree) -> list[Tree]:
    return list(tree.subtrees(lambda node: len(node) > 2))


def has_inner_head(tree: Tree) -> bool:
    return any(0 < head_position(phrase) < len(phrase) - 1 for phrase in wide_phrases(tree))


AROUND_HEAD_KINDS = {
    "trees in which only the top phrase has over two children": lambda tree: (
        wide_phrases(tree) == [tree]
    ),
    "trees with a phrase of over two children further down": lambda tree: any(
        map(wide_phrases, tree)
    ),
    "trees in which no head has sisters on both sides": lambda tree: (
        wide_phrases(tree) and not has_inner_head(tree)
    ),
    "trees in which a head has sisters on both sides": lambda tree: has_inner_head(tree),
}


# 09-unseen


def unseen_parts() -> dict[str, Part]:
    treebank = load_treebank("bundled")
    train = [dependency for tree in treebank.train for dependency in head_dependencies(tree)]
    dev = [dependency for tree in treebank.dev for dependency in head_dependencies(tree)]

    def part(head_field: str, modifier_field: str) -> Part:
        pair_of = attrgetter(head_field, modifier_field)
        seen = set(map(pair_of, train))

        def unseen_share(pairs: Iterable[tuple[str, str]]) -> float:
            return fmean(pair not in seen for pair in pairs)

        pairs = [pair_of(dependency) for dependency in dev]
        without_top = [pair_of(dependency) for dependency in dev if dependency.head_word]
        share = unseen_share(pairs)
        mistakes = {
            1 - share: "That is the share that was seen.",
            unseen_share(without_top): "Keep the dependencies to TOP.",
            unseen_share(set(pairs)): "Count a pair each time it occurs.",
            len(set(pairs) - seen) / len(pairs): "Count an unseen pair each time it occurs.",
            share * len(pairs): "That is their number. Divide by all the dev dependencies.",
        }
        return Part(share, mistakes=mistakes, advice="Look each dev pair up in a set from train.")

    return {
        "word, tag": part("head_word", "modifier_tag"),
        "tag, word": part("head_tag", "modifier_word"),
        "tag, tag": part("head_tag", "modifier_tag"),
    }


# 09-best-weight

# Each held-out event's probability by the fine estimate, and by the coarse one.
Pairs = Sequence[tuple[float, float]]


def mixtures(pairs: Pairs, weight: float) -> list[float]:
    return [weight * fine + (1 - weight) * coarse for fine, coarse in pairs]


def peak_of(concave: Callable[[float], float]) -> float:
    """Where a concave function is highest between 0 and 1, by ternary search."""
    low, high = 0.0, 1.0
    while high - low > 1e-5:
        one_third = (2 * low + high) / 3
        two_thirds = (low + 2 * high) / 3
        if concave(one_third) < concave(two_thirds):
            low = one_third
        else:
            high = two_thirds
    return round(low, 4)


def best_weight(pairs: Pairs) -> float:
    def log_likelihood(weight: float) -> float:
        return sum(map(math.log, mixtures(pairs, weight)))

    return peak_of(log_likelihood)


def adds_probabilities(pairs: Pairs) -> float:
    return peak_of(lambda weight: sum(mixtures(pairs, weight)))


def weighs_the_coarse_estimate(pairs: Pairs) -> float:
    return 1 - best_weight(pairs)


def product_underflows(kept: float, pairs: Pairs) -> float:
    """If every weight seems to give probability 0, the first or the last one tried is `kept`."""
    weight = best_weight(pairs)
    return weight if math.prod(mixtures(pairs, weight)) > 0 else kept


def tries_only_steps_of(step: float, pairs: Pairs) -> float:
    weights = [n * step for n in range(round(1 / step) + 1)]
    return max(weights, key=lambda weight: math.prod(mixtures(pairs, weight)))


def skips_unseen_events(pairs: Pairs) -> float:
    return best_weight([(fine, coarse) for fine, coarse in pairs if fine > 0])


def counts_the_wins(pairs: Pairs) -> float:
    return fmean(fine > coarse for fine, coarse in pairs)


def takes_one_step_of_em(pairs: Pairs) -> float:
    return fmean(fine / (fine + coarse) for fine, coarse in pairs)


def compares_the_totals(pairs: Pairs) -> float:
    return sum(fine for fine, _ in pairs) / sum(fine + coarse for fine, coarse in pairs)


def held_out_pairs(random: Random) -> list[Case]:
    def pair() -> tuple[float, float]:
        fine = random.choice([0, 0, 0.5, 0.6, 0.8, 1])
        coarse = random.choice([0.05, 0.1, 0.2, 0.4])
        return fine, coarse

    fixed = [[(0.8, 0.2), (0, 0.1)], [(1, 0.1), (0.5, 0.2), (0, 0.4)], [(0, 0.3)], [(0.9, 0.1)]]
    # In these the coarse estimate has the larger sum, or wins an event that both have seen.
    fixed += [[(0.5, 0.1), (0, 0.6)], [(0.8, 0.2), (0.1, 0.4)]]
    generated = [[pair() for _ in range(length)] for length in range(3, 15)]
    return [(pairs,) for pairs in [*fixed, *generated]]


def many_rare_events(random: Random) -> list[Case]:
    pairs = [(0.008, 0.002), (0, 0.001)] * 100
    return [(pairs,)]


WEIGHT_KINDS = {
    "lists in which no fine estimate is 0": lambda pairs: all(fine > 0 for fine, _ in pairs),
    "lists in which some fine estimate is 0": lambda pairs: any(fine == 0 for fine, _ in pairs),
}


EXERCISES = (
    Exercise(
        "09-heads",
        "Head words by hand",
        2,
        "head_words",
        PartsJudge(head_parts),
        hints=(
            "A rule looks only at the labels of a phrase's own children.",
            "For an NP, try its three lines in order. The first asks for a noun tag, not an NP.",
        ),
        topic="heads",
    ),
    Exercise(
        "09-dependencies",
        "A tree as dependencies",
        3,
        "dependencies",
        PartsJudge(dependency_parts),
        hints=(
            "Write the head word on every node first.",
            "A word is a modifier just above the highest node that it heads. That node gives the "
            "modifier's label, and its sister that heads the parent is the head child.",
        ),
        form=dependencies_form,
    ),
    Exercise(
        "09-interpolate",
        "Interpolation by hand",
        2,
        "estimates",
        PartsJudge(interpolation_parts),
        hints=(
            "Here n is 10, and u is 2.",
            "A frame that the verb never had still gets 1 − λ of its share.",
        ),
    ),
    Exercise(
        "09-charniak",
        "Charniak's model by hand",
        3,
        "by_hand",
        PartsJudge(charniak_parts),
        hints=(
            "Draw both trees, and write each phrase's head word on it.",
            "The first tree has four factors, and the second has five.",
        ),
        form=charniak_form,
    ),
    Exercise(
        "09-content-heads",
        "Head rules for meaning",
        3,
        "content_rules",
        judge_content_heads,
        hints=(
            "Three parents need a new line: VP, PP and SBAR.",
            "In a VP, look for another VP first, and for the verb tags only after that.",
        ),
        form=content_heads_form,
    ),
    Exercise(
        "09-around-head",
        "Binarize around the head",
        4,
        "around_head",
        FunctionJudge(
            around_head,
            lexicalized_trees,
            "a tree",
            as_tree,
            kinds=AROUND_HEAD_KINDS,
            mistakes=[
                Mistake(
                    "You join the left sisters first. The head takes all its right sisters first.",
                    joins_left_sisters_first,
                ),
                Mistake(
                    "You join the first two children, so a helper can lack the head word.",
                    joins_first_two_children,
                ),
                Mistake(
                    "Binarize the children too, not just the top node.", binarizes_only_the_top
                ),
                *(
                    Mistake(
                        "You take a sister for the head if the head word is a part of its word. "
                        "Compare the whole word after the slash.",
                        partial(matches_part_of_a_label, matches, which),
                    )
                    for matches in (str.endswith, contains)
                    for which in (0, -1)
                ),
                Mistake(
                    "You join the last two children, so a helper can lack the head word.",
                    partial(finding_heads_by, lambda node: len(node) - 1),
                ),
                Mistake(
                    "A helper's label keeps the parent's head word, as in @VP/put.",
                    partial(labels_helpers_by, category_alone),
                ),
                Mistake(
                    "A helper's label begins with @.", partial(labels_helpers_by, without_at_sign)
                ),
                *(
                    Mistake(
                        "You make one helper too many. The last join is the parent itself, with "
                        "two children.",
                        partial(puts_a_helper_over_all, fewest),
                    )
                    for fewest in (2, 3)
                ),
                Mistake(
                    "A node with one or two children keeps them, but they must still be binarized "
                    "inside.",
                    stops_at_a_small_node,
                ),
                Mistake(
                    "The head takes its left sisters nearest first, so go through them backwards.",
                    joins_the_farthest_sister_first,
                ),
            ],
        ),
        hints=(
            'A label\'s word is `label.split("/")[1]`. Find the child with the same word.',
            "While there are more than two children, replace the head and one neighbour by a "
            "helper. After joining on the left, the head's position is one less.",
        ),
    ),
    Exercise(
        "09-unseen",
        "How far to back off",
        2,
        "unseen",
        PartsJudge(unseen_parts),
        hints=(
            "`head_dependencies(tree)` gives tuples with the fields `head_word`, `head_tag`, "
            "`modifier_word` and `modifier_tag`.",
            "Make a set of the training pairs, and a list of the dev pairs.",
        ),
    ),
    Exercise(
        "09-best-weight",
        "Let the data choose the weight",
        4,
        "best_weight",
        FunctionJudge(
            best_weight,
            held_out_pairs,
            "a number from 0 to 1",
            within(0.011),
            kinds=WEIGHT_KINDS,
            mistakes=[
                *(
                    Mistake(
                        "The product of so many events rounds to 0. Add logarithms.",
                        partial(product_underflows, kept),
                    )
                    for kept in (0, 1)
                ),
                Mistake(
                    "Your λ is always 0 or 1. Do you add the events' probabilities? They "
                    "multiply, so add their logarithms.",
                    adds_probabilities,
                ),
                Mistake(
                    "You found the weight of the coarse estimate. λ goes with the fine one.",
                    weighs_the_coarse_estimate,
                ),
                Mistake(
                    "At λ = 1 an event can have probability 0, which has no logarithm. Stop just "
                    "short of 1.",
                    ValueError,
                    saying="math domain|expected a positive",
                ),
                *(
                    Mistake(
                        "The weights that you try are too far apart to be right within 0.01.",
                        partial(tries_only_steps_of, step),
                    )
                    for step in (0.1, 0.05)
                ),
                Mistake(
                    "That is the share of events that the fine estimate wins. It also matters by "
                    "how much: maximize the sum of the logarithms.",
                    counts_the_wins,
                ),
                Mistake(
                    "That is the fine estimate's mean share at λ = ½, which need not be the best "
                    "λ. Maximize the sum of the logarithms.",
                    takes_one_step_of_em,
                ),
                Mistake(
                    "That is the fine estimate's share of the two totals. Find the λ that "
                    "maximizes the sum of the logarithms.",
                    compares_the_totals,
                ),
                Mistake(
                    "Events with a fine estimate of 0 seem to have no say. Do you skip them? They "
                    "are what keeps λ below 1.",
                    skips_unseen_events,
                ),
            ],
            large=many_rare_events,
        ),
        hints=(
            "Write a function that gives the sum of the logarithms for one λ.",
            "It is enough to try 0, 0.001, 0.002 and so on, and keep the best.",
        ),
    ),
)
