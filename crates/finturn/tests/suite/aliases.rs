//! Searching the rustdoc for a result of the paper finds the items that `docs/paper.md` names.
//!
//! The search matches an alias as a whole, with its spaces and in any letter case. An item that
//! is re-exported from a private module loses its own aliases, so those stand on the `pub use`.

use std::collections::BTreeSet;
use std::fs;

use crate::root;

/// Each alias of the libraries, with the name of its item.
fn aliases() -> BTreeSet<(String, String)> {
    let mut aliases = BTreeSet::new();
    for entry in walkdir::WalkDir::new(root().join("crates")) {
        let path = entry.unwrap().into_path();
        if path.extension().is_none_or(|extension| extension != "rs") {
            continue;
        }
        let text = fs::read_to_string(&path).unwrap();
        let mut lines = text.lines();
        while let Some(attribute) = lines.find(|line| line.trim().starts_with("#[doc(alias")) {
            let item = lines.find(|line| line.trim().starts_with("pub ")).unwrap();
            let name = item.trim().split([' ', '(', '<', ';']).nth(2).unwrap();
            let name = name.rsplit("::").next().unwrap();
            let is_method = item.starts_with(' ');
            assert!(is_method || path.ends_with("lib.rs") || path.ends_with("mod.rs"), "{item}");
            let quoted = attribute.split('"').skip(1).step_by(2);
            aliases.extend(quoted.map(|alias| (alias.to_owned(), name.to_owned())));
        }
    }
    aliases
}

/// The results in a heading such as `Lemmas 3 and 4` or `Lemma 9 and Theorem 7`.
fn results(heading: &str) -> Vec<String> {
    let mut kind = None;
    let numbered = heading.split(' ').filter_map(|word| {
        let mut kinds = ["Theorem", "Lemma", "Corollary"].into_iter();
        kind = kinds.find(|kind| word.starts_with(&kind[..5])).or(kind);
        Some(format!("{} {}", kind?, word.parse::<u8>().ok()?))
    });
    let numbered: Vec<_> = numbered.collect();
    if numbered.is_empty() { vec![heading.trim_start_matches("The ").to_owned()] } else { numbered }
}

#[test]
fn each_result_is_an_alias_of_each_item_in_its_row() {
    let (page, aliases) = (fs::read_to_string(root().join("docs/paper.md")).unwrap(), aliases());
    let table = page.lines().skip_while(|line| !line.starts_with("| Result | Function")).skip(2);
    let (mut items, mut seen) = (Vec::new(), BTreeSet::new());
    for row in table.take_while(|line| line.starts_with('|')) {
        let cells: Vec<_> = row.split('|').map(str::trim).collect();
        if cells[2].contains('`') {
            let paths = cells[2].split('`').skip(1).step_by(2);
            let names = paths.flat_map(|path| path.rsplit("::").next().unwrap().split(", "));
            items = names.map(|name| name.trim_matches(['{', '}']).to_owned()).collect();
        }
        for result in results(cells[1].split(':').next().unwrap()) {
            for item in &items {
                assert!(aliases.contains(&(result.clone(), item.clone())), "{result} for {item}");
            }
            seen.insert(result);
        }
    }
    for (kind, count) in [("Theorem", 9), ("Lemma", 9), ("Corollary", 7)] {
        (1..=count).for_each(|number| assert!(seen.contains(&format!("{kind} {number}"))));
    }
}
