//! The routes of this crate's questions, and their shares of the limits.

use prove::Method;
use support::routes::{Question, Route, Share, Table};

use crate::ambiguity::{self, Settling};
use crate::compare::{Direction, Effort, exact, proofs, search};
use crate::describe::{self, Regularity};
use crate::forms::regular::{self, Regular};
use crate::forms::ultralinear::{self, Ultralinear};
use crate::membership::{Engine, Parse};
use crate::words::{self, Lister};

/// Its goals are the two directions: the words that one language has and the other lacks.
pub(crate) const COMPARISON: Question<Direction> = Question {
    name: "comparing two languages",
    routes: &[
        Route {
            name: "letter-counts",
            when: "Both lie within one a₁\\*…aₘ\\*. Their Parikh images are compared",
            share: QUICK,
            why: "It answers most bounded questions at once, but is exponential at worst",
            loss: None,
            run: |pair, of, limits| exact::by_letters(pair, of, Effort::Quick, limits),
        },
        Route {
            name: "same-grammar",
            when: "The grammars are the same after clean-up and renaming",
            share: Share::OfRest(2),
            why: "It is close to linear",
            loss: None,
            run: exact::by_sameness,
        },
        Route {
            name: "unfolding",
            when: "Always. Variables are matched, and each rule of one is unfolded until the other derives it. This can only prove",
            share: Share::Part(5),
            why: "It is polynomial, and saves solving either language",
            loss: None,
            run: |pair, of, limits| proofs::by_proof(pair, of, Method::Unfolding, limits),
        },
        Route {
            name: "small-automata",
            when: "Neither has self-embedding. One automaton is searched beside the subsets of the \
        other",
            share: QUICK,
            why: "Unfolding a grammar is exponential at worst",
            loss: None,
            run: |pair, of, limits| exact::by_automata(pair, of, Effort::Quick, limits),
        },
        Route {
            name: "many-letter-counts",
            when: "As `letter-counts`",
            share: Share::OfRest(2),
            why: "It is exponential at worst",
            loss: None,
            run: |pair, of, limits| exact::by_letters(pair, of, Effort::Full, limits),
        },
        Route {
            name: "vectors-of-first",
            when: "The first is bounded by at most 12 words. Exponent vectors are compared within them, \
        and a shortest word outside them is sought",
            share: Share::OfRest(2),
            why: "It is exponential at worst",
            loss: None,
            run: |pair, of, limits| exact::by_vectors(pair, of, 0, ..=FEW_WORDS, limits),
        },
        Route {
            name: "vectors-of-second",
            when: "The same for the second",
            share: Share::OfRest(2),
            why: "Its words may suit the pair better",
            loss: None,
            run: |pair, of, limits| exact::by_vectors(pair, of, 1, ..=FEW_WORDS, limits),
        },
        Route {
            name: "small-complement",
            when: "The language that is to hold the other has no self-embedding. The other is \
        intersected with its complement",
            share: QUICK,
            why: "The subsets are exponential at worst",
            loss: None,
            run: |pair, of, limits| exact::by_complement(pair, of, Effort::Quick, limits),
        },
        Route {
            name: "alike-letters",
            when: "That language treats some letters alike, as in a rule for digits. They are merged, \
        and this table is run again",
            share: Share::OfRest(2),
            why: "The merged pair is usually far smaller",
            loss: None,
            run: exact::by_merging,
        },
        Route {
            name: "listing",
            when: "The language that is to lie within the other is bounded. Its words are parsed one by \
        one",
            share: Share::OfRest(4),
            why: "It proves inclusion only for a finite language",
            loss: None,
            run: exact::by_listing,
        },
        Route {
            name: "automata",
            when: "As `small-automata`",
            share: Share::OfRest(2),
            why: "The cheaper routes have failed",
            loss: None,
            run: |pair, of, limits| exact::by_automata(pair, of, Effort::Full, limits),
        },
        Route {
            name: "wide-vectors-of-first",
            when: "As `vectors-of-first`, for more words",
            share: Share::OfRest(2),
            why: "Many words make large products",
            loss: None,
            run: |pair, of, limits| exact::by_vectors(pair, of, 0, FEW_WORDS + 1.., limits),
        },
        Route {
            name: "wide-vectors-of-second",
            when: "The same for the second",
            share: Share::OfRest(2),
            why: "Many words make large products",
            loss: None,
            run: |pair, of, limits| exact::by_vectors(pair, of, 1, FEW_WORDS + 1.., limits),
        },
        Route {
            name: "complement",
            when: "As `small-complement`",
            share: Share::OfRest(2),
            why: "The search must still have time",
            loss: None,
            run: |pair, of, limits| exact::by_complement(pair, of, Effort::Full, limits),
        },
        Route {
            name: "short-words",
            when: "Always. All words of both are listed, shortest first. This can only refute",
            share: Share::Part(2000),
            why: "Most wrong answers have a very short counterexample",
            loss: None,
            run: |pair, of, limits| search::by_length(pair, of, Effort::Quick, limits),
        },
        Route {
            name: "each-rule",
            when: "Always. A shortest word through each rule, and a few random ones, are parsed by the \
        other side. This can only refute",
            share: Share::OfRest(4),
            why: "It takes little, but a word that it finds is then sought among the shorter ones",
            loss: None,
            run: |pair, of, limits| search::by_telling(pair, of, Effort::Quick, limits),
        },
        Route {
            name: "quick-proof",
            when: "Always. Each [search for a proof](#searching-for-a-proof) gets a short try",
            share: Share::OfRest(10),
            why: "Most proofs are short",
            loss: None,
            run: |pair, of, limits| proofs::by_proof(pair, of, Method::Quick, limits),
        },
        Route {
            name: "words-by-length",
            when: "As `short-words`",
            share: BY_LENGTH,
            why: "It ends only at its share, and each further length costs more than all before",
            loss: None,
            run: |pair, of, limits| search::by_length(pair, of, Effort::Full, limits),
        },
        Route {
            name: "fewer-letters",
            when: "There are three to five letters. Words are listed without each in turn. This can only \
        refute",
            share: Share::OfRest(2),
            why: "Each list has the share of `words-by-length`",
            loss: None,
            run: search::by_fewer_letters,
        },
        Route {
            name: "pairs-of-rules",
            when: "As `each-rule`, with each rule right below each other, and with 3,000 random words",
            share: Share::OfRest(8),
            why: "Long words are slow to parse",
            loss: None,
            run: |pair, of, limits| search::by_telling(pair, of, Effort::Full, limits),
        },
        Route {
            name: "slices",
            when: "Always. Both are compared exactly within a few sets w₁\\*…wₘ\\* that follow their \
        pumps. This can only refute",
            share: Share::OfRest(2),
            why: "Each slice has its own share",
            loss: None,
            run: search::by_slices,
        },
        Route {
            name: "normal-forms",
            when: "No difference is known, and a side is a PDA that is not in normal form. As \
        `same-grammar`, with the grammar of its normal form",
            share: Share::OfRest(3),
            why: "The normal form is exponential in the longest pop",
            loss: None,
            run: exact::by_normal_forms,
        },
        Route {
            name: "long-proof",
            when: "No difference is known. Each search for a proof goes on to the end of its share",
            share: Share::OfRest(3),
            why: "It ends only at its share, and both directions need one",
            loss: None,
            run: |pair, of, limits| proofs::by_proof(pair, of, Method::Thorough, limits),
        },
    ],
};

/// The share of one search by length.
pub(crate) const BY_LENGTH: Share = Share::Part(20);

/// The share of a first try at a route that comes again later.
pub(crate) const QUICK: Share = Share::Part(100);

/// Few enough bounding words for vectors to be the first choice.
const FEW_WORDS: usize = 12;

pub(crate) const WITH_A_SET: Question<()> = Question {
    name: "comparing with a set that shows no grammar",
    routes: &[Route {
        name: "vectors-of-set",
        when: "Always. Exponent vectors are compared within the set's bounding words, and a shortest word \
        outside them is sought",
        share: Share::OfRest(2),
        why: "Each direction must have time",
        loss: None,
        run: (),
    }],
};

pub(crate) const UNBOUNDED_REGULARITY: Question<Regularity> = Question {
    name: "deciding whether an unbounded language is regular",
    routes: &[
        Route {
            name: "no-self-embedding",
            when: "The grammar has no self-embedding, so it is regular",
            share: Share::Rest,
            why: "It is linear",
            loss: None,
            run: describe::by_form,
        },
        Route {
            name: "irregular-slice",
            when: "A bounded slice of it is not regular, so neither is it",
            share: Share::Rest,
            why: "Each slice has its own share",
            loss: None,
            run: describe::by_slices,
        },
    ],
};

pub(crate) const FINITE_AUTOMATON: Question<Regular> = Question {
    name: "finding a finite automaton",
    routes: &[
        Route {
            name: "exact-conversion",
            when: "The language is bounded. Regularity is decided, and it is converted with no turn",
            share: Share::Rest,
            why: "No other route applies",
            loss: None,
            run: Regular::IfBounded(regular::by_conversion),
        },
        Route {
            name: "no-turn",
            when: "It is not bounded, and any self-embedding has only one letter. The grammar is unfolded",
            share: Share::Rest,
            why: "Where it applies, the others would unfold as much",
            loss: None,
            run: Regular::IfUnbounded(regular::by_unfolding),
        },
        Route {
            name: "refuting-slice",
            when: "A bounded slice of it is not regular, so neither is it",
            share: Share::OfRest(2),
            why: "Each slice has its own share",
            loss: None,
            run: Regular::IfUnbounded(regular::by_slices),
        },
        Route {
            name: "bounded-parts",
            when: "Each outermost self-embedding variable is bounded and regular. An NFA takes its place",
            share: Share::OfRest(2),
            why: "The NFAs may be exponential",
            loss: None,
            run: Regular::IfUnbounded(regular::by_parts),
        },
        Route {
            name: "proven-guess",
            when: "A DFA of up to 32 states is guessed from short words, and mended until \
        the comparison proves it equal",
            share: Share::Rest,
            why: "Nothing comes after it",
            loss: None,
            run: Regular::IfUnbounded(regular::by_learning),
        },
    ],
};

pub(crate) const ULTRALINEAR: Question<Ultralinear> = Question {
    name: "finding an ultralinear grammar",
    routes: &[
        Route {
            name: "own-turns",
            when: "The input is a PDA with a bound on its turns. It gives Theorem 1's grammar",
            share: Share::OfRest(2),
            why: "The grammar grows with the turns",
            loss: None,
            run: ultralinear::by_own_turns,
        },
        Route {
            name: "own-rank",
            when: "Its grammar is ultralinear, as it stands or after clean-up",
            share: Share::Rest,
            why: "The later routes need that grammar too",
            loss: None,
            run: ultralinear::by_own_rank,
        },
        Route {
            name: "converted-turns",
            when: "The language is bounded. Its converted PDA gives Theorem 1's grammar",
            share: Share::Rest,
            why: "It is the last that a bounded language needs",
            loss: None,
            run: ultralinear::by_conversion,
        },
        Route {
            name: "compact-turns",
            when: "Each pump repeats only regular languages. The compact PDA gives that grammar",
            share: Share::Rest,
            why: "Where it does not apply, that shows at once",
            loss: None,
            run: ultralinear::by_compact,
        },
        Route {
            name: "right-linear",
            when: "A finite automaton is found by the table above",
            share: Share::Rest,
            why: "Nothing comes after it",
            loss: None,
            run: ultralinear::by_automaton,
        },
    ],
};

pub(crate) const AMBIGUITY: Question<Settling> = Question {
    name: "deciding whether a grammar is ambiguous",
    routes: &[
        Route {
            name: "outer-letters",
            when: "Always. First letters, last letters and lengths rule out most forks. This can only prove",
            share: Share::Part(10),
            why: "It is quadratic in the rules of one variable",
            loss: None,
            run: ambiguity::by_letters,
        },
        Route {
            name: "lr-1",
            when: "Always. The grammar or its mirror image may be LR(1). This can only prove",
            share: Share::Part(20),
            why: "Its states are exponential at worst",
            loss: None,
            run: ambiguity::by_lr,
        },
        Route {
            name: "short-forks",
            when: "Always. The words of each fork that is left are listed, shortest first",
            share: Share::Part(1000),
            why: "Most ambiguous grammars have a very short such word",
            loss: None,
            run: ambiguity::by_listing,
        },
        Route {
            name: "fork-vectors",
            when: "A fork is bounded. Exponent vectors settle it",
            share: Share::OfRest(4),
            why: "It is exponential at worst",
            loss: None,
            run: ambiguity::by_vectors,
        },
        Route {
            name: "long-forks",
            when: "As `short-forks`",
            share: Share::Part(20),
            why: "It ends only at its share",
            loss: None,
            run: ambiguity::by_listing,
        },
    ],
};

pub(crate) const WORDS: Question<Lister> = Question {
    name: "listing words",
    routes: &[
        Route {
            name: "by-length",
            when: "The language is context-free. Words are built up by length, or drawn by counting",
            share: Share::OfRest(2),
            why: "It cannot reach very long words",
            loss: None,
            run: words::by_length,
        },
        Route {
            name: "by-weight",
            when: "It is bounded. Its exponent vectors are listed by the length of their words",
            share: Share::Rest,
            why: "Nothing comes after it",
            loss: None,
            run: words::by_vectors,
        },
    ],
};

pub(crate) const MEMBERSHIP: Question<Engine> = Question {
    name: "preparing to test words",
    routes: &[
        Route {
            name: "compiled",
            when: "The language is bounded. It is compiled to exponent vectors and an automaton for its \
        bounding words",
            share: Share::Part(10),
            why: "Parsing a short word would be quicker than a long wait",
            loss: None,
            run: Engine::Compiled,
        },
        Route {
            name: "parser",
            when: "Always. Each word goes to the next table",
            share: Share::Rest,
            why: "It is linear",
            loss: None,
            run: Engine::Parser,
        },
    ],
};

pub(crate) const PARSING: Question<Parse> = Question {
    name: "testing a word without a compiled language",
    routes: &[
        Route {
            name: "quick-slice",
            when: "The word has at most 12 blocks and over 2,000 letters. It is tested as a vector in \
        the slice that its blocks span",
            share: Share::Part(50),
            why: "Most such slices are small",
            loss: None,
            run: Parse::AsVector,
        },
        Route {
            name: "earley",
            when: "The input is a grammar, or a PDA with a `small-grammar`. The word is parsed by \
        Earley's algorithm",
            share: Share::OfRest(2),
            why: "It is cubic at worst",
            loss: None,
            run: Parse::AsLetters,
        },
        Route {
            name: "direct-run",
            when: "The input is a PDA. It is run on the word, without its grammar",
            share: Share::OfRest(2),
            why: "It suits short words, and a long one must still be parsed",
            loss: None,
            run: Parse::ByRunning,
        },
        Route {
            name: "large-grammar",
            when: "The input is a PDA without a `small-grammar`. Its grammar is built, once for all \
        words, and the word is parsed",
            share: Share::OfRest(2),
            why: "It is cubic at worst",
            loss: None,
            run: Parse::WithLargeGrammar,
        },
        Route {
            name: "slice",
            when: "As `quick-slice`",
            share: Share::Rest,
            why: "Nothing comes after it",
            loss: None,
            run: Parse::AsVector,
        },
    ],
};

pub(crate) const SET_NOTATION: Route = Route {
    name: "set-notation",
    when: "`info` works out the exponent vectors, for at most 40 bounding words",
    share: Share::Part(4),
    why: "A set that takes longer is too long to read",
    loss: Some("the set is not shown"),
    run: (),
};

pub(crate) const SIMPLER_SET: Route = Route {
    name: "simpler-set",
    when: "It rewrites them with fewer linear sets",
    share: Share::Part(4),
    why: "The set is right without it",
    loss: Some("the set may be longer than it need be"),
    run: (),
};

pub(crate) const EXPRESSION: Route = Route {
    name: "expression",
    when: "`info` works out a regular expression, to print if it is shorter than the set; or `export` a DFA, whose grammar may be smaller than a set's",
    share: Share::Part(500),
    why: "One that takes longer is too long to read",
    loss: None,
    run: (),
};

pub(crate) const CONTEXT_FREENESS: Route = Route {
    name: "context-freeness",
    when: "`info` seeks a grammar for a set that shows none, or an argument that there is none",
    share: Share::OfRest(2),
    why: "The rest of the description stands without it",
    loss: Some("whether the language is context-free is not known"),
    run: (),
};

pub(crate) const CONTRAST: Route = Route {
    name: "contrast",
    when: "Two languages differ. All that only one of them has is worked out as a set",
    share: Share::Part(100),
    why: "One that takes longer is too long to read",
    loss: None,
    run: (),
};

pub(crate) const FINDING_A_SLICE: Route = Route {
    name: "finding-a-slice",
    when: "A bounded part of an unbounded grammar is sought",
    share: Share::Part(100),
    why: "Up to 16 are sought",
    loss: None,
    run: (),
};

pub(crate) const ONE_SLICE: Route = Route {
    name: "one-slice",
    when: "A language is solved or compared within one slice",
    share: Share::Part(200),
    why: "There are many, and a hard one is no likelier to help",
    loss: None,
    run: (),
};

pub(crate) const ONE_GUESS: Route = Route {
    name: "one-guess",
    when: "A guessed DFA is compared with the grammar, before it gets a full comparison",
    share: Share::Part(100),
    why: "Most guesses are wrong on a short word",
    loss: None,
    run: (),
};

/// For the manual and the tests.
#[doc(hidden)]
pub fn route_tables() -> Vec<Table> {
    vec![
        (&COMPARISON).into(),
        (&WITH_A_SET).into(),
        (&UNBOUNDED_REGULARITY).into(),
        (&FINITE_AUTOMATON).into(),
        (&ULTRALINEAR).into(),
        (&AMBIGUITY).into(),
        (&WORDS).into(),
        (&MEMBERSHIP).into(),
        (&PARSING).into(),
        (&SET_NOTATION).into(),
        (&SIMPLER_SET).into(),
        (&EXPRESSION).into(),
        (&CONTEXT_FREENESS).into(),
        (&CONTRAST).into(),
        (&FINDING_A_SLICE).into(),
        (&ONE_SLICE).into(),
        (&ONE_GUESS).into(),
    ]
}
