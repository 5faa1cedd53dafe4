//! Families of inputs of any size, whose results grow in proportion.

/// Grammars or PDAs that repeat one link.
#[derive(Clone, Copy, Debug)]
pub struct Family {
    /// The name.
    pub name: &'static str,
    head: &'static str,
    /// `#` stands for the number of the link, and `@` for the next.
    link: &'static str,
    /// `#` stands for the number of links.
    tail: &'static str,
}

impl Family {
    /// The text of the member with about this many rules or moves.
    pub fn member(&self, rules: usize) -> String {
        let links = rules / self.link.split(['\n', '|']).count();
        let numbered = |text: &str, number: usize| {
            text.replace('#', &number.to_string()).replace('@', &(number + 1).to_string()) + "\n"
        };
        let body: String = (0..links).map(|number| numbered(self.link, number)).collect();
        format!("{}{body}{}", self.head, numbered(self.tail, links))
    }
}

const fn grammar(name: &'static str, link: &'static str, tail: &'static str) -> Family {
    Family { name, head: "", link, tail }
}

const fn pda(name: &'static str, link: &'static str, tail: &'static str) -> Family {
    Family { name, head: "initial: p0\nfinal: q0\naccept: final-and-bottom\n", link, tail }
}

/// Letter-bounded and word-bounded families, of grammars and of PDAs.
pub const FAMILIES: [Family; 9] = [
    grammar("right-linear ring", "A# -> a A@ | b B", "A# -> a A0\nB -> b B | ε"),
    grammar("right-linear chain, words", "A# -> a b A@ | c", "A# -> a c A# | ε"),
    grammar("variables used twice", "A# -> U# U# A@\nU# -> a | a a", "A# -> a A# b | ε"),
    grammar("forking chain", "A# -> a A@ | a a A@", "A# -> b A# c | ε"),
    grammar("chain above a pump", "A# -> a A@ b", "A# -> a A# b | ε"),
    grammar("chain above a pump, words", "A# -> a b A@ b c", "A# -> a b A# b c | ε"),
    grammar("one long pump", "A# -> a A@ b", "A# -> A0 | ε"),
    pda(
        "PDA, push and pop chains",
        "p#, a, ε -> p@, X#\nq@, b, X# -> q#, ε",
        "p#, a, ε -> p#, Y\np#, ε, ε -> q#, ε\nq#, b, Y -> q#, ε",
    ),
    pda(
        "PDA, push and pop rings, words",
        "p#, a b, ε -> p@, ε\nq@, c a, ε -> q#, ε",
        "p#, ε, ε -> p0, X\np0, ε, ε -> q0, ε\nq0, ε, X -> q#, ε",
    ),
];
