//! Every example of `docs/formats.md` is read.

use super::{read, words};

#[test]
fn the_examples_are_read_and_none_is_empty() {
    let page = include_str!("../../../../../docs/formats.md");
    let blocks = page.split("```").skip(1).step_by(2).filter_map(|block| block.split_once('\n'));
    let examples: Vec<_> = blocks.filter(|(label, _)| label.ends_with(" finturn")).collect();
    for kind in ["text", "json", "xml"] {
        assert!(examples.iter().any(|(label, _)| label.starts_with(kind)), "no {kind} example");
    }
    for (_, example) in examples {
        let document = read(example);
        assert!(document.notes().iter().all(|note| !note.is_warning()), "{:?}", document.notes());
        assert!(!words(&document).is_empty(), "{example}");
    }
}
