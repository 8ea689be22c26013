//! Any column as categories, and a column of sides as S and T.

use std::collections::{BTreeSet, HashMap};

use super::column::{Cells, Column};
use super::keywords::Keywords;
use super::refusal::Refusal;
use crate::Side;
use crate::request::usual_labels::{LABELS, USUAL};
use crate::study::digits::shortest;

/// The texts that some columns hold, in order, and each cell's place among them.
pub(super) struct Labelled {
    pub labels: Vec<String>,
    pub codes: Vec<Vec<Option<u32>>>,
}

impl Labelled {
    /// A number has one text whatever its type, so that 1 in one frame meets 1.0 in another.
    pub fn of(columns: &[&Column<'_>]) -> Labelled {
        let (own, mut codes): (Vec<_>, Vec<_>) = columns.iter().map(|it| it.own_labels()).unzip();
        let labels = Vec::from_iter(own.iter().flatten().cloned().collect::<BTreeSet<String>>());
        for (own, codes) in own.iter().zip(&mut codes) {
            let place = |label| labels.partition_point(|other| other < label) as u32;
            let places: Vec<u32> = own.iter().map(place).collect();
            codes.iter_mut().flatten().for_each(|code| *code = places[*code as usize]);
        }
        Labelled { labels, codes }
    }
}

impl Column<'_> {
    /// The texts in order of appearance.
    fn own_labels(&self) -> (Vec<String>, Vec<Option<u32>>) {
        /// Most such columns have so few values that a search beats a hash.
        const FEW: usize = 4;
        let key = |row: usize| match self.cells {
            Cells::Integers(cells) => cells[row].cast_unsigned(),
            Cells::Floats(cells) => cells[row].to_bits(),
            Cells::Labels(_, codes) => codes[row] as u64,
        };
        let text = |row: usize| match &self.cells {
            Cells::Integers(cells) => cells[row].to_string(),
            // Adding 0 drops the sign of a zero.
            Cells::Floats(cells) => shortest(cells[row] + 0.0),
            Cells::Labels(labels, codes) => labels[codes[row] as usize].clone(),
        };
        let (mut keys, mut labels, mut known) = (Vec::new(), Vec::new(), HashMap::new());
        let mut code = |row: usize| match keys.iter().take(FEW).position(|&it| it == key(row)) {
            Some(code) => code as u32,
            None => *known.entry(key(row)).or_insert_with(|| {
                keys.push(key(row));
                labels.push(text(row));
                labels.len() as u32 - 1
            }),
        };
        let codes = (0..self.len()).map(|row| (!self.lacks(row)).then(|| code(row))).collect();
        (labels, codes)
    }

    /// Each row's side, unless that is missing. If neither a keyword nor the labels say which is S,
    /// a factor's `second_level` is, and a note says so.
    pub fn sides(
        &self,
        keywords: &Keywords,
        second_level: Option<&str>,
        notes: &mut Vec<String>,
    ) -> Result<Vec<Option<Side>>, Refusal> {
        let Labelled { labels, codes } = Labelled::of(&[self]);
        let lower: Vec<String> = labels.iter().map(|label| normal_form(label)).collect();
        let refuse = |fault: String| {
            let shown: Vec<String> = labels.iter().take(4).map(|it| format!("{it:?}")).collect();
            let more = if labels.len() > shown.len() { ", ..." } else { "" };
            Refusal::new(format!("{} has {}{more}; {fault}", self.title(), shown.join(", ")))
        };
        if lower.iter().collect::<BTreeSet<_>>().len() > 2 {
            return Err(refuse("a treatment has two values".to_owned()));
        }
        let option = (keywords.syntax.keyword)("s_value");
        let fits = |pair: &&[&str; 2]| lower.iter().all(|it| pair.contains(&it.as_str()));
        let of_s = match keywords.s_value.as_deref().map(normal_form) {
            Some(given) if lower.is_empty() || lower.contains(&given) => given,
            Some(given) => return Err(refuse(format!("none is {option}, which is {given:?}"))),
            None => match (LABELS.iter().find(fits), second_level) {
                (Some(usual), _) => usual[Side::S].to_owned(),
                (None, Some(level)) => {
                    let guess =
                        format!("the treated are {level:?}, the second level of {}", self.title());
                    notes.push(format!("{guess}; {option} names them"));
                    normal_form(level)
                }
                (None, None) => {
                    return Err(refuse(format!("use {USUAL}, or name the treated with {option}")));
                }
            },
        };
        let sides: Vec<Side> =
            lower.iter().map(|it| if *it == of_s { Side::S } else { Side::T }).collect();
        Ok(codes[0].iter().map(|code| code.map(|code| sides[code as usize])).collect())
    }
}

fn normal_form(label: &str) -> String {
    label.trim().to_lowercase()
}
