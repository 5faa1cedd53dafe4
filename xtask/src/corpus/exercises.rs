//! Folders of answers to one exercise each, which are equal unless `wrong.tsv` lists them.

use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
use decide::Relation;
use grammar::Limits;
use rayon::prelude::*;

use super::{Tally, language};

/// Each two answers to one exercise, with whether they are equal. Two wrong ones are no pair.
pub(crate) fn pairs(folder: &Path) -> Result<Vec<([PathBuf; 2], bool)>> {
    let table = String::from_utf8(super::bytes(&folder.join("wrong.tsv"))?)?;
    let wrong: Vec<PathBuf> = table
        .lines()
        .skip(1)
        .filter_map(|line| Some(folder.join(line.split('\t').next()?)))
        .collect();
    let listed = |folder: &Path| -> Result<Vec<PathBuf>> {
        let mut paths =
            folder.read_dir()?.map(|entry| Ok(entry?.path())).collect::<Result<Vec<_>>>()?;
        paths.sort();
        Ok(paths)
    };
    let mut pairs = Vec::new();
    for exercise in listed(folder)?.into_iter().filter(|path| path.is_dir()) {
        let files = listed(&exercise)?;
        for (first, second) in
            (0..files.len()).flat_map(|second| (0..second).map(move |first| (first, second)))
        {
            let pair = [first, second].map(|at| files[at].clone());
            let mistakes = pair.iter().filter(|path| wrong.contains(path)).count();
            pairs.extend((mistakes < 2).then_some((pair, mistakes == 0)));
        }
    }
    Ok(pairs)
}

pub(super) fn check(folder: &Path, tally: &mut Tally) -> Result<()> {
    let pairs = pairs(folder)?;
    let relation = |([first, second], _): &([PathBuf; 2], bool)| {
        Ok(decide::compare(&language(first)?, &language(second)?, &Limits::default())?.relation())
    };
    let relations: Vec<Result<Relation>> = pairs.par_iter().map(relation).collect();
    let (mut proven, mut open, mut refuted) = (0, 0, 0);
    for (([first, second], is_equal), relation) in pairs.iter().zip(relations) {
        let name = format!("{} and {}", first.display(), second.display());
        let outcome = relation.and_then(|relation| {
            match (is_equal, relation) {
                (true, Relation::Equal) => proven += 1,
                (true, Relation::Undecided) => {
                    println!("undecided: {name}");
                    open += 1;
                }
                _ => {
                    ensure!(
                        !is_equal && !matches!(relation, Relation::Equal | Relation::Undecided),
                        "they compare as {relation}"
                    );
                    refuted += 1;
                }
            }
            Ok(())
        });
        tally.record(&name, outcome);
    }
    println!(
        "{proven} of {} equal pairs proven; {refuted} pairs with a wrong answer refuted",
        proven + open
    );
    ensure!(100 * open <= proven + open, "fewer than 99% of the equal pairs are proven");
    Ok(())
}
