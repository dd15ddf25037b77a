"""Homework 16: chunking."""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from itertools import pairwise, product
from random import Random
from typing import Any, NamedTuple

from syntaxcourse.chunking import Chunked, RuleChunker, chunk_scores, chunks_from_tree, load_chunks
from syntaxcourse.draw.chunks import draw_chunks
from syntaxcourse.grammar import read_tree
from syntaxcourse.homework.judges import (
    Exercise,
    FunctionJudge,
    Mistake,
    Part,
    PartsJudge,
    Wrong,
    as_list,
    require_answer,
)
from syntaxcourse.homework.judges.exercise import Credit
from syntaxcourse.homework.judges.readers import as_bag, as_sequence, within
from syntaxcourse.homework.judges.shrinking import Case

CHUNKING_CODE = ("syntaxcourse.chunking", "syntaxcourse.corpora.chunk_corpora", "nltk.chunk")
LABELS = ("B-NP", "I-NP", "B-VP", "I-VP", "O")

# 16-labels

LABELLED = {
    "She gave the old dog a bone": "B-NP B-VP B-NP I-NP I-NP B-NP I-NP",
    "The price of tea has not risen .": "B-NP I-NP B-PP B-NP B-VP I-VP I-VP O",
}
REASONS = {
    "She": "A pronoun is an NP chunk, and even a chunk of one word begins with a B.",
    "gave": "The verb begins a VP chunk, even if that has only one word.",
    "the": "A VP chunk has only the verbs. The object begins a chunk of its own.",
    "old": "An adjective before a noun is inside that noun's NP chunk.",
    "a": "The second object is a chunk of its own, and only a B can show where it begins.",
    "of": "An NP chunk ends at its head, and the preposition is a PP chunk by itself.",
    "tea": "A PP chunk has only the preposition. The noun begins an NP chunk.",
    "has": "An auxiliary begins the VP chunk.",
    "not": "An adverb among the verbs belongs to their chunk.",
    "risen": "A chain of verbs is one VP chunk.",
    ".": "Punctuation is outside every chunk.",
}


def as_labels(value: object) -> str:
    labels = [label.upper().replace("_", "-") for label in as_sequence(value)]
    labels = ["O" if label == "0" else label for label in labels]
    if not all(re.fullmatch("[BI]-[A-Z]+|O", label) for label in labels):
        raise TypeError('labels with spaces between them, such as "B-NP I-NP O"')
    return " ".join(labels)


def first_wrong_label(sentence: str, answer: str) -> str:
    """Advice that names the first word whose label is wrong."""
    words = sentence.split()
    if len(answer.split()) != len(words):
        return f"Give {len(words)} labels, one for each word."
    columns = zip(words, answer.split(), LABELLED[sentence].split(), strict=True)
    wrong = next(word for word, given, wanted in columns if given != wanted)
    reason = REASONS.get(wrong, "A chunk ends at its head, and each begins with a B.")
    return f"Look again at “{wrong}”. {reason}"


def label_parts() -> dict[str, Part]:
    return {
        sentence: Part(labels, read=as_labels, advice=partial(first_wrong_label, sentence))
        for sentence, labels in LABELLED.items()
    }


def labels_form(answer: Any) -> str:
    import re

    from syntaxcourse.homework.judges.pencil import read_part
    from syntaxcourse.homework.judges.readers import as_sequence

    for sentence, value in answer.items():
        what = f"The answer for {sentence!r}"
        labels = read_part(as_sequence, value, what)
        if not all(re.fullmatch("[bi][-_][a-z]+|[o0]", label) for label in labels):
            raise Wrong(f'{what} should be labels with spaces between them, such as "B-NP I-NP O".')
        if len(labels) != len(sentence.split()):
            raise Wrong(f"{what} should have {len(sentence.split())} labels, one for each word.")
    return "Each word has one BIO label."


# 16-scores

GOLD = "B-NP I-NP I-NP B-VP B-NP B-NP I-NP B-PP B-NP O".split()
GUESS = "B-NP I-NP B-VP I-VP B-NP I-NP I-NP B-PP I-NP O".split()


def score_parts() -> dict[str, Part]:
    # The words and the tags make no difference to the scores.
    sentence = Chunked(("w",) * len(GOLD), ("T",) * len(GOLD))
    scores = chunk_scores([sentence.with_bio(GOLD)], [sentence.with_bio(GUESS)])
    same = sum(1 for gold, guess in zip(GOLD, GUESS, strict=True) if gold == guess)
    stray = "The I-NP after B-PP begins a chunk, and that chunk is right."
    return {
        "accuracy of the labels": Part(
            same / len(GOLD),
            mistakes={
                (same - 1) / (len(GOLD) - 1): "The O is a label too.",
                1 - same / len(GOLD): "That is the share that is wrong.",
            },
            advice="Compare the labels one by one. B-NP and I-NP are different labels.",
        ),
        "precision": Part(
            scores.precision / 100,
            mistakes={
                1 / 4: stray,
                scores.recall / 100: (
                    "Is that the recall? Divide by the guess's chunks, and count them again: "
                    "an I-NP after an NP's label begins none."
                ),
            },
            advice=(
                "A chunk needs the right kind and both ends. Divide by the chunks of the guess. "
                "An O is no chunk, and a stray I begins one."
            ),
        ),
        "recall": Part(
            scores.recall / 100,
            mistakes={
                1 / 6: stray,
                scores.precision / 100: (
                    "Is that the precision? Divide by the gold chunks, and count them again: "
                    "each B begins one, even straight after another NP."
                ),
            },
            advice="A chunk needs the right kind and both ends. There are six gold chunks.",
        ),
    }


# 16-from-tree

TREE = """(S (NP (NP (DT The) (NN boat)) (PP (IN in) (NP (NN port))))
             (VP (MD will) (VP (VB sail)
                 (SBAR (IN if) (S (NP (PRP it)) (VP (VBZ is) (ADJP (RB quite) (JJ calm))))))))"""


def tree_parts() -> dict[str, Part]:
    chunks = chunks_from_tree(read_tree(TREE)).chunks
    two_verb_chunks = as_sequence("NP PP NP VP VP SBAR NP VP ADJP")
    times_longer = 50 // 5
    return {
        "kinds": Part(
            as_sequence([kind for kind, _, _ in chunks]),
            read=as_sequence,
            mistakes={
                two_verb_chunks: "A chain of verbs is one VP chunk.",
                as_sequence("NP PP VP SBAR NP VP ADJP"): (
                    "A PP chunk has only the preposition. Its noun is an NP chunk."
                ),
                as_sequence("NP VP SBAR NP VP ADJP"): (
                    "An NP chunk ends at its head, so the PP after it is not inside."
                ),
                as_sequence("NP PP NP VP NP VP ADJP"): (
                    "“if” is a chunk too, named after the phrase that it heads."
                ),
                as_sequence("NP PP NP VP PP NP VP ADJP"): (
                    "“if” heads an SBAR, and its chunk is named after that."
                ),
                as_sequence("NP PP NP VP SBAR NP VP"): (
                    "A VP chunk has only the verbs, so “quite calm” is a chunk too."
                ),
            },
            advice="A chunk ends at its head word, and every word here is in just one.",
        ),
        "times slower": Part(
            times_longer**3 // times_longer,
            mistakes={
                times_longer**3: "The chunker takes longer too.",
                times_longer: "The chart parser's time grows with the cube of the length.",
                50**2: "They are level at 5 words, so use how many times longer the sentence is.",
            },
            advice="One time grows with the length, and the other with its cube.",
        ),
    }


# 16-read-chunks

# Each chunk's kind, start and end.
Chunks = list[tuple[str, int, int]]


def may_follow(previous: str, label: str) -> bool:
    """An I-X may come only after B-X or I-X. Any other label may come anywhere."""
    return not label.startswith("I-") or previous[2:] == label[2:]


def read_chunks(labels: list[str]) -> Chunks:
    chunks: Chunks = []
    previous = "O"
    for n, label in enumerate(labels):
        if label.startswith("I-") and may_follow(previous, label):
            kind, start, _ = chunks.pop()
            chunks.append((kind, start, n + 1))
        elif label != "O":
            chunks.append((label[2:], n, n + 1))
        previous = label
    return chunks


def loses_the_chunk_at_the_end(labels: list[str]) -> Chunks:
    return [(kind, start, end) for kind, start, end in read_chunks(labels) if end < len(labels)]


def ignores_a_stray_i(labels: list[str]) -> Chunks:
    chunks = read_chunks(labels)
    return [(kind, start, end) for kind, start, end in chunks if labels[start].startswith("B-")]


def reads_b_as_i(labels: list[str]) -> Chunks:
    return read_chunks([label.replace("B-", "I-") for label in labels])


def ends_at_the_last_word(labels: list[str]) -> Chunks:
    return [(kind, start, end - 1) for kind, start, end in read_chunks(labels)]


def continues_any_kind(labels: list[str]) -> Chunks:
    mended = ["O"]
    for label in labels:
        continues = label.startswith("I-") and mended[-1] != "O"
        mended.append(f"I-{mended[-1][2:]}" if continues else label)
    return read_chunks(mended[1:])


def continues_across_a_gap(labels: list[str]) -> Chunks:
    chunks: Chunks = []
    for n, label in enumerate(labels):
        if label.startswith("I-") and chunks and chunks[-1][0] == label[2:]:
            kind, start, _ = chunks.pop()
            chunks.append((kind, start, n + 1))
        elif label != "O":
            chunks.append((label[2:], n, n + 1))
    return chunks


def makes_chunks_of_o(labels: list[str]) -> Chunks:
    return read_chunks(labels) + [("", n, n + 1) for n, label in enumerate(labels) if label == "O"]


def keeps_the_prefix(labels: list[str]) -> Chunks:
    return [(labels[start], start, end) for _, start, end in read_chunks(labels)]


def keeps_two_letters(letters: slice, labels: list[str]) -> Chunks:
    return [(kind[letters], start, end) for kind, start, end in read_chunks(labels)]


def reads_the_last_two_letters(labels: list[str]) -> Chunks:
    """The kinds are cut before they are compared, so an I-ADVP continues a VP."""
    return read_chunks([label if label == "O" else label[:2] + label[-2:] for label in labels])


def closes_only_at_an_o(labels: list[str]) -> Chunks:
    return [
        chunk for chunk in read_chunks(labels) if labels[chunk[2] : chunk[2] + 1] in ([], ["O"])
    ]


def loses_a_chunk_before(prefix: str, labels: list[str]) -> Chunks:
    following = [*labels, "end"]
    return [chunk for chunk in read_chunks(labels) if not following[chunk[2]].startswith(prefix)]


def runs_on_over_an_o(labels: list[str]) -> Chunks:
    chunks = read_chunks(labels)
    ends = [start for _, start, _ in chunks[1:]] + [len(labels)]
    return [(kind, start, end) for (kind, start, _), end in zip(chunks, ends, strict=False)]


def continues_only_a_b(labels: list[str]) -> Chunks:
    steps = pairwise(["O", *labels])
    return read_chunks(
        [label.replace("I-", "B-") if before[0] == "I" else label for before, label in steps]
    )


def ends_the_last_one_early(labels: list[str]) -> Chunks:
    return [(kind, start, min(end, len(labels) - 1)) for kind, start, end in read_chunks(labels)]


def label_lists(random: Random) -> list[Case]:
    short = [list(each) for length in (1, 2, 3) for each in product(LABELS, repeat=length)]
    longer = [random.choices([*LABELS, "I-ADVP"], k=9) for _ in range(20)]
    return [(labels,) for labels in short + longer]


def has_stray_i(labels: list[str]) -> bool:
    return not all(may_follow(previous, label) for previous, label in pairwise(["O", *labels]))


LABEL_KINDS = {
    "labels in which every chunk begins with a B": lambda labels: not has_stray_i(labels),
    "labels with an I that continues nothing": lambda labels: has_stray_i(labels),
    "labels that end with an O": lambda labels: labels[-1] == "O",
    "labels with no O": lambda labels: "O" not in labels,
}


# 16-rules

F1_TO_REACH = 90.5
# The lecture's five rules reach 89.3, and copying them earns nothing.
F1_STEPS = (89.7, 90.1, F1_TO_REACH)


class Miss(NamedTuple):
    """A gold chunk that the rules did not find, and its sentence as chunked both ways."""

    kind: str
    tags: Sequence[str]
    gold: Chunked
    found: Chunked

    @property
    def rule(self) -> str:
        """A rule that matches just this chunk's tags."""
        return f"{self.kind}: " + " ".join(f"<{tag}>" for tag in self.tags)


def f1_of(rules: str, sentences: Sequence[Chunked]) -> float:
    return chunk_scores(sentences, RuleChunker(rules).chunk_all(sentences)).f1


def most_telling_miss(rules: str, sentences: Sequence[Chunked]) -> Miss:
    """The miss for which one more rule would gain most, in the shortest sentence that has it."""
    misses_by_rule = defaultdict(list)
    for gold, found in zip(sentences, RuleChunker(rules).chunk_all(sentences), strict=True):
        for kind, start, end in gold.chunks:
            if (kind, start, end) not in found.chunks:
                miss = Miss(kind, gold.tags[start:end], gold, found)
                misses_by_rule[miss.rule].append(miss)

    def f1_with(rule: str) -> float:
        put_first = f1_of(f"{rule}\n{rules}", sentences)
        put_last = f1_of(f"{rules}\n{rule}", sentences)
        return max(put_first, put_last)

    best_rule = max(misses_by_rule, key=f1_with)
    return min(misses_by_rule[best_rule], key=lambda miss: len(miss.gold.words))


def why_missed(miss: Miss, rules: str) -> str:
    own = [line for line in rules.splitlines() if line.partition(":")[0].strip() == miss.kind]
    if not own:
        return f"You have no rule for {miss.kind} chunks."
    alone = Chunked(tuple(miss.tags), tuple(miss.tags))
    for line in own:
        (found,) = RuleChunker(line).chunk_all([alone])
        if (miss.kind, 0, len(miss.tags)) in found.chunks:
            return (
                f"Your rule `{line.strip()}` matches these tags by themselves. Does an earlier "
                "rule take some of the words first, or does this one take more?"
            )
    return f"None of your {miss.kind} rules matches all of these tags as one chunk."


def rules_form(answer: Any) -> str:
    from syntaxcourse.chunking import RuleChunker

    if not isinstance(answer, str):
        raise Wrong("Give the rules as one string, with a line for each.")
    count = len(RuleChunker(answer).rules)
    if count > 10:
        raise Wrong(f"You have {count} rules, and 10 are allowed.")
    return "The rules can be read, and there are at most ten."


def judge_rules(answer: Any, random: Random) -> None:
    require_answer(answer)
    rules_form(answer)
    dev = load_chunks("bundled").dev
    f1 = f1_of(answer, dev)
    if f1 < F1_TO_REACH:
        miss = most_telling_miss(answer, dev)
        wrong = Wrong(
            f"Your F1 is {f1:.2f}, and you need {F1_TO_REACH}. You miss {miss.kind} chunks with "
            f"the tags {' '.join(miss.tags)}, for one thing.",
            results=[("For example", draw_chunks(miss.gold, miss.found))],
            mistake=why_missed(miss, answer),
        )
        wrong.credits = [Credit(f"F1 of at least {step}", float(f1 >= step)) for step in F1_STEPS]
        raise wrong


# 16-context


def tag_pairs(sentence: Chunked, offset: int) -> list[tuple[str, str]]:
    """Each word's tag, with that of the word `offset` places further on."""
    padded = ["edge", *sentence.tags, "edge"]
    return [(tag, padded[n + offset]) for n, tag in enumerate(sentence.tags, start=1)]


def neighbour_part(offset: int) -> Part:
    corpus = load_chunks("bundled")
    counts: dict[tuple[str, str], Counter[str]] = defaultdict(Counter)
    for sentence in corpus.train:
        for pair, label in zip(tag_pairs(sentence, offset), sentence.bio, strict=True):
            counts[pair][label] += 1

    def f1(label_of: Mapping[tuple[str, str], str]) -> float:
        found = []
        for sentence in corpus.dev:
            labels = [label_of.get(pair, "O") for pair in tag_pairs(sentence, offset)]
            found.append(sentence.with_bio(labels))
        return chunk_scores(corpus.dev, found).f1

    # In a tie, `max` takes the first.
    alphabetical = {pair: max(sorted(seen), key=seen.__getitem__) for pair, seen in counts.items()}
    first_seen = {pair: max(seen, key=seen.__getitem__) for pair, seen in counts.items()}
    near = within(0.06)
    tie = "In a tie, take the label that is first in the alphabet, not the one that was seen first."
    right = f1(alphabetical)
    return Part(
        near(right),
        read=near,
        mistakes={
            near(f1(first_seen)): tie,
            near(right / 100): "That is a share. Give F1 out of 100.",
        },
        advice=(
            "Learn from the train part, and give span F1 on the dev part, not the accuracy of the "
            "labels. Does each end of a sentence get “edge”, and an unseen pair O? In a tie, "
            "take the first label in the alphabet."
        ),
    )


def context_parts() -> dict[str, Part]:
    return {"previous tag": neighbour_part(-1), "next tag": neighbour_part(1)}


# 16-viterbi

# For each word, the score of every label.
LabelScores = Sequence[Mapping[str, float]]


def best_labels(scores: LabelScores) -> list[str]:
    # For each label: the total and the labels of the best sequence so far that ends in it.
    best: dict[str, tuple[float, list[str]]] = {"O": (0, [])}
    for column in scores:
        extended = {}
        for label, score in column.items():
            options = [best[previous] for previous in best if may_follow(previous, label)]
            if options:
                total, labels = max(options)
                extended[label] = (total + score, [*labels, label])
        best = extended
    _, labels = max(best.values())
    return labels


def chooses_greedily(scores: LabelScores) -> list[str]:
    labels = ["O"]
    for column in scores:
        allowed = [label for label in column if may_follow(labels[-1], label)]
        labels.append(max(allowed, key=column.__getitem__))
    return labels[1:]


def ignores_what_may_follow(scores: LabelScores) -> list[str]:
    return [max(column, key=column.__getitem__) for column in scores]


def allows_a_first_i(scores: LabelScores) -> list[str]:
    # An extra first word, at no cost, lets the real first word continue any kind of chunk.
    return best_labels([{"B-NP": 0, "B-VP": 0}, *scores])[1:]


def best_under(
    is_allowed: Callable[[str, str], bool], scores: LabelScores
) -> list[tuple[float, list[str]]]:
    """The best sequence that ends in each label. `is_allowed` stands in for `may_follow`."""
    best: list[tuple[float, list[str]]] = [(0, ["O"])]
    for column in scores:
        offers = [
            [(total + score, [*path, label]) for total, path in best if is_allowed(path[-1], label)]
            for label, score in column.items()
        ]
        best = [max(ways) for ways in offers if ways]
    return [(total, path[1:]) for total, path in best]


def with_rule(is_allowed: Callable[[str, str], bool], scores: LabelScores) -> list[str]:
    return max(best_under(is_allowed, scores))[1]


def only_after(prefix: str, previous: str, label: str) -> bool:
    return label[0] != "I" or previous == prefix + label[2:]


def after_any_kind(previous: str, label: str) -> bool:
    return label[0] != "I" or previous != "O"


def also_after_an_o(previous: str, label: str) -> bool:
    return may_follow(previous, label) or previous == "O"


def mends_stray_labels(scores: LabelScores) -> list[str]:
    labels = ["O"]
    for label in ignores_what_may_follow(scores):
        labels.append(label if may_follow(labels[-1], label) else f"B-{label[2:]}")
    return labels[1:]


def ends_on_the_best_last_score(scores: LabelScores) -> list[str]:
    paths = [path for _, path in best_under(may_follow, scores)]
    return max(paths, key=lambda path: scores[-1][path[-1]])


def takes_the_lowest_total(scores: LabelScores) -> list[str]:
    return best_labels([{label: -x for label, x in column.items()} for column in scores])


def score_lists(random: Random, lengths: Sequence[int] = (1, 2, 2, 3, 3, 4, 5) * 6) -> list[Case]:
    def columns(length: int) -> list[dict[str, float]]:
        lowest = random.choice([0, 0, -9])  # scores such as log probabilities are negative
        return [
            {label: round(lowest + random.uniform(0, 9), 6) for label in LABELS}
            for _ in range(length)
        ]

    return [(columns(length),) for length in lengths]


# A row for each word, in the order of LABELS. Every known mistake shows on one of these at its
# shortest, and none meets a tie, even with words left out. So its card can be checked by hand.
WHOLE_SCORES = (
    [(3, 2, 5, 9, 7)],
    [(3, 5, 1, 7, 4), (3, 8, 6, 9, 5)],
    [(2, 5, 9, 3, 7), (8, 3, 6, 9, 1), (3, 6, 1, 9, 5)],
)


def viterbi_cases(random: Random) -> list[Case]:
    """Whole numbers come first. The drawn scores need their many decimals to keep ties away."""
    whole = [[dict(zip(LABELS, row, strict=True)) for row in rows] for rows in WHOLE_SCORES]
    return [*((scores,) for scores in whole), *score_lists(random)]


SCORE_KINDS = {
    "sentences with positive scores": lambda scores: scores[0]["O"] > 0,
    "sentences with negative scores": lambda scores: scores[0]["O"] < 0,
    "sentences in which a worse label pays off later": lambda scores: (
        chooses_greedily(scores) != best_labels(scores)
    ),
}


EXERCISES = (
    Exercise(
        "16-labels",
        "BIO by hand",
        2,
        "labels",
        PartsJudge(label_parts),
        hints=(
            "Put the brackets in first, and then read the labels off.",
            "A PP chunk is one word.",
        ),
        form=labels_form,
    ),
    Exercise(
        "16-scores",
        "Span scores by hand",
        3,
        "scores",
        PartsJudge(score_parts),
        hints=(
            "Write out each row's chunks as a kind, a start and an end.",
            "The guess has five chunks.",
        ),
    ),
    Exercise(
        "16-from-tree",
        "Chunks from a tree",
        2,
        "flattened",
        PartsJudge(tree_parts),
        hints=(
            "The eleven words make eight chunks, and S is not a kind of chunk.",
            "The sentence is ten times as long. What happens to each time?",
        ),
    ),
    Exercise(
        "16-read-chunks",
        "From labels to chunks",
        4,
        "read_chunks",
        FunctionJudge(
            read_chunks,
            label_lists,
            "a list of (kind, start, end)",
            as_bag,
            kinds=LABEL_KINDS,
            mistakes=[
                Mistake(
                    "You lose a chunk that runs to the end of the sentence.",
                    loses_the_chunk_at_the_end,
                ),
                Mistake("An I that continues nothing begins a chunk.", ignores_a_stray_i),
                Mistake(
                    "An I may have no chunk before it to continue. Then it begins one.",
                    IndexError,
                    saying="^list index|^pop from empty",
                    code=r"(?s)\A(?!.*labels\[[^\]]*\+).*(\[-1\]|\.pop\(\))",
                ),
                Mistake("An I of another kind begins a new chunk.", continues_any_kind),
                Mistake("An O ends a chunk, so an I after it begins one.", continues_across_a_gap),
                Mistake(
                    "A chunk's end is the fencepost after its last word, as in a slice.",
                    ends_at_the_last_word,
                ),
                Mistake("A B starts a new chunk, even after one of the same kind.", reads_b_as_i),
                Mistake("An O is in no chunk.", makes_chunks_of_o),
                Mistake("A chunk's kind is its label without the B- or I-.", keeps_the_prefix),
                *(
                    Mistake(
                        "A kind can have more than two letters, as ADVP has. Take all that "
                        "follows the dash.",
                        imitation,
                    )
                    for imitation in (
                        partial(keeps_two_letters, slice(2)),
                        partial(keeps_two_letters, slice(-2, None)),
                        reads_the_last_two_letters,
                    )
                ),
                Mistake(
                    "You lose a chunk when another begins right after it. Save the open one first.",
                    closes_only_at_an_o,
                ),
                *(
                    Mistake(
                        f"You lose a chunk that has {name} right after it. Save the open one "
                        "first.",
                        partial(loses_a_chunk_before, name[-1]),
                    )
                    for name in ("a B", "an I", "an O")
                ),
                Mistake("An O ends the open chunk.", runs_on_over_an_o),
                Mistake(
                    "An I also continues an I of the same kind, not only a B.", continues_only_a_b
                ),
                Mistake(
                    "A chunk at the end of the sentence ends at `len(labels)`.",
                    ends_the_last_one_early,
                ),
                Mistake(
                    "You make a chunk of each word. An I of the same kind extends the chunk "
                    "before it.",
                    lambda labels: read_chunks([label.replace("I-", "B-") for label in labels]),
                ),
            ],
            off_limits=CHUNKING_CODE,
        ),
        hints=(
            "A label extends the last chunk only if it is an I, of the same kind, right after it.",
            "Any other label but O starts a chunk of one word.",
        ),
    ),
    Exercise(
        "16-rules",
        "A chunker in ten rules",
        4,
        "rules",
        judge_rules,
        hints=(
            "Begin with the lecture's five rules, in `chunk_workbench(rules, bundled.dev)`.",
            "Put the VP rule before the PP rule, so that it gets the TO of “to go”. And see what "
            "kind of chunk RP, WRB and a JJ left over belong to.",
        ),
        form=rules_form,
    ),
    Exercise(
        "16-context",
        "One neighbour",
        3,
        "with_neighbour",
        PartsJudge(context_parts),
        hints=(
            "Keep a `Counter` of labels for each pair of tags.",
            "`sentence.with_bio(labels)` gives a chunked sentence that `chunk_scores` can score.",
        ),
    ),
    Exercise(
        "16-viterbi",
        "The best sensible sequence",
        4,
        "best_labels",
        FunctionJudge(
            best_labels,
            viterbi_cases,
            "a list with a label for each word",
            as_list,
            kinds=SCORE_KINDS,
            mistakes=[
                Mistake(
                    "You choose from left to right. A worse label now may allow a far better one "
                    "next.",
                    chooses_greedily,
                ),
                Mistake(
                    "You take each word's best label, even where it may not follow the last.",
                    ignores_what_may_follow,
                ),
                Mistake("The first label cannot be an I: it continues nothing.", allows_a_first_i),
                Mistake(
                    "An I-X may also follow an I-X, not only a B-X.",
                    partial(with_rule, partial(only_after, "B-")),
                ),
                Mistake(
                    "You never choose an I. It may follow a B or an I of its own kind.",
                    partial(with_rule, lambda previous, label: label[0] != "I"),
                ),
                Mistake(
                    "An I may follow only a label of its own kind.",
                    partial(with_rule, after_any_kind),
                ),
                Mistake("An I may not follow an O.", partial(with_rule, also_after_an_o)),
                Mistake(
                    "You take each word's best label, and mend the stray ones afterwards. That "
                    "need not give the highest total.",
                    mends_stray_labels,
                ),
                Mistake(
                    "At the end, choose by the total of the whole sequence, not by the last "
                    "word's score.",
                    ends_on_the_best_last_score,
                ),
                Mistake("That is the lowest total. Take the highest.", takes_the_lowest_total),
                Mistake(
                    "The labels are in reverse order. Turn them round after you follow the back "
                    "pointers.",
                    lambda scores: best_labels(scores)[::-1],
                ),
                Mistake(
                    "The O that you begin with belongs to no word. Leave it out of the result.",
                    lambda scores: ["O", *best_labels(scores)],
                ),
                Mistake(
                    "The first word's label is missing.", lambda scores: best_labels(scores)[1:]
                ),
            ],
            off_limits=CHUNKING_CODE,
            large=lambda random: score_lists(random, [60]),
            too_slow="Do not list all the sequences. Keep just the best that ends in each label.",
        ),
        hints=(
            "This is Viterbi. After each word, keep the best sequence that ends in each label.",
            "Begin as if the sentence had an O before it.",
        ),
    ),
)
