"""The algorithms that can be stepped through or played.

To add one, write it as a generator of steps, write its `Film` in a file of `views/`, and give it
an entry in `SUBJECTS`. Its `Game`, and any fields and reader of its own, go in the same file as
the film. `views/pp_attachment.py` has all four.
"""

from collections.abc import Callable, Hashable
from dataclasses import dataclass
from typing import Any

from syntaxcourse._support.limits import (
    MAX_CONSTRAINED_STEPS,
    MAX_GENERATION_STEPS,
    MAX_STEPPER_STEPS,
)
from syntaxcourse.attachment.collins_brooks import Stage, back_off_stages
from syntaxcourse.constituency import (
    CharniakParser,
    CollinsParser,
    cky,
    constrained_generation,
    earley,
    extended_cky,
    find_heads,
    lexicalized_cky,
    shift_reduce,
    span_cky,
    surprisals,
    top_down,
    viterbi,
)
from syntaxcourse.constituency.chart import Entry
from syntaxcourse.constituency.constrained_decoding import Turn
from syntaxcourse.constituency.earley_algorithm import Deduction
from syntaxcourse.constituency.heads import HeadChoice
from syntaxcourse.constituency.lexicalized.model import Factor
from syntaxcourse.constituency.prefix_probabilities import Surprise
from syntaxcourse.constituency.search import Visit
from syntaxcourse.constituency.span_cky_algorithm import Span
from syntaxcourse.constituency.top_down_search import LOOKAHEADS
from syntaxcourse.constituency.viterbi_algorithm import Offer
from syntaxcourse.dependency import chu_liu_edmonds, eisner, eliminate, transitions
from syntaxcourse.dependency.constraints import Strike
from syntaxcourse.dependency.eisner_algorithm import Piece
from syntaxcourse.dependency.learned.transition_parser import Decision, TransitionParser
from syntaxcourse.dependency.spanning_trees import SpanningStep
from syntaxcourse.dependency.transition_parsing import Transition
from syntaxcourse.grammar import conversion, derivation, generation, left_recursion_removal
from syntaxcourse.grammar.derivations import Rewrite
from syntaxcourse.grammar.transforms.rewriting import Change
from syntaxcourse.widgets.arguments import (
    grammar_alone,
    one_parse_tree,
    parser_and_tree,
    sentence_and_binary_grammar,
    sentence_and_binary_pcfg,
    sentence_and_grammar,
    sentence_and_normal_form,
    sentence_and_pcfg,
    tree_and_head_rules,
)
from syntaxcourse.widgets.dependency_inputs import (
    dependency_tree_field,
    parser_and_sentence,
    score_table_field,
    set_of_constraints_field,
    system_and_tree,
    system_field,
    tagged_sentence_field,
    tags_and_constraints,
    text_field,
    words_and_scores,
)
from syntaxcourse.widgets.film import Algorithm, Film
from syntaxcourse.widgets.inputs import (
    grammar_field,
    head_table_field,
    parser_field,
    sentence_field,
    tree_field,
)
from syntaxcourse.widgets.panel import Field, menu_field
from syntaxcourse.widgets.player import Game
from syntaxcourse.widgets.views import constrained, pp_attachment, span_scores
from syntaxcourse.widgets.views.cky import ChartFilm, ChartGame
from syntaxcourse.widgets.views.constraints import EliminationFilm
from syntaxcourse.widgets.views.conversion import ConversionFilm
from syntaxcourse.widgets.views.decisions import BeamFilm, DecisionFilm
from syntaxcourse.widgets.views.derivation import DerivationFilm, DerivationGame
from syntaxcourse.widgets.views.earley import EarleyFilm, EarleyGame
from syntaxcourse.widgets.views.eisner import EisnerFilm
from syntaxcourse.widgets.views.generation import GenerationFilm
from syntaxcourse.widgets.views.heads import HeadsFilm, HeadsGame
from syntaxcourse.widgets.views.search import SearchFilm
from syntaxcourse.widgets.views.search_games import ShiftReduceGame, TopDownGame
from syntaxcourse.widgets.views.spanning_trees import SpanningFilm, SpanningGame
from syntaxcourse.widgets.views.story import StoryFilm
from syntaxcourse.widgets.views.story_game import StoryGame
from syntaxcourse.widgets.views.surprisal import SurprisalFilm
from syntaxcourse.widgets.views.transition_game import TransitionGame
from syntaxcourse.widgets.views.transitions import TransitionFilm
from syntaxcourse.widgets.views.viterbi import ViterbiFilm, ViterbiGame

Reader = Callable[[dict[str, Any], list[str]], tuple[Any, ...]]


@dataclass(frozen=True)
class Subject:
    """How to show one algorithm. By default it takes a sentence and a grammar, and has no game."""

    # The type of what the algorithm yields.
    step: type
    # Called as film(trace, *arguments) and game(*arguments).
    film: Callable[..., Film]
    game: Callable[..., Game] | None = None
    # For each input, a function that makes its field. Errors name `tree_field` as "a tree".
    fields: tuple[Callable[[Any], Field], ...] = (sentence_field, grammar_field)
    # Turns the fields' values into the algorithm's arguments.
    read: Reader = sentence_and_grammar
    read_for_game: Reader | None = None
    # Each goes as a keyword argument to whichever of the algorithm, film and game names it.
    menus: tuple[Field, ...] = ()
    # A learner's run is compared with ours by the key of each step, in order or as a set.
    key: Callable[[Any], Hashable] = lambda step: step
    in_order: bool = True
    most_steps: int = MAX_STEPPER_STEPS


_ORDER = menu_field("breadth_first", "Order", {"depth-first": False, "breadth-first": True})
_PICTURE = menu_field("picture", "Show", {"the tree": "tree", "the search space": "space"})
_LOOKAHEAD = menu_field("lookahead", "Lookahead", {name: name for name in LOOKAHEADS})
_GREEDY = menu_field("greedy", "Choices", {"backtrack": False, "greedy": True})
_RIGHTMOST = menu_field("rightmost", "Order", {"leftmost": False, "rightmost": True})
_ONE_ROOT = menu_field("one_root", "Roots", {"just one": True, "any number": False})
_SEED = menu_field("seed", "Random seed", {str(seed): seed for seed in range(10)})

SUBJECTS: dict[Algorithm, Subject] = {
    derivation: Subject(
        Rewrite,
        DerivationFilm,
        DerivationGame,
        read=one_parse_tree,
        read_for_game=sentence_and_grammar,
        menus=(_RIGHTMOST,),
    ),
    generation: Subject(
        Rewrite,
        GenerationFilm,
        fields=(grammar_field,),
        read=grammar_alone,
        most_steps=MAX_GENERATION_STEPS,
    ),
    top_down: Subject(Visit, SearchFilm, TopDownGame, menus=(_ORDER, _LOOKAHEAD, _PICTURE)),
    shift_reduce: Subject(Visit, SearchFilm, ShiftReduceGame, menus=(_ORDER, _GREEDY, _PICTURE)),
    left_recursion_removal: Subject(
        Change, ConversionFilm, fields=(grammar_field,), read=grammar_alone
    ),
    conversion: Subject(Change, ConversionFilm, fields=(grammar_field,), read=grammar_alone),
    cky: Subject(Entry, ChartFilm, ChartGame, read=sentence_and_normal_form, in_order=False),
    extended_cky: Subject(Entry, ChartFilm, read=sentence_and_binary_grammar, in_order=False),
    viterbi: Subject(
        Offer, ViterbiFilm, ViterbiGame, read=sentence_and_binary_pcfg, key=str, in_order=False
    ),
    earley: Subject(Deduction, EarleyFilm, EarleyGame, key=lambda step: step.state, in_order=False),
    find_heads: Subject(
        HeadChoice,
        HeadsFilm,
        HeadsGame,
        fields=(tree_field, head_table_field),
        read=tree_and_head_rules,
        key=str,
    ),
    lexicalized_cky: Subject(Offer, ViterbiFilm, read=sentence_and_pcfg, key=str, in_order=False),
    CharniakParser.story: Subject(
        Factor, StoryFilm, fields=(parser_field, tree_field), read=parser_and_tree
    ),
    CollinsParser.story: Subject(
        Factor, StoryFilm, StoryGame, fields=(parser_field, tree_field), read=parser_and_tree
    ),
    transitions: Subject(
        Transition,
        TransitionFilm,
        TransitionGame,
        fields=(system_field, dependency_tree_field),
        read=system_and_tree,
    ),
    TransitionParser.decisions: Subject(
        Decision, DecisionFilm, fields=(parser_field, text_field), read=parser_and_sentence, key=str
    ),
    TransitionParser.beams: Subject(
        list, BeamFilm, fields=(parser_field, text_field), read=parser_and_sentence, key=str
    ),
    chu_liu_edmonds: Subject(
        SpanningStep,
        SpanningFilm,
        SpanningGame,
        fields=(text_field, score_table_field),
        read=words_and_scores,
        menus=(_ONE_ROOT,),
        key=str,
    ),
    eisner: Subject(
        Piece,
        EisnerFilm,
        fields=(text_field, score_table_field),
        read=words_and_scores,
        key=str,
        in_order=False,
    ),
    back_off_stages: Subject(
        Stage,
        pp_attachment.BackOffFilm,
        pp_attachment.BackOffGame,
        fields=(pp_attachment.table_of_counts_field, pp_attachment.quadruple_field),
        read=pp_attachment.counts_and_words,
        key=str,
    ),
    eliminate: Subject(
        Strike,
        EliminationFilm,
        fields=(tagged_sentence_field, set_of_constraints_field),
        read=tags_and_constraints,
    ),
    span_cky: Subject(
        Span,
        span_scores.SpanFilm,
        fields=(text_field, span_scores.scorer_field),
        read=span_scores.words_and_span_scores,
        in_order=False,
    ),
    constrained_generation: Subject(
        Turn,
        constrained.ConstrainedFilm,
        constrained.ConstrainedGame,
        fields=(constrained.language_model_field, grammar_field),
        read=constrained.model_and_grammar,
        menus=(_SEED,),
        key=lambda turn: (turn.tokens, frozenset(turn.mask), turn.chosen),
        most_steps=MAX_CONSTRAINED_STEPS,
    ),
    surprisals: Subject(Surprise, SurprisalFilm, read=sentence_and_pcfg),
}
