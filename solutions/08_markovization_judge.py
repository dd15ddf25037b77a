"""Homework 8: Markovization."""

import reprlib
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from random import Random
from typing import Any

from nltk import Tree

from syntaxcourse.constituency import count_rules, estimate, markovize, parse
from syntaxcourse.corpora import load_treebank
from syntaxcourse.grammar import grammar_of, read_tree, spans
from syntaxcourse.grammar.trees import is_tag, splice_out
from syntaxcourse.homework.diagnosis.paste_lines import lines_to_paste
from syntaxcourse.homework.judges import (
    Exercise,
    FunctionJudge,
    Mistake,
    Part,
    PartsJudge,
    Wrong,
    as_truth,
)
from syntaxcourse.homework.judges.cases import english_trees
from syntaxcourse.homework.judges.exercise import Credit, Dodged, Unanswered, require_function
from syntaxcourse.homework.judges.in_parts import faults_of
from syntaxcourse.homework.judges.mistakes import NOT_RECURSIVE
from syntaxcourse.homework.judges.readers import as_tree
from syntaxcourse.homework.judges.shrinking import Case
from syntaxcourse.homework.judges.trial_calls import trial_call

TREE_TRANSFORMS = ("syntaxcourse.constituency.markovization", "nltk.tree.transforms")

# 08-parents

TINY = [
    read_tree("(S (NP (PRP she)) (VP (V saw) (NP (D a) (N dog))))"),
    read_tree("(S (NP (PRP he)) (VP (V fed) (NP (D the) (N cat))))"),
    read_tree("(S (NP (PRP we)) (VP (V met) (NP (PRP them))))"),
    read_tree("(S (NP (D the) (N dog)) (VP (V slept)))"),
]


def parent_parts() -> dict[str, Part]:
    probabilities = {}
    for vertical in (1, 2):
        grammar = estimate(markovize(tree, vertical) for tree in TINY)
        for rule in grammar.rules:
            probabilities[str(rule)] = rule.probability
    counts = {
        str(rule): count
        for vertical in (1, 2)
        for rule, count in count_rules(markovize(tree, vertical) for tree in TINY).items()
    }
    noun_phrases = counts["NP → PRP"] + counts["NP → D N"]
    advice = "Divide the rule's count by the number of nodes that have its left side."
    parts = {}
    for name in ("NP → PRP", "NP^S → PRP", "NP^VP → PRP", "NP^VP → D N"):
        left_side = name.split()[0]
        pooled = probabilities[name.replace(left_side, "NP", 1)]
        mistakes = {
            counts[name] / count_rules(TINY).total(): f"You divide by all the rules. {advice}",
            counts[name] / noun_phrases: (
                f"You divide by all the NPs, but the left side {left_side} is a category of its "
                "own."
            ),
            counts[name] / len(TINY): f"Is your denominator the number of {left_side} nodes?",
            pooled: "That pools all the NPs. Count only those with this parent.",
        }
        parts[name] = Part(probabilities[name], mistakes=mistakes, advice=advice)
    return parts


# 08-generalize

SEEN = [
    read_tree("(NP (DT DT) (JJ JJ) (JJ JJ) (NN NN) (NN NN))"),
    read_tree("(NP (CD CD) (JJ JJ) (NN NN) (NNS NNS))"),
]


def is_allowed(tags: str, horizontal: int) -> bool:
    """Do the rules of the Markovized trees make an NP of these tags?"""
    trees = [markovize(tree, vertical=1, horizontal=horizontal) for tree in SEEN]
    return bool(parse(tags, grammar_of(*trees)))


def generalization_parts() -> dict[tuple[str, int], Part]:
    questions = {
        ("DT JJ JJ JJ NN NN", 1): "With h = 1, does a helper know how many JJs came before?",
        ("DT JJ JJ JJ NN NN", 2): "With h = 2, what has been seen to follow JJ JJ?",
        ("CD JJ JJ NN NN", 1): "With h = 1, does the helper after JJ still know of the CD?",
        ("DT JJ NN NNS", 2): "With h = 2, what has been seen to follow DT JJ?",
        ("DT NN NNS", 0): "With h = 0, all the helpers of NP are one. How can it end?",
        ("DT NN NNS", 1): "With h = 1, what has been seen to follow DT?",
    }
    advice = (
        "Binarize the two rules, with each helper named after the last h children before it. Then "
        "try to chain their pieces. The last two children always come from one rule."
    )
    return {
        (tags, horizontal): Part(
            is_allowed(tags, horizontal), read=as_truth, advice=f"{question} {advice}"
        )
        for (tags, horizontal), question in questions.items()
    }


# 08-left-sister

UNCHANGED = (
    "The tree comes back unchanged. Is your test ever true, and do you build the result from the "
    "new children?"
)


def mark_left_sister(tree: Tree) -> Tree:
    if is_tag(tree):
        return tree.copy()
    children = [mark_left_sister(child) for child in tree]
    for position, child in enumerate(children):
        if position > 0 and not is_tag(child):
            sister = tree[position - 1]  # from the original tree, so it has no mark of its own
            child.set_label(f"{child.label()}<{sister.label()}")
    return Tree(tree.label(), children)


def wrapping_round(tree: Tree) -> Tree:
    """A first child is marked too, with the label of the last."""
    if is_tag(tree):
        return tree.copy()
    children = [wrapping_round(child) for child in tree]
    for position, child in enumerate(children):
        if not is_tag(child):
            sister = tree[position - 1]
            child.set_label(f"{child.label()}<{sister.label()}")
    return Tree(tree.label(), children)


def marking_only_the_top(tree: Tree) -> Tree:
    marked = tree.copy(deep=True)
    for sister, child in zip(tree, marked[1:], strict=False):
        if not is_tag(child):
            child.set_label(f"{child.label()}<{sister.label()}")
    return marked


def marking_with(tree: Tree, mark_of: Callable[[Tree, int], str | None]) -> Tree:
    """Mark each child with `mark_of(parent, position)`, unless that is None."""
    if is_tag(tree):
        return tree.copy()
    children = [marking_with(child, mark_of) for child in tree]
    for position, child in enumerate(children):
        if mark := mark_of(tree, position):
            child.set_label(f"{child.label()}<{mark}")
    return Tree(tree.label(), children)


def needs_a_mark(parent: Tree, position: int) -> bool:
    return position > 0 and not is_tag(parent[position])


def piling_up_marks(tree: Tree) -> Tree:
    def mark_of(parent: Tree, position: int) -> str | None:
        if not needs_a_mark(parent, position):
            return None
        label: str = parent[position - 1].label()
        earlier = mark_of(parent, position - 1)
        return f"{label}<{earlier}" if earlier else label

    return marking_with(tree, mark_of)


def marking_tags_too(tree: Tree) -> Tree:
    return marking_with(tree, lambda parent, n: parent[n - 1].label() if n > 0 else None)


def naming_the_parent(tree: Tree) -> Tree:
    return marking_with(tree, lambda parent, n: parent.label() if needs_a_mark(parent, n) else None)


def naming_the_first_sister(tree: Tree) -> Tree:
    return marking_with(
        tree, lambda parent, n: parent[0].label() if needs_a_mark(parent, n) else None
    )


def naming_the_right_sister(tree: Tree) -> Tree:
    def mark_of(parent: Tree, position: int) -> str | None:
        if is_tag(parent[position]) or position + 1 == len(parent):
            return None
        return str(parent[position + 1].label())

    return marking_with(tree, mark_of)


def only_after_a_phrase(tree: Tree) -> Tree:
    def mark_of(parent: Tree, position: int) -> str | None:
        if not needs_a_mark(parent, position) or is_tag(parent[position - 1]):
            return None
        return str(parent[position - 1].label())

    return marking_with(tree, mark_of)


def skipping_first_children(tree: Tree) -> Tree:
    marked = marking_only_the_top(tree)
    for position in range(1, len(tree)):
        marked[position][:] = skipping_first_children(tree[position])
    return marked


def changing_nothing(tree: Tree, *settings: int) -> Tree:
    return tree


def tree_cases(random: Random) -> list[Case]:
    two_objects = read_tree("(VP (V gives) (NP (Name Mary)) (NP (Det a) (N present)))")
    one_object = read_tree("(VP (V sees) (NP (Name Mary)))")
    return [(tree,) for tree in [one_object, two_objects, *english_trees(random, 50)]]


def sisters_named(tree: Tree) -> list[Tree]:
    """The nodes whose labels become marks."""
    nodes = tree.subtrees(lambda node: not is_tag(node))
    return [node[n - 1] for node in nodes for n in range(len(node)) if needs_a_mark(node, n)]


def marks_a_third_child(tree: Tree) -> bool:
    return any(len(node) > 2 and needs_a_mark(node, 2) for node in tree.subtrees())


SISTER_KINDS = {
    "trees that need just one mark": lambda tree: len(sisters_named(tree)) == 1,
    "marks at several depths, on second children only": lambda tree: (
        len(sisters_named(tree)) > 1 and not marks_a_third_child(tree)
    ),
    "phrases that are a third child": marks_a_third_child,
}


# 08-binarize-left


def helper_label(parent: Tree, sisters: list[Tree]) -> str:
    remembered = "_".join(sister.label() for sister in sisters)
    return f"@{parent.label()}|{remembered}"


def binarize_left(tree: Tree | str, horizontal: int) -> Tree | str:
    if isinstance(tree, str):
        return tree
    children = [binarize_left(child, horizontal) for child in tree]
    while len(children) > 2:
        joined, sisters = children[:2], children[2:]
        helper = Tree(helper_label(tree, sisters[:horizontal]), joined)
        children = [helper, *sisters]
    return Tree(tree.label(), children)


def remembering_the_furthest(tree: Tree | str, horizontal: int) -> Tree | str:
    if isinstance(tree, str):
        return tree
    children = [remembering_the_furthest(child, horizontal) for child in tree]
    while len(children) > 2:
        joined, sisters = children[:2], children[2:]
        furthest_first = list(reversed(sisters))
        helper = Tree(helper_label(tree, furthest_first[:horizontal]), joined)
        children = [helper, *sisters]
    return Tree(tree.label(), children)


def remembering_all_sisters(tree: Tree, horizontal: int) -> Tree:
    return binarize_left(tree, horizontal=99)


def binarizing_only_the_top(tree: Tree, horizontal: int) -> Tree:
    children = list(tree)
    while len(children) > 2:
        joined, sisters = children[:2], children[2:]
        children = [Tree(helper_label(tree, sisters[:horizontal]), joined), *sisters]
    return Tree(tree.label(), children)


def binarizing_with(tree: Tree | str, name: Callable[[Tree, int], str]) -> Tree | str:
    """`name(node, count)` is the label of the helper over the node's first `count` children."""
    if isinstance(tree, str):
        return tree
    children = [binarizing_with(child, name) for child in tree]
    for count in range(2, len(tree)):
        children[:2] = [Tree(name(tree, count), children[:2])]
    return Tree(tree.label(), children)


def naming_from_the_last_covered(tree: Tree, horizontal: int) -> Tree | str:
    return binarizing_with(
        tree, lambda node, count: helper_label(node, node[count - 1 :][:horizontal])
    )


def naming_one_too_late(tree: Tree, horizontal: int) -> Tree | str:
    return binarizing_with(
        tree, lambda node, count: helper_label(node, node[count + 1 :][:horizontal])
    )


def naming_the_covered(tree: Tree, horizontal: int) -> Tree | str:
    return binarizing_with(
        tree, lambda node, count: helper_label(node, node[max(0, count - horizontal) : count])
    )


def naming_the_last_children(tree: Tree, horizontal: int) -> Tree | str:
    def name(node: Tree, count: int) -> str:
        return helper_label(node, node[max(count, len(node) - horizontal) :])

    return binarizing_with(tree, name)


def naming_backwards(tree: Tree, horizontal: int) -> Tree | str:
    return binarizing_with(
        tree, lambda node, count: helper_label(node, node[count:][:horizontal][::-1])
    )


def naming_one_sister(tree: Tree, horizontal: int) -> Tree | str:
    return binarize_left(tree, min(horizontal, 1))


def zero_as_no_limit(tree: Tree, horizontal: int) -> Tree | str:
    return binarize_left(tree, horizontal or 99)


def dropping_the_bar(tree: Tree, horizontal: int) -> Tree | str:
    def name(node: Tree, count: int) -> str:
        return helper_label(node, node[count:][:horizontal]).removesuffix("|")

    return binarizing_with(tree, name)


def naming_after_the_helper(tree: Tree | str, horizontal: int) -> Tree | str:
    if isinstance(tree, str):
        return tree
    children = list(tree)
    if len(children) > 2:
        children[:-1] = [Tree(helper_label(tree, children[-1:][:horizontal]), children[:-1])]
    return Tree(tree.label(), [naming_after_the_helper(child, horizontal) for child in children])


def joining_once(tree: Tree | str, horizontal: int) -> Tree | str:
    if isinstance(tree, str):
        return tree
    children = [joining_once(child, horizontal) for child in tree]
    if len(children) > 2:
        children[:2] = [Tree(helper_label(tree, children[2:][:horizontal]), children[:2])]
    return Tree(tree.label(), children)


def stopping_at_short_nodes(tree: Tree, horizontal: int) -> Tree:
    if len(tree) <= 2:
        return tree
    children = [stopping_at_short_nodes(child, horizontal) for child in tree]
    return binarizing_only_the_top(Tree(tree.label(), children), horizontal)


def stopping_at_long_nodes(tree: Tree | str, horizontal: int) -> Tree | str:
    if isinstance(tree, str):
        return tree
    if len(tree) > 2:
        return binarizing_only_the_top(tree, horizontal)
    return Tree(tree.label(), [stopping_at_long_nodes(child, horizontal) for child in tree])


def wide_trees(random: Random) -> list[Tree]:
    return [
        read_tree("(NP (DT a) (JJ big) (NN fish) (NNS nets))"),
        read_tree("(NP (DT a) (CD 2) (JJ b) (NN c) (NNS d))"),
        read_tree("(VP (V gives) (NP (Det a) (Adj big) (N dog)) (NP (Det a) (Adj big) (N bone)))"),
        *english_trees(random, 30, most_words=8),
    ]


def binarization_cases(random: Random) -> list[Case]:
    return [(tree, horizontal) for tree in wide_trees(random) for horizontal in (0, 1, 2)]


def most_children(tree: Tree) -> int:
    return max(len(node) for node in tree.subtrees())


BINARIZATION_KINDS = {
    "nodes with three children": lambda tree, horizontal: (
        most_children(tree) == 3 and horizontal > 0
    ),
    "longer nodes, whose helpers name one sister": lambda tree, horizontal: (
        most_children(tree) > 3 and horizontal == 1
    ),
    "longer nodes, whose helpers name two sisters": lambda tree, horizontal: (
        most_children(tree) > 3 and horizontal == 2
    ),
    "helpers that name no sister": lambda tree, horizontal: (
        most_children(tree) > 2 and horizontal == 0
    ),
}


# 08-restore


def is_helper(label: str) -> bool:
    return label.startswith("@")


def restore(tree: Tree) -> Tree:
    restored = splice_out(tree, is_helper)
    for node in restored.subtrees():
        node.set_label(node.label().split("<")[0])
    return restored


def keeping_the_marks(tree: Tree) -> Tree:
    return splice_out(tree, is_helper)


def restoring_only_the_top(tree: Tree) -> Tree:
    children = []
    for child in tree:
        is_spliced = isinstance(child, Tree) and is_helper(child.label())
        children += list(child) if is_spliced else [child]
    return Tree(tree.label().split("<")[0], children)


def restoring_with(tree: Tree, in_place_of: Callable[[Tree], list[Tree]]) -> Tree:
    """Take off the marks, and put `in_place_of(helper)` where a helper was."""
    children = []
    for child in tree:
        if isinstance(child, str):
            children.append(child)
        elif is_helper(child.label()):
            children += in_place_of(child)
        else:
            children.append(restoring_with(child, in_place_of))
    return Tree(tree.label().split("<")[0], children)


def keeping_the_helpers(tree: Tree) -> Tree:
    return restoring_with(tree, lambda helper: [keeping_the_helpers(helper)])


def deleting_the_helpers_children(tree: Tree) -> Tree:
    return restoring_with(tree, lambda helper: [])


def splicing_one_level(tree: Tree) -> Tree:
    return restoring_with(tree, lambda helper: [splicing_one_level(child) for child in helper])


def splicing_without_restoring(tree: Tree) -> Tree:
    return restoring_with(tree, list)


def renaming_the_helpers(tree: Tree) -> Tree:
    restored = keeping_the_helpers(tree)
    for node in restored.subtrees():
        node.set_label(node.label().removeprefix("@").split("|")[0])
    return restored


def cutting_unmarked_labels(cuts_tags: bool, tree: Tree) -> Tree:
    restored = keeping_the_marks(tree)
    for node in restored.subtrees():
        if cuts_tags or isinstance(node[0], Tree):
            label = node.label()
            node.set_label(label[: label.find("<")])
    return restored


def restore_cases(random: Random) -> list[Case]:
    return [(binarize_left(mark_left_sister(tree), horizontal=1),) for tree in wide_trees(random)]


def helpers_in(tree: Tree) -> list[Tree]:
    return [node for node in tree.subtrees() if is_helper(node.label())]


def has_a_helper_in_a_helper(tree: Tree) -> bool:
    return any(is_helper(helper[0].label()) for helper in helpers_in(tree))


RESTORE_KINDS = {
    "trees with marks and no helpers": lambda tree: not helpers_in(tree),
    "trees with helpers and no marks": lambda tree: keeping_the_marks(tree) == restore(tree),
    "nodes with one helper": lambda tree: helpers_in(tree) and not has_a_helper_in_a_helper(tree),
    "helpers whose child is a helper": has_a_helper_in_a_helper,
}


# 08-reach


def reach_part(vertical: int, horizontal: int | None) -> Part:
    """The share of dev trees that use only rules of the training trees, lexical ones aside."""
    treebank = load_treebank("bundled")
    seen = count_rules(markovize(tree, vertical, horizontal) for tree in treebank.train)
    within_reach = 0
    wholly_seen = 0
    for tree in treebank.dev:
        used = count_rules([markovize(tree, vertical, horizontal)])
        unseen = [rule for rule in used if rule not in seen]
        if all(rule.is_lexical for rule in unseen):
            within_reach += 1
        if not unseen:
            wholly_seen += 1
    share = within_reach / len(treebank.dev)
    mistakes = {
        float(within_reach): "That is their number. Divide it by the number of dev trees.",
        1 - share: "That is the share that is out of reach.",
        wholly_seen / len(treebank.dev): "You test the lexical rules too. Leave them out.",
    }
    return Part(
        share,
        mistakes=mistakes,
        advice="Markovize the train and the dev trees in the same way, with `vertical` before "
        "`horizontal`. Count whole trees: one unseen rule that is not lexical puts a tree "
        "out of reach.",
    )


def reach_parts() -> dict[tuple[int, int | None], Part]:
    return {
        (vertical, horizontal): reach_part(vertical, horizontal)
        for vertical, horizontal in [(1, None), (1, 1), (2, 1), (3, None)]
    }


# 08-break-the-tie

NOUNS = "dogs houses cats towns maps boxes pens shops boats".split()
PP_WITHOUT_AN_NP = read_tree("(PP (IN by) (S (VP (VBG rowing))))")
# What may come before the noun in a simple noun phrase.
BEFORE_THE_NOUN = ("", "(DT the)", "(DT the) (JJ old)")


def conjoined(left: str, right: str) -> str:
    return f"(NP {left} (CC and) {right})"


def modified(head: str, place: str) -> str:
    return f"(NP {head} (PP (IN in) {place}))"


def noun_phrase_sets(random: Random) -> Iterator[list[str]]:
    """Four simple NPs at a time: the task's own, then four of each length, then mixed ones."""
    yield [f"(NP (NNS {noun}))" for noun in NOUNS[:4]]
    for before in BEFORE_THE_NOUN:
        yield [f"(NP {before} (NNS {noun}))" for noun in random.sample(NOUNS, 4)]
    for _ in range(12):
        nouns = random.sample(NOUNS, 4)
        yield [f"(NP {random.choice(BEFORE_THE_NOUN)} (NNS {noun}))" for noun in nouns]


def tied_pairs(random: Random) -> Iterator[tuple[Tree, Tree]]:
    """Pairs of trees over the same words that use the same rules, equally often."""
    for a, b, c, d in noun_phrase_sets(random):
        yield read_tree(conjoined(modified(a, b), c)), read_tree(modified(a, conjoined(b, c)))
        yield read_tree(modified(modified(a, b), d)), read_tree(modified(a, modified(b, d)))


def unmarked(label: object) -> str:
    return str(label).split("~")[0]


def marked_by(answer: Any, tree: Tree) -> Tree:
    """What the learner's function makes of a tree. It may only add marks to the labels."""
    try:
        return checked_marks(answer, tree)
    except Wrong as wrong:
        if wrong.given:
            wrong.to_paste = lines_to_paste("split", [tree])
        raise


def checked_marks(answer: Any, tree: Tree) -> Tree:
    given = [("tree", tree)]
    result = trial_call(lambda: answer(tree.copy(deep=True)), given)
    if not isinstance(result, Tree):
        message = "Your function should return a tree."
        raise Wrong(message, given=given, results=[("Yours", reprlib.repr(result))])
    unmarked_spans = [(unmarked(label), start, end) for label, start, end in spans(result)]
    if unmarked_spans != spans(tree) or result.leaves() != tree.leaves():
        message = "Change only the labels, and only by adding marks that begin with ~."
        raise Wrong(message, given=given, results=[("Yours", result)])
    return result


def marks_just_the_base_nps(tree: Tree) -> bool:
    for node in tree.subtrees():
        is_marked = "~" in node.label()
        is_base_np = unmarked(node.label()) == "NP" and node.height() == 3
        if is_marked != is_base_np:
            return False
    return True


def count_labels(trees: Iterable[Tree]) -> int:
    return len({node.label() for tree in trees for node in tree.subtrees()})


def diagnose_tie(pairs_broken: int, is_marked: bool) -> str:
    if pairs_broken >= 2:  # the task's own two
        return "Your marks depend on the words or on how many they are. Use the shape."
    if pairs_broken == 1:
        return (
            "You break the tie with “and”, but not this one, which has only PPs. Do your marks "
            "rely on the conjunction?"
        )
    if not is_marked:
        return (
            "You mark nothing in either tree. Is your test ever true here, and do you call your "
            "function on the children?"
        )
    return (
        "Your marks change the same rules in both trees. Mark an NP by something that differs "
        "between them, such as where it stands."
    )


def require_ties_broken(answer: Any, pairs: list[tuple[Tree, Tree]]) -> None:
    for number, (first, second) in enumerate(pairs):
        one = marked_by(answer, first)
        other = marked_by(answer, second)
        if marked_by(answer, first) != one:
            raise Dodged(
                "Your function marks this tree differently when it is called again.",
                given=[("tree", first)],
                mistake="An earlier call left something behind, or the marks are chosen by chance.",
            )
        if count_rules([one]) == count_rules([other]):
            raise Wrong(
                "These two trees still use the same rules, so they still tie.",
                results=[("One", one), ("The other", other)],
                mistake=diagnose_tie(number, is_marked=one != first or other != second),
            )


def require_a_small_new_split(answer: Any) -> None:
    marked_by(answer, PP_WITHOUT_AN_NP)
    trees = load_treebank("bundled").train
    marked = [marked_by(answer, tree) for tree in trees]
    if all(marks_just_the_base_nps(tree) for tree in marked):
        raise Dodged("That works, but it is the lecture's `base_np`. Find a split of your own.")
    added = count_labels(marked) - count_labels(trees)
    if added > 2:
        raise Wrong(
            f"Both ties are broken, but on the bundled treebank you add {added} labels, "
            "and 2 are allowed. Mark fewer kinds of node."
        )


def credits_for_ties(answer: Any, pairs: list[tuple[Tree, Tree]]) -> list[Credit]:
    """Half of the points are for the limit, since parent annotation breaks both ties too."""
    # The two kinds of pair take turns.
    ties = {
        "Breaks the tie with “and”": lambda: require_ties_broken(answer, pairs[0::2]),
        "Breaks the tie between two PPs": lambda: require_ties_broken(answer, pairs[1::2]),
    }
    faults = faults_of(ties)
    credits = [Credit(name, float(name not in faults)) for name in ties]
    return [*credits, Credit("Breaks both with at most two new labels", 0, weight=2)]


def judge_tie_breaker(answer: Any, random: Random) -> None:
    """Any relabelling will do, if it breaks both ties and is small."""
    require_function(answer)
    pairs = list(tied_pairs(random))
    try:
        require_ties_broken(answer, pairs)
        require_a_small_new_split(answer)
    except Wrong as wrong:
        if not isinstance(wrong, Dodged | Unanswered):
            wrong.credits = credits_for_ties(answer, pairs)
        raise


def split_form(answer: Any) -> str:
    from functools import partial

    from nltk import Tree

    from syntaxcourse.corpora import load_treebank
    from syntaxcourse.grammar import spans
    from syntaxcourse.homework.judges.exercise import require_function
    from syntaxcourse.homework.judges.trial_calls import trial_call

    require_function(answer)
    old_labels, new_labels = set(), set()
    for tree in load_treebank("bundled").train:
        given = [("tree", tree)]
        result = trial_call(partial(answer, tree.copy(deep=True)), given)
        if not isinstance(result, Tree):
            raise Wrong("Your function should return a tree.", given=given)
        unmarked = [(str(label).split("~")[0], start, end) for label, start, end in spans(result)]
        if unmarked != spans(tree) or result.leaves() != tree.leaves():
            raise Wrong("Change only the labels, by adding marks that begin with ~.", given=given)
        old_labels |= {node.label() for node in tree.subtrees()}
        new_labels |= {node.label() for node in result.subtrees()}
    added = len(new_labels) - len(old_labels)
    if added > 2:
        raise Wrong(f"On the bundled treebank you add {added} labels, and 2 are allowed.")
    return "On the bundled treebank it changes only labels, and adds at most two."


EXERCISES = (
    Exercise(
        "08-parents",
        "Parent annotation by hand",
        2,
        "annotated",
        PartsJudge(parent_parts),
        hints=(
            "There are four NPs under S, and three under VP.",
            "NP^S and NP^VP are counted apart.",
        ),
    ),
    Exercise(
        "08-generalize",
        "Rules that were never seen",
        3,
        "allowed",
        PartsJudge(generalization_parts),
        hints=(
            "With h = 1, the first rule gives NP → DT @NP|DT, @NP|DT → JJ @NP|JJ, and so on.",
            "With h = 2, the helper after DT JJ differs from the one after CD JJ or JJ JJ.",
        ),
    ),
    Exercise(
        "08-left-sister",
        "Another kind of context",
        3,
        "mark_left_sister",
        FunctionJudge(
            mark_left_sister,
            tree_cases,
            "a tree",
            as_tree,
            kinds=SISTER_KINDS,
            mistakes=[
                Mistake(
                    "A first child has no left sister, but index -1 finds the last.", wrapping_round
                ),
                Mistake(NOT_RECURSIVE, marking_only_the_top),
                Mistake(
                    "The marks pile up, because the sister has been marked already. Use its "
                    "original label.",
                    piling_up_marks,
                ),
                Mistake(
                    "You mark tags too. A node whose child is a string keeps its label.",
                    marking_tags_too,
                ),
                Mistake(
                    "You name the parent. The mark is the label of the left sister.",
                    naming_the_parent,
                ),
                Mistake(
                    "You always name the first child. The left sister is the one just before.",
                    naming_the_first_sister,
                ),
                Mistake(
                    "You name the sister on the right. Take the one on the left.",
                    naming_the_right_sister,
                ),
                Mistake(
                    "You leave a phrase unmarked if its sister is a tag. A tag gets no mark, but "
                    "it does give one.",
                    only_after_a_phrase,
                ),
                Mistake(
                    "You do not go inside a first child. It gets no mark, but the phrases in it "
                    "may.",
                    skipping_first_children,
                ),
                Mistake(UNCHANGED, changing_nothing),
            ],
            off_limits=TREE_TRANSFORMS,
        ),
        hints=(
            'Give the function a second argument, the mark for this node, with "" as its default.',
            "Take the sister's label from the original tree, before it has a mark of its own.",
        ),
    ),
    Exercise(
        "08-binarize-left",
        "Binarize the other way",
        4,
        "binarize_left",
        FunctionJudge(
            binarize_left,
            binarization_cases,
            "a tree",
            as_tree,
            kinds=BINARIZATION_KINDS,
            mistakes=[
                Mistake(
                    "You remember the furthest sisters. Take the nearest.", remembering_the_furthest
                ),
                Mistake(
                    "You remember all the sisters, whatever the order.", remembering_all_sisters
                ),
                Mistake(NOT_RECURSIVE, binarizing_only_the_top),
                Mistake(UNCHANGED, changing_nothing),
                Mistake(
                    "A helper's name begins with its own last child. Begin with the child after "
                    "it.",
                    naming_from_the_last_covered,
                ),
                Mistake(
                    "A helper's name begins one child too late. Begin with the child right after "
                    "it.",
                    naming_one_too_late,
                ),
                Mistake(
                    "You name the children that a helper covers. Name those that come after it.",
                    naming_the_covered,
                ),
                Mistake(
                    "You remember the furthest sisters. Take the nearest.", naming_the_last_children
                ),
                Mistake(
                    "The names in a helper are backwards. List them from left to right.",
                    naming_backwards,
                ),
                Mistake(
                    "You name only one sister. Name up to `horizontal` of them.", naming_one_sister
                ),
                Mistake(
                    "With `horizontal=0` you name all the sisters. It should be none.",
                    zero_as_no_limit,
                ),
                Mistake(
                    "With `horizontal=0` the bar stays: the helper of an NP is `@NP|`.",
                    dropping_the_bar,
                ),
                Mistake(
                    "An inner helper is named after the helper above it. Keep the original "
                    "node's label and children for all the names.",
                    naming_after_the_helper,
                ),
                Mistake(
                    "You join only one pair of children. Go on while there are more than two.",
                    joining_once,
                ),
                Mistake(
                    "You stop at a node with one or two children, but there may be longer ones "
                    "below it.",
                    stopping_at_short_nodes,
                ),
                Mistake(
                    "You do not binarize the children of a long node. They may be long too.",
                    stopping_at_long_nodes,
                ),
            ],
            off_limits=TREE_TRANSFORMS,
        ),
        hints=(
            "Binarize the children first. Then, while there are more than two, join the first two.",
            "The helper is named after the children that follow those two. A slice that runs past "
            "the end of a list just stops there.",
        ),
    ),
    Exercise(
        "08-restore",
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
                Mistake(NOT_RECURSIVE, restoring_only_the_top),
                Mistake(UNCHANGED, changing_nothing),
                Mistake(
                    "The marks are gone, but the helpers are not. A helper's label begins with "
                    "@, and its children take its place.",
                    keeping_the_helpers,
                ),
                Mistake(
                    "You delete a helper with all that is in it. Its children take its place.",
                    deleting_the_helpers_children,
                ),
                Mistake(
                    "A helper's child can be a helper too. Restore the helper first, and then "
                    "take its children.",
                    splicing_one_level,
                ),
                Mistake(
                    "You take a helper's children as they are. They need restoring too.",
                    splicing_without_restoring,
                ),
                Mistake(
                    "You rename a helper, but the node itself must go. Its children take its "
                    "place.",
                    renaming_the_helpers,
                ),
                *(
                    Mistake(
                        "A label with no mark loses its last letter. Do you cut it at "
                        '`find("<")`? That is -1 when there is no mark.',
                        partial(cutting_unmarked_labels, cuts_tags),
                    )
                    for cuts_tags in (True, False)
                ),
            ],
            off_limits=(*TREE_TRANSFORMS, "syntaxcourse.grammar.trees.splice_out"),
            valid=lambda tree: not is_helper(tree.label()),
        ),
        hints=(
            "Restore each child first. What should take the place of one that is a helper?",
            "A mark is everything from the first `<` of a label onwards.",
        ),
    ),
    Exercise(
        "08-reach",
        "What the grammar can reach",
        2,
        "within_reach",
        PartsJudge(reach_parts),
        hints=(
            "`count_rules(markovize(tree, v, h) for tree in bundled.train)` has the "
            "rules that were seen.",
            "A dev tree is within reach if each of its rules is lexical or among those.",
        ),
    ),
    Exercise(
        "08-break-the-tie",
        "A split of your own",
        3,
        "split",
        judge_tie_breaker,
        hints=(
            "In one tree of each pair, a complex NP is the object of a preposition. "
            "In the other it is not.",
            "Mark an NP by something above it or below it. One kind of mark is enough.",
        ),
        form=split_form,
    ),
)
