"""Three transition systems: arc-standard, arc-eager and swap.

s0 is the top word of the stack, s1 is the word under it, and b0 is the first word of the buffer.

>>> from syntaxcourse.dependency import read_arcs, transitions
>>> sentence = read_arcs("She/2 sang/0 songs/2")
>>> list(transitions(ArcStandard(), sentence))
[SHIFT, SHIFT, LEFT-ARC, SHIFT, RIGHT-ARC, RIGHT-ARC]
>>> list(transitions(ArcEager(), sentence))
[SHIFT, LEFT-ARC, RIGHT-ARC, RIGHT-ARC]
"""

from collections.abc import Callable

from syntaxcourse.dependency.transition_parsing import Configuration, Gold, TransitionSystem

SHIFT, LEFT, RIGHT, REDUCE, SWAP = "SHIFT", "LEFT-ARC", "RIGHT-ARC", "REDUCE", "SWAP"


class ArcStandard(TransitionSystem):
    """The arc-standard system, which builds projective trees from the bottom up.

    - SHIFT moves the first word of the buffer to the stack.
    - LEFT-ARC makes the top word of the stack the head of the word under it, which it removes.
    - RIGHT-ARC makes the top word a dependent of the word under it, and removes the top word.

    Its methods are those of `TransitionSystem`.
    """

    moves: tuple[str, ...] = (SHIFT, LEFT, RIGHT)
    joins_on_stack = True

    def objection(self, config: Configuration, move: str) -> str:
        if move == SHIFT:
            return "" if config.buffer else "The buffer is empty."
        if len(config.stack) < 2:
            return "The stack has only ROOT on it."
        if len(config.stack) == 2 and move != RIGHT:
            return "ROOT must stay at the bottom, with no head."
        if len(config.stack) == 2 and config.buffer:
            return "ROOT takes its one dependent last, when the buffer is empty."
        return ""

    def apply(self, config: Configuration, move: str) -> Configuration:
        stack, buffer = config.stack, config.buffer
        if move == SHIFT:
            return config.then((*stack, buffer[0]), buffer[1:])
        s1, s0 = stack[-2:]
        head, dependent = (s0, s1) if move == LEFT else (s1, s0)
        return config.then((*stack[:-2], head), buffer, arc=(head, dependent))

    def oracle(self, config: Configuration, gold: Gold) -> str:
        if len(config.stack) > 1:
            s1, s0 = config.stack[-2:]
            if gold.head[s1] == s0 and gold.is_complete(config, s1):
                return LEFT
            if gold.head[s0] == s1 and gold.is_complete(config, s0):
                return RIGHT
        return SHIFT

    def good_moves(self, config: Configuration, gold: Gold) -> list[str]:
        """The static oracle's move, and also SHIFT where a LEFT-ARC can be put off."""
        move = self.oracle(config, gold)
        s0 = config.stack[-1]
        # If s0 has a dependent in the buffer, taking it will bring s0 back to the top.
        can_wait = move == LEFT and any(child in config.buffer for child in gold.children[s0])
        return [SHIFT, LEFT] if can_wait else [move]


class ArcEager(TransitionSystem):
    """The arc-eager system, which builds projective trees and makes each arc as early as it can.

    - SHIFT moves the first word of the buffer to the stack.
    - LEFT-ARC makes that word the head of the top word of the stack, which it removes.
    - RIGHT-ARC makes it a dependent of the top word, and shifts it, to collect its own dependents.
    - REDUCE removes the top word, once it has a head.

    Its methods are those of `TransitionSystem`, and it has a dynamic oracle.
    """

    moves = (SHIFT, LEFT, RIGHT, REDUCE)

    def objection(self, config: Configuration, move: str) -> str:
        s0 = config.stack[-1]
        if move == LEFT and s0 == 0:
            return "ROOT cannot have a head."
        if move == LEFT and config.head[s0] is not None:
            return "The top word has a head already."
        if move == REDUCE and s0 == 0:
            return "ROOT never leaves the stack."
        if move == REDUCE and config.head[s0] is None:
            return "Only a word that has a head may leave the stack."
        if move == REDUCE and config.head[s0] == 0:
            return "The root word stays, so that ROOT cannot take a second one."
        return ""

    def apply(self, config: Configuration, move: str) -> Configuration:
        stack, buffer = config.stack, config.buffer
        s0, b0 = stack[-1], buffer[0]
        if move == SHIFT:
            return config.then((*stack, b0), buffer[1:])
        if move == LEFT:
            return config.then(stack[:-1], buffer, arc=(b0, s0))
        if move == RIGHT:
            return config.then((*stack, b0), buffer[1:], arc=(s0, b0))
        return config.then(stack[:-1], buffer)

    def is_final(self, config: Configuration) -> bool:
        """Is the buffer empty? Words may be left on the stack."""
        return not config.buffer

    def oracle(self, config: Configuration, gold: Gold) -> str:
        *deeper, s0 = config.stack
        b0 = config.buffer[0]
        if gold.head[s0] == b0:
            return LEFT
        if gold.head[b0] == s0:
            return RIGHT
        if any(gold.head[b0] == word or gold.head[word] == b0 for word in deeper):
            return REDUCE
        return SHIFT

    def costs(self, config: Configuration, gold: Gold) -> dict[str, int]:
        """The dynamic oracle: for each move, how many more gold arcs it would put out of reach."""
        stack = config.stack
        s0, b0 = stack[-1], config.buffer[0]

        # Popping s0 cuts it off from the buffer: from its dependents there, and perhaps its head.
        reduce = left = len([child for child in gold.children[s0] if child >= b0])
        if gold.head[s0] > b0:
            left += 1

        # Pushing b0 cuts it off from the stack: from its dependents there, and perhaps its head.
        waiting = [
            word for word in gold.children[b0] if config.head[word] is None and word in stack
        ]
        shift = right = len(waiting)
        b0_head = gold.head[b0]
        head_is_on_stack = b0_head in stack
        if b0_head == 0 and config.children[0]:  # ROOT has its one dependent, so the arc is lost
            head_is_on_stack = False
        if head_is_on_stack:
            shift += 1
        if b0_head != s0 and (head_is_on_stack or b0_head > b0):
            right += 1
        if s0 == 0 and gold.children[0][0] > b0:  # b0 would take the place of the true root word
            right += 1
        return {SHIFT: shift, LEFT: left, RIGHT: right, REDUCE: reduce}


class Swap(ArcStandard):
    """Arc-standard with one more move, with which it can build any tree, even if arcs cross.

    SWAP puts the second word of the stack back in the buffer, and so changes the word order.
    Its methods are those of `TransitionSystem`.
    """

    moves = (SHIFT, LEFT, RIGHT, SWAP)
    can_cross = True

    def objection(self, config: Configuration, move: str) -> str:
        if objection := super().objection(config, move):
            return objection
        is_undoing = move == SWAP and config.stack[-2] > config.stack[-1]
        return "These two have been swapped already." if is_undoing else ""

    def apply(self, config: Configuration, move: str) -> Configuration:
        if move != SWAP:
            return super().apply(config, move)
        s1, s0 = config.stack[-2:]
        return config.then((*config.stack[:-2], s0), (s1, *config.buffer))

    def oracle(self, config: Configuration, gold: Gold) -> str:
        """The lazy oracle: swap two words that are out of projective order, as late as possible."""
        move = super().oracle(config, gold)
        if move != SHIFT or len(config.stack) < 3:
            return move
        s1, s0 = config.stack[-2:]
        if config.buffer and gold.piece[config.buffer[0]] == gold.piece[s0]:
            return SHIFT  # finish the component of s0 first, so that one swap moves past all of it
        return SWAP if gold.rank[s0] < gold.rank[s1] else SHIFT

    def good_moves(self, config: Configuration, gold: Gold) -> list[str]:
        """Only the static oracle's move."""
        return [self.oracle(config, gold)]


SYSTEMS: dict[str, Callable[[], TransitionSystem]] = {
    "arc-standard": ArcStandard,
    "arc-eager": ArcEager,
    "swap": Swap,
}
