"""Homework 17: better parsers, and the capstone."""

from collections import Counter, defaultdict
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from itertools import combinations, permutations
from random import Random
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from syntaxcourse._support.limits import MAX_CAPSTONE_SECONDS
from syntaxcourse.dependency import Sentence, load_dependencies
from syntaxcourse.dependency.learned import TransitionParser
from syntaxcourse.dependency.structure import cross, dependents
from syntaxcourse.evaluation import attachment_scores
from syntaxcourse.homework.judges import (
    Exercise,
    FunctionJudge,
    Mistake,
    Part,
    PartsJudge,
    Wrong,
    as_list,
    as_set,
)
from syntaxcourse.homework.judges.dependency_answers import as_heads, first_wrong_head
from syntaxcourse.homework.judges.dependency_cases import all_trees
from syntaxcourse.homework.judges.exercise import Credit, require_function
from syntaxcourse.homework.judges.readers import within
from syntaxcourse.homework.judges.shrinking import Case
from syntaxcourse.homework.judges.trial_calls import trial_call

# 17-em

# Each is for version 0 and version 1.
PRIOR = (0.6, 0.4)
P_SHE = (0.5, 0.25)
P_IT = (0.2, 0.6)


def posterior_of_version_0(p_word: tuple[float, float]) -> float:
    return PRIOR[0] * p_word[0] / (PRIOR[0] * p_word[0] + PRIOR[1] * p_word[1])


def em_parts() -> dict[str, Part]:
    given_she = posterior_of_version_0(P_SHE)
    given_it = posterior_of_version_0(P_IT)
    expected_count = 2 * given_she + 3 * given_it
    return {
        "P(version 0 | she)": Part(
            given_she,
            mistakes={
                PRIOR[0] * P_SHE[0]: "Divide by the sum over both versions.",
                P_SHE[0] / sum(P_SHE): "Weigh each version by how likely the subject is to be it.",
                1 - given_she: "That is the posterior of version 1.",
                PRIOR[0]: (
                    "That is before the word is seen. Weigh each version by P(she | version) too."
                ),
            },
            advice="Multiply the two probabilities for each version, and compare.",
        ),
        "expected count of version 0": Part(
            expected_count,
            mistakes={
                given_she + given_it: "Count “she” twice, and “it” three times.",
                2 * given_she: "Version 0 also has a share of each “it”.",
                5 * PRIOR[0]: (
                    "Add up each word's posterior, not the probability before it is seen."
                ),
                5 * given_she: "“it” has a posterior of its own.",
                2 * PRIOR[0] * P_SHE[0] + 3 * PRIOR[0] * P_IT[0]: (
                    "Divide each product by the sum over both versions first."
                ),
            },
            advice=(
                "Add up the posterior of version 0 over the five words. They are fractions, not "
                "whole votes."
            ),
        ),
        "new P(she | version 0)": Part(
            2 * given_she / expected_count,
            mistakes={
                # Counting “she” once gives this value too.
                2 * given_she / 5: (
                    "Do you divide by the expected count of version 0, and not by all five "
                    "words? And do you count “she” twice?"
                ),
                given_she: (
                    "That is P(version 0 | she). Divide by the count of the version, not of the "
                    "word."
                ),
                2 * given_she: "That is the expected count. Divide by that of version 0.",
            },
            advice="Take relative frequencies of the fractional counts.",
        ),
    }


# 17-vote

PARSES = ([2, 3, 0], [2, 0, 2], [3, 1, 0], [0, 1, 2], [2, 0, 1], [3, 1, 0], [2, 3, 0])


def vote_parts() -> dict[str, Part]:
    votes = Counter((head, word) for heads in PARSES for word, head in enumerate(heads, start=1))

    def most_popular_head(word: int) -> int:
        return max(range(4), key=lambda head: votes[head, word])

    def votes_for(heads: Sequence[int]) -> int:
        return sum(votes[head, word] for word, head in enumerate(heads, start=1))

    trees = [tuple(heads) for heads in all_trees(3)]
    best = max(trees, key=votes_for)
    beaten = {
        tree: f"That is a tree, with {votes_for(tree)} votes. Another has more." for tree in trees
    }
    advice = "Use the votes as scores, and break the cycle where it costs least."
    return {
        "most popular heads": Part(
            tuple(most_popular_head(word) for word in (1, 2, 3)),
            read=as_heads,
            advice="Count each word's heads by themselves. The result need not be a tree.",
        ),
        "after reparsing": Part(
            best, read=as_heads, mistakes=beaten, advice=first_wrong_head("a b c", best, advice)
        ),
        "its votes": Part(
            votes_for(best),
            mistakes={
                PARSES.count(list(best)): (
                    "That is how many parsers gave this whole tree. Each arc has its own votes."
                ),
                votes_for([most_popular_head(word) for word in (1, 2, 3)]): (
                    "Those are the votes of the most popular heads, which are no tree."
                ),
            },
            advice="Add up the votes for its three arcs.",
        ),
    }


# 17-rerank


class Candidate(NamedTuple):
    score: float
    is_parallel: bool
    right_brackets: int


CANDIDATE_LISTS = (
    [Candidate(-20, False, 7), Candidate(-21, True, 9), Candidate(-24, True, 10)],
    [Candidate(-30, False, 8), Candidate(-31.5, True, 7), Candidate(-33, False, 9)],
)


def reranked_score(candidate: Candidate) -> float:
    return candidate.score + 2 if candidate.is_parallel else candidate.score


def f1_choosing_by(key: Callable[[Candidate], float]) -> float:
    """Every tree has ten brackets, so F1 is the share of the twenty that are right."""
    chosen = [max(candidates, key=key) for candidates in CANDIDATE_LISTS]
    return sum(candidate.right_brackets for candidate in chosen) / 20


def reranking_parts() -> dict[str, Part]:
    return {
        "F1 of the parser's first": Part(
            f1_choosing_by(lambda candidate: candidate.score),
            mistakes={
                f1_choosing_by(lambda candidate: -candidate.score): (
                    "The parser goes by its own score, and not by the right brackets. The "
                    "highest score is the one nearest to 0."
                ),
            },
            advice="Pool the brackets of the two sentences.",
        ),
        "F1 reranked": Part(
            f1_choosing_by(reranked_score),
            mistakes={
                17 / 20: (
                    "Which candidate of sentence 2 scores highest once the 2 is added? The "
                    "reranker cannot see when it makes a sentence worse."
                )
            },
            advice=(
                "Add 2 where the conjuncts are parallel, and choose each sentence's highest "
                "score, the one nearest to 0."
            ),
        ),
        "F1 of the oracle": Part(
            f1_choosing_by(lambda candidate: candidate.right_brackets),
            mistakes={1: "The oracle can choose only from the list."},
            advice="Take the best candidate of each list.",
        ),
        "versions of edges": Part(
            2 * 4**3,
            mistakes={
                4**3: ("Do you count both edges that are left, and all three symbols of each?"),
                4 * 4**3: (
                    "Do you count only the two edges that are not pruned, with three symbols each?"
                ),
                3 * 4**3: ".0004 is under .001, so that edge is pruned too.",
                2 * 4: "Each of an edge's three symbols has 4 versions.",
                2 * 4**2: "The parent has 4 versions too.",
                2 * 4 * 3: "The versions of the three symbols multiply.",
            },
            advice="Two edges are left, and a binary rule has three symbols.",
        ),
        "all tags right": Part(
            0.97**20,
            mistakes={
                1 - 0.97**20: "That is how often at least one is wrong.",
                1 - 20 * 0.03: (
                    "The chances of an error do not add up. Multiply those of being right."
                ),
            },
            advice="The chances of independent events multiply.",
        ),
    }


# 17-self-training


def self_training_parts() -> dict[str, Part]:
    treebank_words = 2000
    parsed_words = 8000
    surest_words = 2000
    wrong = 0.2 * parsed_words
    wrong_in_surest = 0.04 * surest_words
    forgot_treebank = "The treebank's own arcs are still there, and are right."
    return {
        "adding all": Part(
            wrong / (treebank_words + parsed_words),
            mistakes={
                0.2: forgot_treebank,
                1 - wrong / (treebank_words + parsed_words): "That is the share that is right.",
            },
            advice="Count the wrong arcs first.",
        ),
        "adding the surest": Part(
            wrong_in_surest / (treebank_words + surest_words),
            mistakes={
                0.04: forgot_treebank,
                wrong_in_surest / (treebank_words + parsed_words): (
                    "The words that were left out are not in the training data."
                ),
                1 - wrong_in_surest / (treebank_words + surest_words): (
                    "That is the share that is right."
                ),
            },
            advice="How many words does the new treebank have?",
        ),
        "right in the rest": Part(
            1 - (wrong - wrong_in_surest) / (parsed_words - surest_words),
            mistakes={
                0.8: "The easy words have gone, so the rest are worse than the whole.",
                (wrong - wrong_in_surest) / (parsed_words - surest_words): (
                    "That is the share that is wrong."
                ),
                (parsed_words - wrong - surest_words) / (parsed_words - surest_words): (
                    "Only 96% of the surest words were right, so take away only those."
                ),
                (parsed_words - wrong - surest_words + wrong_in_surest) / parsed_words: (
                    "Divide by the 6,000 words that were left out."
                ),
            },
            advice="Take the surest words' right arcs from all the right arcs.",
        ),
    }


# 17-frontier

# A parser's speed and accuracy.
Figures = tuple[float, float]


def frontier(parsers: Mapping[str, Figures]) -> set[str]:
    def is_beaten(speed: float, accuracy: float) -> bool:
        rivals = set(parsers.values()) - {(speed, accuracy)}
        return any(
            its_speed >= speed and its_accuracy >= accuracy for its_speed, its_accuracy in rivals
        )

    return {name for name, figures in parsers.items() if not is_beaten(*figures)}


def needs_a_win_on_both(parsers: Mapping[str, Figures]) -> set[str]:
    def is_beaten(speed: float, accuracy: float) -> bool:
        rivals = parsers.values()
        return any(
            its_speed > speed and its_accuracy > accuracy for its_speed, its_accuracy in rivals
        )

    return {name for name, figures in parsers.items() if not is_beaten(*figures)}


def unbeaten(beats: Callable[[Figures, Figures], bool], parsers: Mapping[str, Figures]) -> set[str]:
    """`beats(one, other)` is asked of each two different parsers."""
    beaten = {
        other for one, other in permutations(parsers, 2) if beats(parsers[one], parsers[other])
    }
    return set(parsers) - beaten


def takes_the_two_champions(parsers: Mapping[str, Figures]) -> set[str]:
    fastest = max(parsers, key=lambda name: parsers[name][0])
    most_accurate = max(parsers, key=lambda name: parsers[name][1])
    return {fastest, most_accurate}


def keeps_one_of_two_equals(which: int, parsers: Mapping[str, Figures]) -> set[str]:
    best = {parsers[name] for name in frontier(parsers)}
    return {[name for name in parsers if parsers[name] == figures][which] for figures in best}


def with_signs(speed_sign: int, accuracy_sign: int, parsers: Mapping[str, Figures]) -> set[str]:
    return frontier(
        {
            name: (speed_sign * speed, accuracy_sign * accuracy)
            for name, (speed, accuracy) in parsers.items()
        }
    )


def keeps_those_that_beat_one(parsers: Mapping[str, Figures]) -> set[str]:
    return set(parsers) - with_signs(-1, -1, parsers)


def parser_tables(random: Random) -> list[Case]:
    def figures() -> Figures:
        return random.choice([100, 500, 2000, 9000]), random.randint(84, 88)

    barely_faster: dict[str, Figures] = {"a": (101, 84), "b": (100, 88)}
    twins: dict[str, Figures] = {"a": (100, 84), "b": (100, 84)}
    in_between: dict[str, Figures] = {"a": (100, 88), "b": (500, 86), "c": (2000, 84)}
    tables = [{name: figures() for name in "abcdef"[:count]} for count in (1, 2, 2, 3, 4, 6) * 8]
    return [(parsers,) for parsers in [barely_faster, twins, in_between, *tables]]


def most_ties(parsers: Mapping[str, Figures]) -> int:
    """The most measures on which any two parsers are level."""
    pairs = combinations(parsers.values(), 2)
    return max(((one[0] == other[0]) + (one[1] == other[1]) for one, other in pairs), default=0)


TIE_KINDS = {
    "tables with no ties": lambda parsers: most_ties(parsers) == 0,
    "tables with ties on one measure only": lambda parsers: most_ties(parsers) == 1,
    "tables in which two parsers have the same figures": lambda parsers: most_ties(parsers) == 2,
}


# 17-sure-brackets

Bracket = tuple[str, int, int]
# Each tree's probability and its brackets.
KBest = Sequence[tuple[float, set[Bracket]]]
BRACKETS = [("NP", 0, 2), ("NP", 0, 3), ("VP", 2, 5), ("VP", 3, 5), ("PP", 1, 3)]


def bracket_masses(candidates: KBest) -> dict[Bracket, float]:
    """For each bracket, the total probability of the candidates that have it."""
    masses: dict[Bracket, float] = defaultdict(float)
    for probability, brackets in candidates:
        for bracket in brackets:
            masses[bracket] += probability
    return masses


def sure_brackets(candidates: KBest) -> set[Bracket]:
    total = sum(probability for probability, _ in candidates)
    return {bracket for bracket, mass in bracket_masses(candidates).items() if mass > total / 2}


def ignores_the_total(candidates: KBest) -> set[Bracket]:
    return {bracket for bracket, mass in bracket_masses(candidates).items() if mass > 0.5}


def gives_each_one_vote(candidates: KBest) -> set[Bracket]:
    return sure_brackets([(1, brackets) for _, brackets in candidates])


def accepts_exactly_half(candidates: KBest) -> set[Bracket]:
    total = sum(probability for probability, _ in candidates)
    return {bracket for bracket, mass in bracket_masses(candidates).items() if mass >= total / 2}


def with_total(total_of: Callable[[KBest], float], candidates: KBest) -> set[Bracket]:
    half = total_of(candidates) / 2
    return {bracket for bracket, mass in bracket_masses(candidates).items() if mass > half}


def keeps_one_probability(which: Callable[[list[float]], float], candidates: KBest) -> set[Bracket]:
    half = sum(probability for probability, _ in candidates) / 2
    return {
        bracket
        for bracket in bracket_masses(candidates)
        if which([probability for probability, own in candidates if bracket in own]) > half
    }


def takes_the_best_tree(candidates: KBest) -> set[Bracket]:
    return max(candidates, key=lambda candidate: candidate[0])[1]


def looks_only_in_the_best_tree(candidates: KBest) -> set[Bracket]:
    return sure_brackets(candidates) & takes_the_best_tree(candidates)


def needs_every_tree(candidates: KBest) -> set[Bracket]:
    return set.intersection(*(brackets for _, brackets in candidates))


def k_best_lists(random: Random) -> list[Case]:
    # A tree here is two brackets whose spans do not cross.
    trees = [
        (one, other) for one, other in combinations(BRACKETS, 2) if not cross(one[1:], other[1:])
    ]

    def candidate() -> tuple[float, set[Bracket]]:
        return round(random.uniform(0.001, 0.09), 7), set(random.choice(trees))

    # 1/32 is exact in binary, so in these lists a bracket can have exactly half of the total.
    two_trees = [candidate(), candidate()]
    random_tie = [(1 / 32, brackets) for _, brackets in two_trees]
    fixed_tie = [(1 / 32, {bracket}) for bracket in BRACKETS[:2]]
    unequal_sizes = [(0.03, {BRACKETS[0]}), (0.002, {BRACKETS[1], BRACKETS[3]})]
    lists = [[candidate() for _ in range(k)] for k in (1, 2, 3, 3, 4, 6) * 6]
    return [(candidates,) for candidates in [*lists, random_tie, fixed_tie, unequal_sizes]]


def has_tie(candidates: KBest) -> bool:
    return accepts_exactly_half(candidates) != sure_brackets(candidates)


K_BEST_KINDS = {
    "lists of up to three trees, with no tie": lambda candidates: (
        len(candidates) <= 3 and not has_tie(candidates)
    ),
    "lists of more than three trees": lambda candidates: len(candidates) > 3,
    "lists in which a bracket has exactly half of the total": lambda candidates: has_tie(
        candidates
    ),
}


# 17-posterior

Array = NDArray[np.float64]


def joint_scores(rule: Array, outside: Array, left: Array, right: Array) -> Array:
    """The weight of each choice [x, y, z] of versions for the parent and its two children."""
    joint: Array = np.einsum("xyz,x,y,z->xyz", rule, outside, left, right)
    return joint


def split_posterior(rule: Array, outside: Array, left: Array, right: Array) -> Array:
    joint = joint_scores(rule, outside, left, right)
    posteriors: Array = joint.sum(axis=(0, 2)) / joint.sum()
    return posteriors


def does_not_normalize(rule: Array, outside: Array, left: Array, right: Array) -> Array:
    totals: Array = joint_scores(rule, outside, left, right).sum(axis=(0, 2))
    return totals


def ignores_outside_scores(rule: Array, outside: Array, left: Array, right: Array) -> Array:
    return split_posterior(rule, np.ones_like(outside), left, right)


def leaving_out(places: Sequence[int], *arrays: Array) -> Array:
    """The posterior, with ones for the arguments at these places."""
    return split_posterior(*(np.ones_like(a) if n in places else a for n, a in enumerate(arrays)))


def sums_over(axes: tuple[int, int], *arrays: Array) -> Array:
    joint = joint_scores(*arrays)
    posteriors: Array = joint.sum(axis=axes) / joint.sum()
    return posteriors


def takes_the_maximum(*arrays: Array) -> Array:
    best: Array = joint_scores(*arrays).max(axis=(0, 2))
    return best / float(best.sum())


def keeps_the_last_term(*arrays: Array) -> Array:
    last: Array = joint_scores(*arrays)[-1, :, -1]
    return last / float(last.sum())


def with_axes(order: tuple[int, int, int], rule: Array, *vectors: Array) -> Array:
    return split_posterior(rule.transpose(order), *vectors)


def on_the_last_axis(places: Sequence[int], *arrays: Array) -> Array:
    """The vectors at these places are broadcast along z, as NumPy does with a bare vector."""
    moved = list(arrays)
    for place in places:
        moved[3] = moved[3] * arrays[place]
        moved[place] = np.ones_like(arrays[place])
    return split_posterior(*moved)


def node_cases(random: Random) -> list[Case]:
    def array(*shape: int) -> Array:
        return np.reshape([random.randint(1, 9) / 10 for _ in np.ndindex(shape)], shape)

    return [(array(k, k, k), array(k), array(k), array(k)) for k in (2, 2, 2, 2, 3, 4)]


def as_posteriors(value: Any) -> list[float]:
    near = within(1e-6)
    return [near(posterior) for posterior in as_list(value)]


VERSION_KINDS = {
    "symbols with two versions": lambda rule, outside, left, right: len(left) == 2,
    "symbols with more than two versions": lambda rule, outside, left, right: len(left) > 2,
}


# 17-capstone

# The unknown language is the bundled treebank, with other words, tags, labels and word order.
TRAINING_TREES = 40
TEST_TREES = 250
LEAD_TO_REACH = 6  # in points of LAS, over the baseline
# The course's parsers lead by less than the first step as they stand, even in a vote.
LEAD_STEPS = (4, 5, LEAD_TO_REACH)
# The relations whose dependent follows its head. Any other comes before it.
ALWAYS_AFTER = ("case", "amod", "aux", "mark", "cop", "conj", "punct")
SOMETIMES_AFTER = ("obl", "obj", "advmod")
# A word's last two letters tell these relations, as a case ending would. The rest share an ending.
MARKED = ("root", "nsubj", "obj", "iobj", "obl", "nmod", "conj", "acl", "advcl", "ccomp", "xcomp")


class Lexicon:
    """The invented spellings of words, tags and labels. Each is made up when it is first needed."""

    def __init__(self, random: Random) -> None:
        self.random = random
        self.spellings = {"root": "root"}
        possible_endings = [vowel + consonant for vowel in "aeiou" for consonant in "klmnrst"]
        self.unmarked_ending, *endings = random.sample(possible_endings, len(MARKED) + 1)
        self.endings = dict(zip(MARKED, endings, strict=True))

    def syllable(self) -> str:
        return self.random.choice("klmnprstv") + self.random.choice("aeiou")

    def spell(self, name: str) -> str:
        while name not in self.spellings:
            spelling = "".join(self.syllable() for _ in range(3))
            if spelling not in self.spellings.values():
                self.spellings[name] = spelling
        return self.spellings[name]

    def inflect(self, word: str, label: str) -> str:
        # The prefix keeps a word such as "case" apart from the label of that name.
        stem = self.spell(f"word {word.lower()}")
        return stem + self.endings.get(label, self.unmarked_ending)


def new_word_order(heads: Sequence[int], labels: Sequence[str], random: Random) -> list[int]:
    """The positions of a sentence's words, in the order that the unknown language gives them."""
    children = dependents(heads)

    def in_order(head: int) -> list[int]:
        before = []
        after = []
        for child in children[head]:
            label = labels[child - 1]
            if label in ALWAYS_AFTER or (label in SOMETIMES_AFTER and random.random() < 0.3):
                after += in_order(child)
            else:
                before += in_order(child)
        return [*before, head, *after]

    return in_order(heads.index(0) + 1)


def translated(sentence: Sentence, lexicon: Lexicon, random: Random) -> Sentence:
    labels = [label.partition(":")[0] for label in sentence.labels]  # without their subtypes
    order = new_word_order(sentence.heads, labels, random)
    new_position = {old: new for new, old in enumerate([0, *order])}
    return Sentence(
        words=[lexicon.inflect(sentence.word(n), labels[n - 1]) for n in order],
        heads=[new_position[sentence.heads[n - 1]] for n in order],
        labels=[lexicon.spell(labels[n - 1]) for n in order],
        tags=[lexicon.spell(sentence.tags[n - 1]).upper() for n in order],
    )


def unknown_language(random: Random) -> tuple[list[Sentence], list[Sentence]]:
    """Trees to learn from, and trees to be tested on. The spellings depend on `random`."""
    lexicon = Lexicon(random)
    # The trees and their word order are fixed, so that every student's task is as hard.
    fixed = Random(0)
    originals = fixed.sample(load_dependencies("bundled").train, TRAINING_TREES + TEST_TREES)
    trees = [translated(tree, lexicon, fixed) for tree in originals]
    return trees[:TRAINING_TREES], trees[TRAINING_TREES:]


def capstone_advice(train: list[Sentence], test: list[Sentence], parsed: Sequence[Sentence]) -> str:
    own_tags = {tag for sentence in parsed for tag in sentence.tags}
    given_tags = {tag for sentence in test for tag in sentence.tags}
    training_words = sum(len(sentence.words) for sentence in train)
    too_many = training_words / 4
    if len(given_tags) < too_many < len(own_tags):
        return f"You have {len(own_tags)} different tags, too many to learn from so few trees."
    # Fine tags that only copy the tags hold no new clue.
    pairs = zip(parsed, test, strict=True)
    if any(own.fine_tags not in (given.fine_tags, given.tags) for own, given in pairs):
        return "Few templates look at the fine tags. Many more look at the tags."
    return (
        "Train on 30 trees of the sample, and see which labels you confuse on the other 10. "
        "What tells those words apart?"
    )


def require_parses(parsed: Any, sentences: list[Sentence]) -> None:
    wanted = "Your function should return a list with a parsed `Sentence` for each one given."
    if not isinstance(parsed, list | tuple):
        raise Wrong(f"{wanted} It returns a value of the type `{type(parsed).__name__}`.")
    if len(parsed) != len(sentences):
        raise Wrong(f"{wanted} It is given {len(sentences)}, and returns {len(parsed)}.")
    for own, given in zip(parsed, sentences, strict=True):
        if not isinstance(own, Sentence):
            raise Wrong(f"{wanted} It has a value of the type `{type(own).__name__}`.")
        if own.words != given.words:
            results = [("Given", " ".join(given.words)), ("Yours", " ".join(own.words))]
            raise Wrong(f"{wanted} Keep their order and their words.", results=results)
        if not own.heads:
            raise Wrong(f"{wanted} One of yours has no heads.")


def judge_capstone(answer: Any, random: Random) -> None:
    require_function(answer)
    train, test = unknown_language(random)
    unparsed = [sentence.with_tree(()) for sentence in test]
    parsed = trial_call(lambda: answer(list(train), list(unparsed)), seconds=MAX_CAPSTONE_SECONDS)
    require_parses(parsed, unparsed)
    yours = attachment_scores(test, parsed)
    baseline = TransitionParser.train(train, "arc-standard", epochs=2, tagger=False)
    baseline_las = attachment_scores(test, baseline.parse_all(unparsed)).las
    needed = baseline_las + LEAD_TO_REACH
    if yours.las < needed:
        wrong = Wrong(
            f"Your LAS is {yours.las:.1f}, with a UAS of {yours.uas:.1f}. The baseline's LAS is "
            f"{baseline_las:.1f}, so you need {needed:.1f}. {capstone_advice(train, test, parsed)}"
        )
        wrong.credits = [
            Credit(f"Beats the baseline's LAS by {lead}", float(yours.las >= baseline_las + lead))
            for lead in LEAD_STEPS
        ]
        raise wrong


def capstone_form(answer: Any) -> str:
    from syntaxcourse._support.limits import MAX_CAPSTONE_SECONDS
    from syntaxcourse.corpora.capstone import capstone_sample
    from syntaxcourse.dependency import Sentence
    from syntaxcourse.homework.judges.exercise import require_function
    from syntaxcourse.homework.judges.trial_calls import trial_call

    require_function(answer)
    train = capstone_sample()
    unparsed = [sentence.with_tree(()) for sentence in train[:10]]
    parsed = trial_call(lambda: answer(train, list(unparsed)), seconds=MAX_CAPSTONE_SECONDS)
    wanted = "Your function should return a list with a parsed `Sentence` for each one given."
    if not isinstance(parsed, list | tuple) or len(parsed) != len(unparsed):
        raise Wrong(wanted)
    for own, given in zip(parsed, unparsed, strict=True):
        if not isinstance(own, Sentence) or not own.heads:
            raise Wrong(wanted)
        if own.words != given.words:
            raise Wrong(f"{wanted} Keep their order and their words.")
    return "It learns from the sample in time, and returns a parse of each of a few sentences."


EXERCISES = (
    Exercise(
        "17-em",
        "One iteration of EM by hand",
        3,
        "em",
        PartsJudge(em_parts),
        hints=(
            "For “she”, version 0 has 0.6 × 0.5, and version 1 has 0.4 × 0.25.",
            "For “it”, the posterior is a third.",
        ),
    ),
    Exercise(
        "17-vote",
        "A vote that is no tree",
        2,
        "voted",
        PartsJudge(vote_parts),
        hints=(
            "The favourites of a and b form a cycle.",
            "Try each of the two words' next choices.",
        ),
    ),
    Exercise(
        "17-rerank",
        "Reranking by hand",
        3,
        "reranking",
        PartsJudge(reranking_parts),
        hints=(
            "With ten brackets on each side, precision, recall and F1 are the same.",
            "The reranker changes its mind about both sentences.",
        ),
    ),
    Exercise(
        "17-self-training",
        "A parser as its own teacher",
        2,
        "taught",
        PartsJudge(self_training_parts),
        hints=("Each word has one arc.", "The parser made 1,600 wrong arcs. Where are they?"),
    ),
    Exercise(
        "17-frontier",
        "Which parsers are worth having?",
        2,
        "frontier",
        FunctionJudge(
            frontier,
            parser_tables,
            "a set of names",
            as_set,
            kinds=TIE_KINDS,
            mistakes=[
                Mistake(
                    "A parser is also beaten by one that ties on one measure, and wins on the "
                    "other.",
                    needs_a_win_on_both,
                ),
                Mistake(
                    "Two parsers with the same figures knock each other out. To beat another, one "
                    "must also be better on some measure.",
                    partial(unbeaten, lambda one, other: one[0] >= other[0] and one[1] >= other[1]),
                ),
                Mistake(
                    "You always return an empty set. Does each parser beat itself? It must be "
                    "better on one measure.",
                    lambda parsers: set(),
                ),
                *(
                    Mistake(
                        "Two parsers with the same figures both stay.",
                        partial(keeps_one_of_two_equals, which),
                    )
                    for which in (0, -1)
                ),
                Mistake(
                    "Being better on one measure is not enough. It must be at least as good on "
                    "the other.",
                    partial(unbeaten, lambda one, other: one[0] > other[0] or one[1] > other[1]),
                ),
                Mistake(
                    "Speed decides alone here, unless it ties. Tuples compare by their first "
                    "items, so compare each measure by itself.",
                    partial(unbeaten, lambda one, other: one > other),
                ),
                Mistake(
                    "A parser is also beaten by one that is as fast, and more accurate.",
                    partial(unbeaten, lambda one, other: one[0] > other[0] and one[1] >= other[1]),
                ),
                Mistake(
                    "A parser is also beaten by one that is as accurate, and faster.",
                    partial(unbeaten, lambda one, other: one[0] >= other[0] and one[1] > other[1]),
                ),
                Mistake(
                    "You take just the fastest and the most accurate. One in between can be "
                    "unbeaten too, and one that ties can be beaten.",
                    takes_the_two_champions,
                ),
                Mistake("A higher speed is better. It is not a time.", partial(with_signs, -1, 1)),
                Mistake(
                    "You keep the parsers that beat no other. Keep those that no other beats.",
                    partial(with_signs, -1, -1),
                ),
                Mistake(
                    "You keep the parsers that beat another. One that beats none can still be "
                    "unbeaten.",
                    keeps_those_that_beat_one,
                ),
                Mistake(
                    "Those are the parsers that are beaten. Return the others.",
                    lambda parsers: set(parsers) - frontier(parsers),
                ),
                Mistake(
                    "Return the names, not the figures.",
                    lambda parsers: {parsers[name] for name in frontier(parsers)},
                ),
            ],
        ),
        hints=(
            "Compare each parser with every other.",
            "Two parsers with the same figures both stay.",
        ),
    ),
    Exercise(
        "17-sure-brackets",
        "A vote among the k best",
        3,
        "sure_brackets",
        FunctionJudge(
            sure_brackets,
            k_best_lists,
            "a set of brackets",
            as_set,
            kinds=K_BEST_KINDS,
            mistakes=[
                Mistake(
                    "No bracket ever passes. The candidates' probabilities do not sum to 1: do "
                    "you add up each bracket's, and divide by their total?",
                    ignores_the_total,
                ),
                Mistake(
                    "You give each candidate one vote. Weigh it by its probability.",
                    gives_each_one_vote,
                ),
                Mistake("Exactly a half is not above a half.", accepts_exactly_half),
                Mistake(
                    "Your total has each tree once for every bracket in it. Divide by the sum "
                    "over the trees.",
                    partial(with_total, lambda trees: sum(bracket_masses(trees).values())),
                ),
                Mistake(
                    "Divide by the total of all the candidates, not by the best one's probability.",
                    partial(with_total, lambda trees: max(p for p, _ in trees)),
                ),
                Mistake(
                    "You keep every bracket. Only those with more than half of the total pass.",
                    partial(with_total, lambda trees: 0),
                ),
                *(
                    Mistake(
                        "A bracket gets the probability of just one tree. Add up all the trees "
                        "that have it.",
                        partial(keeps_one_probability, which),
                    )
                    for which in (max, lambda shares: shares[-1])
                ),
                Mistake(
                    "Those are one tree's brackets. Every candidate votes, with its probability.",
                    takes_the_best_tree,
                ),
                Mistake(
                    "A bracket need not be in every tree, only in more than half of them by "
                    "probability.",
                    needs_every_tree,
                ),
                Mistake(
                    "You miss the brackets that the most probable tree lacks. The other trees "
                    "together can give one more than half of the total.",
                    looks_only_in_the_best_tree,
                ),
            ],
        ),
        hints=(
            "Add each candidate's probability to each of its brackets.",
            "Compare with half the total.",
        ),
    ),
    Exercise(
        "17-posterior",
        "The E step at one node",
        4,
        "split_posterior",
        FunctionJudge(
            split_posterior,
            node_cases,
            "a vector with a number for each version",
            as_posteriors,
            kinds=VERSION_KINDS,
            mistakes=[
                Mistake("Divide by the total, so that the numbers sum to 1.", does_not_normalize),
                Mistake("You leave out the parent's outside scores.", ignores_outside_scores),
                Mistake(
                    "You leave out the left child's own inside score. A posterior is outside "
                    "times inside.",
                    partial(leaving_out, [2]),
                ),
                Mistake(
                    "You leave out the right child's inside scores.", partial(leaving_out, [3])
                ),
                Mistake("You use neither child's inside scores.", partial(leaving_out, [2, 3])),
                Mistake(
                    "You leave out the rule's probabilities, so only the left child's inside "
                    "scores matter.",
                    partial(leaving_out, [0]),
                ),
                Mistake(
                    "That is the posterior of the right child. Sum over x and z, and keep y.",
                    partial(sums_over, (0, 1)),
                ),
                Mistake(
                    "That is the posterior of the parent. Sum over x and z, and keep y.",
                    partial(sums_over, (1, 2)),
                ),
                Mistake("Add up over x and z. Do not take the best of them.", takes_the_maximum),
                Mistake(
                    "Each x and z replaces the one before. Add them up, with `+=`.",
                    keeps_the_last_term,
                ),
                Mistake(
                    "You have the children the wrong way round: `left` goes with y, and `right` "
                    "with z.",
                    lambda rule, outside, left, right: split_posterior(rule, outside, right, left),
                ),
                *(
                    Mistake(
                        "The rule's axes are the parent, the left child and the right child, in "
                        "that order.",
                        partial(with_axes, order),
                    )
                    for order in ((0, 2, 1), (1, 0, 2), (2, 1, 0))
                ),
                Mistake(
                    "`left` weighs the right child's versions. NumPy lines a vector up with "
                    "the last axis, z. For y, write `left[None, :, None]`.",
                    partial(on_the_last_axis, [2]),
                ),
                Mistake(
                    "`outside` weighs the right child's versions. NumPy lines a vector up "
                    "with the last axis, z. For x, write `outside[:, None, None]`.",
                    partial(on_the_last_axis, [1]),
                ),
                Mistake(
                    "All three vectors weigh the right child's versions. NumPy lines a vector "
                    "up with the last axis, z. Write `outside[:, None, None]` and "
                    "`left[None, :, None]`.",
                    partial(on_the_last_axis, [1, 2]),
                ),
            ],
            off_limits=("syntaxcourse.constituency.latent",),
        ),
        hints=(
            "One choice of x, y and z has the weight outside[x] · rule[x, y, z] · left[y] · "
            "right[z].",
            "For each y, add that up over x and z. Plain loops will do.",
        ),
    ),
    Exercise(
        "17-capstone",
        "Capstone: an unknown language",
        6,
        "parse_unknown",
        judge_capstone,
        hints=(
            "Hold out some of the sample, try the course's parsers on it, and look at their "
            "errors.",
            "Take two labels that are often confused, and print the words that have each.",
            "If you can tell those words apart and the parser cannot, then none of its features "
            "holds what you go by. Which fields of a `Sentence` do its features read?",
        ),
        form=capstone_form,
    ),
)
