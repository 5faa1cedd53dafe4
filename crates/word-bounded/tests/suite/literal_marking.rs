//! Lemma 9 for the grammar `G′` with all its variables and productions, as the paper lists them.

use grammar::{CnfBody, CnfGrammar, Grammar, GrammarBuilder, Limits, Symbol, VariableId};
use oracle::{any_grammar, for_seeds, grammar_words, is_within};

/// The index of a word, and a position in it.
type Point = (usize, usize);

fn points(words: &[&str]) -> Vec<Point> {
    words.iter().enumerate().flat_map(|(l, word)| (0..=word.len()).map(move |i| (l, i))).collect()
}

fn spans(words: &[&str]) -> impl Iterator<Item = (Point, Point)> {
    let pairs = points(words)
        .into_iter()
        .flat_map(|from| points(words).into_iter().map(move |to| (from, to)));
    pairs.filter(|(from, to)| from.0 <= to.0)
}

fn name(variable: VariableId, from: Point, to: Point) -> String {
    format!("{variable:?}{from:?}{to:?}")
}

fn literal(cnf: &CnfGrammar, words: &[&str], has_production_six: bool) -> Grammar {
    let rules = cnf.rules();
    let mut builder = GrammarBuilder::over(rules.terminals());
    for (a, (from, to)) in rules.variables().ids().flat_map(|a| spans(words).map(move |s| (a, s))) {
        let ((l, i), (r, j)) = (from, to);
        let left = builder.variable(&name(a, from, to));
        let mut rights: Vec<Vec<String>> = Vec::new();
        for body in cnf.bodies(a) {
            match body {
                CnfBody::Letter(x) if l == r && i + 1 == j && words[l][i..j] == *rules.name(x) => {
                    builder.add(left, [x.into()]);
                }
                CnfBody::Letter(_) => {}
                CnfBody::Pair(b, c) => {
                    let cuts = points(words).into_iter().filter(|cut| (l..=r).contains(&cut.0));
                    rights.extend(cuts.map(|cut| vec![name(b, from, cut), name(c, cut, to)]));
                }
            }
        }
        if j == 0 {
            rights.push(vec![name(a, from, (r, words[r].len()))]);
            rights.extend((l..r).map(|h| vec![name(a, from, (h, 0))]));
        }
        if i == words[l].len() {
            rights.push(vec![name(a, (l, 0), to)]);
            let later = (l + 1..=r).filter(|_| has_production_six);
            rights.extend(later.map(|h| vec![name(a, (h, words[h].len()), to)]));
        }
        for right in rights {
            let right: Vec<Symbol> =
                right.iter().map(|name| builder.variable(name).into()).collect();
            builder.add(left, right);
        }
    }
    let start = builder.variable(&name(rules.start(), (0, words[0].len()), (words.len() - 1, 0)));
    builder.build(start)
}

#[test]
fn production_six_cannot_be_left_out() {
    let cnf = "S -> b".parse::<Grammar>().unwrap().to_cnf(&Limits::default()).unwrap();
    assert!(literal(&cnf, &["a", "b"], false).is_empty());
    assert_eq!(grammar_words(&literal(&cnf, &["a", "b"], true), 3), ["b".to_owned()].into());
}

#[test]
fn lemma_nine_holds_with_production_six_corrected() {
    for_seeds(40, |rng| {
        let words = [&["ab"][..], &["a", "ab"], &["ab", "b"]][rng.usize(..3)];
        let cnf = any_grammar(rng, "ab").to_cnf(&Limits::default()).unwrap();
        let (marked, start) = (literal(&cnf, words, true), cnf.rules().start());
        for (from @ (l, i), to @ (r, j)) in spans(words) {
            let mut expected = grammar_words(cnf.rules(), 4);
            expected.retain(|word| {
                let middle =
                    word.strip_prefix(&words[l][i..]).and_then(|w| w.strip_suffix(&words[r][..j]));
                middle.is_some_and(|middle| is_within(middle, &words[l..=r]))
                    || (l == r && i < j && *word == words[l][i..j])
            });
            let variable = marked.variables().find(&name(start, from, to)).unwrap();
            assert_eq!(grammar_words(&marked.with_start(variable).trimmed(), 4), expected);
        }
    });
}
