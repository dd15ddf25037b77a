"""Homework 1: sentence structure."""

from collections import Counter
from collections.abc import Callable, Mapping
from functools import partial
from random import Random
from typing import Any

from nltk import Tree

from syntaxcourse._support.errors import CourseError
from syntaxcourse._support.phrasing import quoted
from syntaxcourse.draw import draw_tree
from syntaxcourse.grammar import read_tree, spans
from syntaxcourse.homework.judges import (
    Exercise,
    FunctionJudge,
    Mistake,
    Part,
    PartsJudge,
    Wrong,
    as_list,
    as_set,
    as_truth,
    one_of,
    require_answer,
)
from syntaxcourse.homework.judges.cases import english_trees
from syntaxcourse.homework.judges.exercise import Unanswered
from syntaxcourse.homework.judges.in_parts import judge_in_parts
from syntaxcourse.homework.judges.mistakes import NOT_RECURSIVE
from syntaxcourse.homework.judges.pencil import require_keys
from syntaxcourse.homework.judges.readers import as_tree, as_word
from syntaxcourse.homework.judges.shrinking import Case

Span = tuple[str, int, int]  # label, start, end

# 01-constituents


def constituent_parts() -> dict[str, Part]:
    answers = {
        "the tired pilot": (True, "Substitute: “She looked up the number in a book”."),
        "pilot looked": (
            False,
            "These are the end of the subject and the start of the VP. Can anything replace just "
            "these two words, or move them?",
        ),
        "up the number": (
            False,
            "“Up” is a particle of the verb here, and begins no PP. Try to move the words: *“Up "
            "the number the tired pilot looked”.",
        ),
        "the number": (True, "Move it: “It was the number that the tired pilot looked up”."),
        "in a book": (True, "Substitute: “The tired pilot looked up the number there”."),
        "looked up the number in a book": (True, "Substitute: “… and the steward did so too”."),
    }
    return {
        words: Part(right, read=as_truth, advice=advice)
        for words, (right, advice) in answers.items()
    }


# 01-gives

GIVES = {
    "John gives a present to Mary": read_tree(
        "(S (NP (Name John)) (VP (V gives) (NP (Det a) (N present)) (PP (P to) (NP (Name Mary)))))"
    ),
    "John gives Mary a present": read_tree(
        "(S (NP (Name John)) (VP (V gives) (NP (Name Mary)) (NP (Det a) (N present))))"
    ),
}
NOT_PHRASES = {
    "a present to Mary": "“To Mary” names the receiver, so it belongs to the verb. Try the "
    "substitution test: “John gives it to Mary”.",
    "Mary a present": "“Mary a present” cannot move as one: *“It is Mary a present that John "
    "gives”. The verb has two objects.",
    "John gives": "The verb goes with its objects, not with its subject: “John does so too”.",
    "gives a present": "“Give” needs both of its complements, so they are sisters in one VP.",
    "gives Mary": "“Give” needs both of its complements, so they are sisters in one VP.",
    "present to Mary": "“To Mary” names the receiver, so it belongs to the verb, not to the noun.",
}
MISSING_PHRASES = {
    "VP": "The verb and its complements make one phrase: “John does so too”.",
    "PP": "A preposition and its NP make one phrase, which can move: “To Mary, John gives it”.",
    "NP": "A determiner and its noun make one phrase, which “it” can replace.",
}


def judge_brackets(answer: Any, random: Random) -> None:
    require_answer(answer)
    if not isinstance(answer, Mapping) or all(tree is ... for tree in answer.values()):
        require_keys(answer, GIVES)
    judge_in_parts(
        {f"The tree of {quoted(words)}": partial(judge_tree, answer, words) for words in GIVES}
    )


def judge_tree(answer: Mapping[str, Any], sentence: str) -> None:
    if sentence not in answer:
        require_keys(answer, GIVES)
    if answer[sentence] is ...:
        raise Unanswered(f"the tree of {quoted(sentence)} in the cell above")
    try:
        yours = read_tree(str(answer[sentence]))
    except CourseError as error:  # the other tree can still earn its points
        raise Wrong(str(error)) from None
    if yours.leaves() != sentence.split():
        message = f"The leaves should read {quoted(sentence)}, not {quoted(yours.leaves())}."
        raise Wrong(message, results=[("Yours", yours)])
    if yours != GIVES[sentence]:
        raise wrong_brackets(yours, GIVES[sentence])


def wrong_brackets(yours: Tree, right: Tree) -> Wrong:
    """Point to one constituent that is extra or, failing that, missing."""
    words = right.leaves()
    extra = unmatched_spans(yours, right)
    missing = unmatched_spans(right, yours)
    mistake = ""
    if extra:
        label, start, end = span_to_explain(extra, words)
        phrase = " ".join(words[start:end])
        if any((i, j) == (start, end) for _, i, j in missing):
            message = f"The bracket round {quoted(phrase)} is right, but not its label {label}."
            mistake = "The labels are S, NP, VP, PP, Name, V, Det, N and P. A person is a Name."
        else:
            message = f"You have {label} over {quoted(phrase)}, and it does not belong there."
            mistake = NOT_PHRASES.get(phrase, "")
    elif missing:
        label, start, end = missing[0]
        message = f"A bracket is missing round {quoted(words[start:end])}."
        if end == start + 1:
            mistake = "Each word has a tag, and a name is also a whole NP by itself."
        else:
            mistake = MISSING_PHRASES.get(label, "")
    else:
        message = "The brackets are right, but two labels are the wrong way up."
    results = [("Yours", draw_tree(yours, extra))]
    spoilers = [("Right", draw_tree(right, missing))]
    return Wrong(message, results=results, mistake=mistake, spoilers=spoilers)


def unmatched_spans(tree: Tree, other: Tree) -> list[Span]:
    """The spans of `tree` that `other` lacks, narrowest first."""
    return sorted(Counter(spans(tree)) - Counter(spans(other)), key=width)


def width(span: Span) -> int:
    _, start, end = span
    return end - start


def span_to_explain(extra: list[Span], words: list[str]) -> Span:
    """The first span that is a known mistake, or else the first of all."""
    for label, start, end in extra:
        if " ".join(words[start:end]) in NOT_PHRASES:
            return label, start, end
    return extra[0]


def brackets_form(answer: Any) -> str:
    from syntaxcourse.grammar import read_tree
    from syntaxcourse.homework.judges.pencil import require_keys

    sentences = ["John gives a present to Mary", "John gives Mary a present"]
    phrases, tags = ["S", "NP", "VP", "PP"], ["Name", "V", "Det", "N", "P"]
    require_keys(answer, dict.fromkeys(sentences))
    for sentence in sentences:
        tree = read_tree(str(answer[sentence]))
        yours = [("Yours", tree)]
        if tree.leaves() != sentence.split():
            raise Wrong(f"The leaves should read “{sentence}”.", results=yours)
        for node in tree.subtrees():
            if node.label() not in phrases + tags:
                raise Wrong(f"{node.label()} is not one of the task's labels.", results=yours)
        for word, label in tree.pos():
            if label not in tags:
                raise Wrong(f"The word “{word}” has no tag.", results=yours)
    return "Both trees have their sentence's words, a tag on each, and only the task's labels."


# 01-ambiguities


def ambiguity_parts() -> dict[str, Part]:
    read = one_of(
        "PP attachment",
        "NP attachment",
        "VP attachment",
        "clause attachment",
        "coordination",
        "particle",
        "gerund",
        "gap",
        "modifier",
    )
    answers = {
        "Visiting relatives can be dull": ("gerund", "Is it the visit or the relatives?"),
        "She wrote the letter on the table": ("PP attachment", "Who or what is on the table?"),
        "They sell ripe pears and plums": ("coordination", "Are the plums ripe?"),
        "The lamb is too hot to eat": ("gap", "Who does the eating, and what is eaten?"),
        "He looked up the street": ("particle", "Is he gazing along it, or using an index?"),
        "Students who cheat often fail": ("modifier", "Which of the two verbs happens often?"),
        "He promised to pay this morning": ("NP attachment", "What kind of phrase says when?"),
        "I saw a fox cycling to work": ("VP attachment", "Who cycles? What phrase says so?"),
        "We read the letter from the king that vanished": ("clause attachment", "What vanished?"),
    }
    # For a right answer, the name that it is most often confused with.
    confusions = {
        "particle": ("PP attachment", "In one reading “up” begins no PP at all."),
        "NP attachment": ("modifier", "The words that attach in two ways are a whole phrase."),
        "VP attachment": ("gerund", "“Cycling to work” acts as a noun in neither reading."),
        "clause attachment": ("PP attachment", "“From the king” goes with the letter either way."),
        "coordination": ("modifier", "The doubt is about what “and” joins."),
        "modifier": ("VP attachment", "What attaches in two ways is one adverb, not a VP."),
    }
    parts = {}
    for sentence, (kind, advice) in answers.items():
        mistakes = {}
        if kind in confusions:
            other_kind, reason = confusions[kind]
            mistakes[other_kind] = f"{reason} {advice}"
        parts[sentence] = Part(kind, read=read, mistakes=mistakes, advice=advice)
    return parts


# 01-roles


def role_parts() -> dict[str, Part]:
    answers = {
        "subject": ("map", "Which NP stands before the VP? Make it plural, and “was” changes."),
        "agent": ("keeper", "Who does the handing?"),
        "recipient": ("pilot", "Who has the map afterwards?"),
        "direct object, in the active": ("map", "Begin the sentence with “The old keeper handed”."),
        "the word that old depends on": ("keeper", "Find the head of the phrase that “old” is in."),
    }
    passive = "In a passive, the subject and the agent are different phrases."
    mistakes = {
        "subject": {"keeper": passive},
        "agent": {"map": passive},
        "direct object, in the active": {
            "pilot": "The pilot is the recipient. What is it that the old keeper handed over?"
        },
        "the word that old depends on": {
            "the": "A determiner is no head. It depends on the noun, as the adjective does."
        },
    }
    return {
        role: Part(word, read=as_word, mistakes=mistakes.get(role, {}), advice=advice)
        for role, (word, advice) in answers.items()
    }


# 01-phrases


def phrases(tree: Tree, label: str) -> list[str]:
    return [" ".join(node.leaves()) for node in tree.subtrees() if node.label() == label]


def stopping_at_a_match(tree: Tree | str, label: str) -> list[str]:
    if isinstance(tree, str):
        return []
    if tree.label() == label:
        return [" ".join(tree.leaves())]
    return [phrase for child in tree for phrase in stopping_at_a_match(child, label)]


def losing_repeats(tree: Tree, label: str) -> set[str]:
    return set(phrases(tree, label))


def children_of_the_root_only(tree: Tree, label: str) -> list[str]:
    children = [child for child in tree if isinstance(child, Tree)]
    return [" ".join(child.leaves()) for child in children if child.label() == label]


def skipping_the_root(tree: Tree, label: str) -> list[str]:
    children = [child for child in tree if isinstance(child, Tree)]
    return [phrase for child in children for phrase in phrases(child, label)]


def the_root_only(tree: Tree, label: str) -> list[str]:
    return [" ".join(tree.leaves())] if tree.label() == label else []


def the_first_match_only(tree: Tree, label: str) -> list[str]:
    return phrases(tree, label)[:1]


def matching_part_of_a_label(tree: Tree, label: str) -> list[str]:
    return [" ".join(node.leaves()) for node in tree.subtrees() if label in node.label()]


def skipping_tags(tree: Tree, label: str) -> list[str]:
    nodes = tree.subtrees(lambda node: node.height() > 2)
    return [" ".join(node.leaves()) for node in nodes if node.label() == label]


def listing_single_words(tree: Tree, label: str) -> list[str]:
    return [word for phrase in phrases(tree, label) for word in phrase.split()]


def joining_without_spaces(tree: Tree, label: str) -> list[str]:
    return [phrase.replace(" ", "") for phrase in phrases(tree, label)]


def phrase_cases(random: Random) -> list[Case]:
    return [(tree, label) for tree in english_trees(random, 30) for label in ("NP", "PP", "S", "N")]


def as_phrases(result: Any) -> Counter[str]:
    """The phrases in any order, each as often as it is listed."""
    if not all(isinstance(phrase, str) for phrase in as_list(result)):
        raise TypeError("a list of strings")
    return Counter(result)


def is_nested(tree: Tree, label: str) -> bool:
    """Does a node with this label lie inside another?"""
    return len(stopping_at_a_match(tree, label)) < len(phrases(tree, label))


PHRASE_KINDS = {
    "phrases that lie side by side": lambda tree, label: (
        label in ("NP", "PP") and phrases(tree, label) and not is_nested(tree, label)
    ),
    "phrases inside others with the same label": is_nested,
    "the label of the root": lambda tree, label: label == tree.label(),
    "tags": lambda tree, label: label == "N" and phrases(tree, label),
}


# 01-smallest-constituent


def covering_spans(tree: Tree, start: int, end: int) -> list[Span]:
    """The constituents that hold all the words from `start` to `end`, lowest first."""
    return [(label, i, j) for label, i, j in spans(tree) if i <= start and end <= j]


def smallest_constituent(tree: Tree, start: int, end: int) -> Span:
    return covering_spans(tree, start, end)[0]


def exact_span_only(tree: Tree, start: int, end: int) -> Span | None:
    for label, i, j in spans(tree):
        if (i, j) == (start, end):
            return label, i, j
    return None


def taking_the_largest(tree: Tree, start: int, end: int) -> Span:
    return covering_spans(tree, start, end)[-1]


def taking_the_highest_of_a_tie(tree: Tree, start: int, end: int) -> Span:
    highest_first = reversed(covering_spans(tree, start, end))
    return min(highest_first, key=width)


def taking_the_end_as_a_word(tree: Tree, start: int, end: int) -> Span | None:
    covering = covering_spans(tree, start, end + 1)
    return covering[0] if covering else None


def widening_to_the_right(tree: Tree, start: int, end: int) -> Span:
    """The end is taken for a word, and the root is the answer when no node has that word."""
    return taking_the_end_as_a_word(tree, start, end) or spans(tree)[-1]


def keeping_the_selection(tree: Tree, start: int, end: int) -> Span:
    label, _, _ = smallest_constituent(tree, start, end)
    return label, start, end


def covering_the_first_word(tree: Tree, start: int, end: int) -> Span:
    return smallest_constituent(tree, start, start + 1)


def missing_the_last_word(tree: Tree, start: int, end: int) -> Span:
    return smallest_constituent(tree, start, end - 1)


def passing_over_tags(tree: Tree, start: int, end: int) -> Span:
    covering = covering_spans(tree, start, end)
    return covering[1] if end == start + 1 else covering[0]


def span_cases(random: Random) -> list[Case]:
    cases: list[Case] = []
    for tree in english_trees(random, 80):
        fenceposts = range(len(tree.leaves()) + 1)
        start, end = sorted(random.sample(fenceposts, 2))
        cases.append((tree, start, end))
    return cases


def is_within_tree(tree: Tree, start: int, end: int) -> bool:
    return end <= len(tree.leaves())


def as_span(result: Any) -> Any:
    """A triple as a tuple. None is let through, so that `exact_span_only` can be recognized."""
    if not result:
        return result
    return tuple(as_list(result))


SPAN_KINDS = {
    "selections of one word": lambda tree, start, end: end - start == 1,
    "longer selections that are a constituent": lambda tree, start, end: (
        end - start > 1 and exact_span_only(tree, start, end)
    ),
    "selections that are no constituent": lambda tree, start, end: (
        not exact_span_only(tree, start, end)
    ),
}


# 01-frames

Frame = tuple[str, ...]  # the labels of a verb's sisters
Frames = dict[str, set[Frame]]


def verb_phrases(trees: list[Tree]) -> list[Tree]:
    return [node for tree in trees for node in tree.subtrees() if node.label() == "VP"]


def verb_and_frame(verb_phrase: Tree) -> tuple[str, Frame]:
    tag, *sisters = verb_phrase
    return tag[0], tuple(sister.label() for sister in sisters)


def frames(trees: list[Tree]) -> Frames:
    found: Frames = {}
    for node in verb_phrases(trees):
        verb, frame = verb_and_frame(node)
        found.setdefault(verb, set()).add(frame)
    return found


def keeping_the_last_frame(trees: list[Tree]) -> Frames:
    found: Frames = {}
    for node in verb_phrases(trees):
        verb, frame = verb_and_frame(node)
        found[verb] = {frame}
    return found


def main_clause_only(trees: list[Tree]) -> Frames:
    found: Frames = {}
    for tree in trees:
        for child in tree:
            if child.label() == "VP":
                verb, frame = verb_and_frame(child)
                found.setdefault(verb, set()).add(frame)
    return found


def including_the_verb(trees: list[Tree]) -> Frames:
    found: Frames = {}
    for node in verb_phrases(trees):
        verb, frame = verb_and_frame(node)
        found.setdefault(verb, set()).add(("V", *frame))
    return found


def skipping_empty_frames(trees: list[Tree]) -> Frames:
    found: Frames = {}
    for node in verb_phrases(trees):
        verb, frame = verb_and_frame(node)
        if frame:
            found.setdefault(verb, set()).add(frame)
    return found


def changing_each_frame(trees: list[Tree], change: Callable[[Frame], Frame]) -> Frames:
    return {verb: set(map(change, found)) for verb, found in frames(trees).items()}


def sorting_the_sisters(trees: list[Tree]) -> Frames:
    return changing_each_frame(trees, lambda frame: tuple(sorted(frame)))


def the_first_sister_only(trees: list[Tree]) -> Frames:
    return changing_each_frame(trees, lambda frame: frame[:1])


def keeping_the_first_frame(trees: list[Tree]) -> Frames:
    found: Frames = {}
    for node in verb_phrases(trees):
        verb, frame = verb_and_frame(node)
        found.setdefault(verb, {frame})
    return found


def overwriting_earlier_trees(trees: list[Tree]) -> Frames:
    found: Frames = {}
    for tree in trees:
        found.update(frames([tree]))
    return found


def grouping_by_tag(trees: list[Tree]) -> Frames:
    return {"V": {frame for found in frames(trees).values() for frame in found}}


def the_first_tree_only(trees: list[Tree]) -> Frames:
    return frames(trees[:1])


def the_last_tree_only(trees: list[Tree]) -> Frames:
    return frames(trees[-1:])


def spilling_the_labels(trees: list[Tree]) -> dict[str, set[str]]:
    return {
        verb: {label for frame in found for label in frame} for verb, found in frames(trees).items()
    }


def frame_cases(random: Random) -> list[Case]:
    pp_first = "(VP (V writes) (PP (P to) (NP (Name John))) (NP (Det a) (N letter)))"
    treebanks = [[read_tree(f"(S (NP (Name Mary)) {pp_first})")]]
    one_verb_twice = "(VP (V knows) (S (NP (Name John)) (VP (V knows))))"
    treebanks.append([read_tree(f"(S (NP (Name Mary)) {one_verb_twice})")])
    for number in range(40):
        treebanks.append(english_trees(random, 1 + number % 5, most_words=7))
    return [(trees,) for trees in treebanks]


def as_frames(result: Mapping[str, Any]) -> dict[str, frozenset[Any]]:
    return {verb: as_set(found) for verb, found in result.items()}


def has_a_verb_with_several_frames(trees: list[Tree]) -> bool:
    return any(len(found) > 1 for found in frames(trees).values())


FRAME_KINDS = {
    "verbs with one frame each, in main clauses": lambda trees: (
        len(verb_phrases(trees)) == len(trees) and not has_a_verb_with_several_frames(trees)
    ),
    "verbs with several frames": has_a_verb_with_several_frames,
    "clauses inside clauses": lambda trees: len(verb_phrases(trees)) > len(trees),
}


# 01-share


def nested_tree(depth: int) -> Tree:
    """“Mary sees the dog with … a present”, with `depth` PPs, each inside the one before."""
    noun_phrase = "(NP (Det a) (N present))"
    for _ in range(depth):
        noun_phrase = f"(NP (NP (Det the) (N dog)) (PP (P with) {noun_phrase}))"
    return read_tree(f"(S (NP (Name Mary)) (VP (V sees) {noun_phrase}))")


NESTED_TREES = [nested_tree(depth) for depth in (0, 1, 3)]


def share_parts() -> dict[int, Part]:
    parts = {}
    for tree in NESTED_TREES:
        length = len(tree.leaves())
        long_runs = length * (length - 1) / 2
        all_runs = long_runs + length
        constituents = {(start, end) for _, start, end in spans(tree)}
        long_ones = [(start, end) for start, end in constituents if end - start > 1]
        mistakes = {
            len(constituents) / all_runs: "You count single words. Leave them out on both sides.",
            len(long_ones) / all_runs: "You divide by all runs, single words included.",
            len(constituents) / long_runs: "You count single words among the constituents.",
            len(spans(tree)) / long_runs: "You count every node, even those over a single word.",
            (len(long_ones) - 1)
            / long_runs: "You are one constituent short. Did you count the whole sentence?",
            len(long_ones) / (2 * long_runs): "You count each run twice. There are n(n − 1)/2.",
        }
        advice = f"There are {long_runs:.0f} runs of two or more words. How many are constituents?"
        parts[length] = Part(len(long_ones) / long_runs, mistakes=mistakes, advice=advice)
    return parts


# 01-attach-high


def object_has_a_pp(label: str, children: list[Tree]) -> bool:
    """Is this a VP whose second child is built by NP → NP PP?"""
    if label != "VP" or len(children) < 2:
        return False
    second = children[1]
    below = [child.label() for child in second if isinstance(child, Tree)]
    return bool(second.label() == "NP" and below == ["NP", "PP"])


def attach_high(tree: Tree | str) -> Tree | str:
    if isinstance(tree, str):
        return tree
    children = [attach_high(child) for child in tree]
    while object_has_a_pp(tree.label(), children):
        children[1:2] = children[1]  # the object gives way to its NP and its PP
    return Tree(tree.label(), children)


def lifting_one_pp(tree: Tree | str) -> Tree | str:
    if isinstance(tree, str):
        return tree
    children = [lifting_one_pp(child) for child in tree]
    if object_has_a_pp(tree.label(), children):
        children[1:2] = children[1]
    return Tree(tree.label(), children)


def stopping_at_the_first_vp(tree: Tree | str) -> Tree | str:
    if isinstance(tree, str):
        return tree
    if tree.label() != "VP":
        return Tree(tree.label(), [stopping_at_the_first_vp(child) for child in tree])
    children = list(tree)
    while object_has_a_pp(tree.label(), children):
        children[1:2] = children[1]
    return Tree(tree.label(), children)


def changing_only_the_root(tree: Tree) -> Tree:
    children = list(tree)
    while object_has_a_pp(tree.label(), children):
        children[1:2] = children[1]
    return Tree(tree.label(), children)


def lifting_where(tree: Tree | str, is_lifted: Callable[[Tree, int], bool]) -> Tree | str:
    """Replace a node's child by its own children wherever `is_lifted(node, position)` holds."""
    if isinstance(tree, str):
        return tree
    node = Tree(tree.label(), [lifting_where(child, is_lifted) for child in tree])
    position = 0
    while position < len(node):
        if isinstance(node[position], Tree) and is_lifted(node, position):
            node[position : position + 1] = list(node[position])
        else:
            position += 1
    return node


def shape(node: Tree) -> list[str]:
    """The node's label, and then those of its children."""
    return [node.label(), *(child.label() for child in node if isinstance(child, Tree))]


def lifting_from_every_sister(tree: Tree) -> Tree | str:
    def is_lifted(node: Tree, position: int) -> bool:
        return node.label() == "VP" and shape(node[position]) == ["NP", "NP", "PP"]

    return lifting_where(tree, is_lifted)


def lifting_under_any_parent(tree: Tree) -> Tree | str:
    def is_lifted(node: Tree, position: int) -> bool:
        return position == 1 and shape(node[1]) == ["NP", "NP", "PP"]

    return lifting_where(tree, is_lifted)


def splitting_objects_that(tree: Tree, fits: Callable[[list[str]], bool]) -> Tree | str:
    def is_lifted(node: Tree, position: int) -> bool:
        return node.label() == "VP" and position == 1 and fits(shape(node[1]))

    return lifting_where(tree, is_lifted)


def ignoring_the_objects_label(tree: Tree) -> Tree | str:
    return splitting_objects_that(tree, lambda labels: labels[1:] == ["NP", "PP"])


def ignoring_the_first_child(tree: Tree) -> Tree | str:
    return splitting_objects_that(
        tree, lambda labels: labels[0::2] == ["NP", "PP"] and len(labels) == 3
    )


def ignoring_the_second_child(tree: Tree) -> Tree | str:
    return splitting_objects_that(tree, lambda labels: labels[:-1] == ["NP", "NP"])


def splitting_whatever_ends_in_a_pp(tree: Tree) -> Tree | str:
    return splitting_objects_that(tree, lambda labels: labels[0] == "NP" and labels[-1] == "PP")


def ignoring_further_children(tree: Tree) -> Tree | str:
    return splitting_objects_that(tree, lambda labels: labels[:3] == ["NP", "NP", "PP"])


def moving_pps_to_the_end(tree: Tree | str) -> Tree | str:
    if isinstance(tree, str):
        return tree
    children: list[Tree] = [moving_pps_to_the_end(child) for child in tree]
    while object_has_a_pp(tree.label(), children):
        noun_phrase, pp = children[1]
        children = [children[0], noun_phrase, *children[2:], pp]
    return Tree(tree.label(), children)


def dropping_later_sisters(tree: Tree | str) -> Tree | str:
    if isinstance(tree, str):
        return tree
    children: list[Tree] = [dropping_later_sisters(child) for child in tree]
    while object_has_a_pp(tree.label(), children):
        children[1:] = children[1]
    return Tree(tree.label(), children)


def changing_nothing(tree: Tree) -> Tree:
    return tree


def splitting_any_complex_object(tree: Tree | str) -> Tree | str:
    if isinstance(tree, str):
        return tree
    children: list[Tree] = [splitting_any_complex_object(child) for child in tree]
    while tree.label() == "VP" and len(children) > 1:
        if not children[1].label() == "NP" == children[1][0].label():
            break
        children[1:2] = children[1]
    return Tree(tree.label(), children)


EXACT_FORM = (
    "You split objects of other forms too. There must be just two children, an NP and then a PP."
)
DUCKS = "(NP (N ducks))"
IN_ROME = "(PP (P in) (NP (Name Rome)))"
# What may follow a verb. Only the first has the form (NP (NP …) (PP …)).
OBJECTS = (
    f"(NP {DUCKS} {IN_ROME})",
    f"(NP {DUCKS} (Conj and) (NP (N geese)))",
    f"(NP (NP (Name John)) {DUCKS})",
    f"(NP (N ducks) {IN_ROME})",
    f"(NP {DUCKS} {IN_ROME} {IN_ROME})",
    f"(S {DUCKS} {IN_ROME})",
)


def attachment_cases(random: Random) -> list[Case]:
    stacked = (
        "(NP (NP (NP (Name John)) (PP (P with) (NP (Name Mary)))) (PP (P in) (NP (Name Rome))))"
    )
    clause = f"(S (NP (Name Mary)) (VP (V sees) {stacked}))"
    trees = [
        *NESTED_TREES,
        *(read_tree(f"(VP (V sees) {thing})") for thing in OBJECTS),
        read_tree(f"(VP (V puts) {OBJECTS[0]} (PP (P on) (NP (N ice))))"),
        read_tree(clause),
        read_tree(f"(S (NP (Name John)) (VP (V knows) {clause}))"),
        read_tree(f"(S (NP (Name Mary)) (VP (V gives) (NP (Name John)) {stacked}))"),
        *english_trees(random, 80, most_words=14),
    ]
    return [(tree,) for tree in trees]


def pps_to_lift(tree: Tree) -> int:
    """Each PP that is lifted takes one NP node out of the tree."""
    return len(spans(tree)) - len(spans(attach_high(tree)))


ATTACHMENT_KINDS = {
    "trees with one PP to lift": lambda tree: pps_to_lift(tree) == 1,
    "trees with several PPs to lift": lambda tree: pps_to_lift(tree) > 1,
    "trees whose PPs must stay where they are": lambda tree: (
        phrases(tree, "PP") and pps_to_lift(tree) == 0
    ),
}


EXERCISES = (
    Exercise(
        "01-constituents",
        "Is it a constituent?",
        2,
        "is_constituent",
        PartsJudge(constituent_parts),
        hints=(
            "Try to replace the words by one word: she, it, there, or “did so”.",
            "Compare “looked up the chimney”, where “up the chimney” can move to the front.",
        ),
    ),
    Exercise(
        "01-gives",
        "Two ways to give",
        3,
        "brackets",
        judge_brackets,
        hints=(
            "Start with (S (NP …) (VP …)), and give every word a tag: (NP (Name John)).",
            "In both trees the VP has three children, and the first is (V gives).",
        ),
        form=brackets_form,
    ),
    Exercise(
        "01-ambiguities",
        "Name the ambiguity",
        2,
        "ambiguities",
        PartsJudge(ambiguity_parts),
        hints=(
            "Write down two paraphrases of each sentence first.",
            "Each name is used exactly once.",
        ),
    ),
    Exercise(
        "01-roles",
        "Who does what",
        2,
        "roles",
        PartsJudge(role_parts),
        hints=(
            "A relation is a place in the tree. A role is a part in the event.",
            "The active and the passive have the same roles.",
        ),
    ),
    Exercise(
        "01-phrases",
        "Yields",
        2,
        "phrases",
        FunctionJudge(
            phrases,
            phrase_cases,
            "a list of strings",
            as_phrases,
            kinds=PHRASE_KINDS,
            mistakes=[
                Mistake("You stop at a match, but a phrase can hold others.", stopping_at_a_match),
                Mistake(
                    "A phrase that occurs twice must be listed twice. A set loses one.",
                    losing_repeats,
                ),
                Mistake("You look only at the children of the root.", children_of_the_root_only),
                Mistake(
                    "You never test the root, which can have the label too.", skipping_the_root
                ),
                Mistake(
                    "You find nothing below the root. Do you go down to the children, and keep "
                    "what those calls return?",
                    the_root_only,
                ),
                Mistake(
                    "You find only the first match. Is your `return` inside the loop?",
                    the_first_match_only,
                ),
                Mistake(
                    "You match part of a label, so N also finds NP. Compare with `==`.",
                    matching_part_of_a_label,
                ),
                Mistake(
                    "You pass over the tags. They are nodes too, and each yields one word.",
                    skipping_tags,
                ),
                Mistake(
                    "You list single words. Join each node's words into one string.",
                    listing_single_words,
                ),
                Mistake("The words of a yield need spaces between them.", joining_without_spaces),
            ],
        ),
        hints=(
            "`tree.subtrees()` goes through every node, the root included.",
            'The yield of a node is `" ".join(node.leaves())`.',
        ),
    ),
    Exercise(
        "01-smallest-constituent",
        "Spans",
        3,
        "smallest_constituent",
        FunctionJudge(
            smallest_constituent,
            span_cases,
            "a (label, start, end) triple",
            as_span,
            kinds=SPAN_KINDS,
            mistakes=[
                Mistake(
                    "You look for just that span, but the selection need not be a constituent.",
                    exact_span_only,
                ),
                Mistake(
                    "You return the largest constituent that covers the words.", taking_the_largest
                ),
                Mistake(
                    "Of nodes with the same span you take the highest. The lowest is wanted.",
                    taking_the_highest_of_a_tie,
                ),
                Mistake(
                    "`end` is the gap after the last word, so a node may end just there.",
                    taking_the_end_as_a_word,
                ),
                Mistake(
                    "`end` is the gap after the last word, so a node may end just there.",
                    widening_to_the_right,
                ),
                Mistake(
                    "The label is right, but you return the selection's span. Return the node's "
                    "own.",
                    keeping_the_selection,
                ),
                Mistake(
                    "Your node holds only the first selected word. It must hold them all: begin "
                    "no later than `start`, and end no sooner than `end`.",
                    covering_the_first_word,
                ),
                Mistake(
                    "Your node need not hold the last selected word. Both ends are gaps between "
                    "words, so compare them as they are.",
                    missing_the_last_word,
                ),
                Mistake(
                    "You pass over the tags, but a word's tag is the lowest node above it.",
                    passing_over_tags,
                ),
            ],
            valid=is_within_tree,
        ),
        hints=(
            "Draw the selection under a node that covers it. Where must that node begin and end?",
            "`spans(tree)` lists children before their parents.",
        ),
    ),
    Exercise(
        "01-frames",
        "Verb frames",
        3,
        "frames",
        FunctionJudge(
            frames,
            frame_cases,
            "a dictionary from each verb to a set of tuples",
            as_frames,
            kinds=FRAME_KINDS,
            mistakes=[
                Mistake(
                    "A verb's later frame replaces its earlier ones. Keep all.",
                    keeping_the_last_frame,
                ),
                Mistake(
                    "You see only the main clause, but a VP can lie deeper in the tree.",
                    main_clause_only,
                ),
                Mistake(
                    "The verb is not part of its own frame. Start from the second child.",
                    including_the_verb,
                ),
                Mistake(
                    "A verb with no sisters has a frame too: the empty tuple.",
                    skipping_empty_frames,
                ),
                Mistake(
                    "You sort the labels, but a frame keeps the order of the sisters.",
                    sorting_the_sisters,
                ),
                Mistake(
                    "You keep only the verb's first sister. A frame has them all.",
                    the_first_sister_only,
                ),
                Mistake(
                    "You keep only a verb's first frame. Add the later ones to its set.",
                    keeping_the_first_frame,
                ),
                Mistake(
                    "A later tree's frames replace those that the verb had from earlier trees. "
                    "Join the sets.",
                    overwriting_earlier_trees,
                ),
                Mistake(
                    "Your key is the tag V. It should be the word under that tag.", grouping_by_tag
                ),
                Mistake(
                    "You use only the first tree. Is your `return` inside the loop?",
                    the_first_tree_only,
                ),
                Mistake(
                    "You keep only the last tree. Do you make the dictionary anew inside the loop?",
                    the_last_tree_only,
                ),
                Mistake(
                    "Your sets hold labels, not tuples. `set(frame)` and `update(frame)` take a "
                    "tuple apart, while `add(frame)` keeps it whole.",
                    spilling_the_labels,
                ),
                Mistake(
                    "A tree cannot be a key or a member of a set. Use the verb's word, and the "
                    "labels of its sisters.",
                    TypeError,
                    "unhashable type: 'Tree'",
                ),
            ],
        ),
        hints=(
            "If `node` is a VP, then `node[0][0]` is the verb and `node[1:]` are its sisters.",
            "Give a verb an empty set when you first meet it, and add to that set afterwards.",
        ),
    ),
    Exercise(
        "01-share",
        "How rare are constituents?",
        2,
        "share",
        PartsJudge(share_parts),
        hints=(
            "A sentence of n words has n(n − 1)/2 runs of two or more words.",
            "Collect the (start, end) of `spans(tree)` in a set, leaving out single words.",
        ),
    ),
    Exercise(
        "01-attach-high",
        "The other reading",
        3,
        "attach_high",
        FunctionJudge(
            attach_high,
            attachment_cases,
            "a tree",
            as_tree,
            kinds=ATTACHMENT_KINDS,
            mistakes=[
                Mistake(
                    "You lift one PP, but the object that is left may end in another.",
                    lifting_one_pp,
                ),
                Mistake(
                    "You stop at the first VP, but it can hold a clause with a VP of its own.",
                    stopping_at_the_first_vp,
                ),
                Mistake(NOT_RECURSIVE, changing_only_the_root),
                Mistake(
                    "You take apart any object that begins with an NP. Test for the PP too.",
                    splitting_any_complex_object,
                ),
                Mistake(
                    "You split every NP of the VP. Only the child right after the verb is split.",
                    lifting_from_every_sister,
                ),
                Mistake(
                    "You lift PPs under any parent. Only the object of a VP is split.",
                    lifting_under_any_parent,
                ),
                Mistake(
                    "You split a child that is no NP. Test its own label too.",
                    ignoring_the_objects_label,
                ),
                Mistake(EXACT_FORM, ignoring_the_first_child),
                Mistake(EXACT_FORM, splitting_whatever_ends_in_a_pp),
                Mistake(EXACT_FORM, ignoring_further_children),
                Mistake(
                    "You put a lifted PP at the end of the VP, which changes the order of the "
                    "words. It belongs right after its NP.",
                    moving_pps_to_the_end,
                ),
                Mistake(
                    "You lose the sisters that come after the object. Keep the rest of the VP.",
                    dropping_later_sisters,
                ),
                Mistake(
                    "The tree comes back unchanged. Does your test compare labels, and do you "
                    "build the result from the new children?",
                    changing_nothing,
                ),
                Mistake(
                    "You split an object whose second child is no PP. Test that label too.",
                    ignoring_the_second_child,
                ),
            ],
        ),
        hints=(
            "Recurse: return a word as it is, and otherwise build `Tree(label, new_children)`.",
            "Assigning to a slice of a list can replace one item by several.",
            "The object that is left may have the same form again. What kind of loop is that?",
        ),
    ),
)
