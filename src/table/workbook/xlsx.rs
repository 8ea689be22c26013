//! Reads xlsx. One part lists the sheets, and others hold each sheet, the texts that cells share,
//! and the formats that tell a date from a number.

use foldhash::HashMap;

use super::grid::{Content, Grid, SheetChoice};
use super::times::{self, Shown};
use super::xml::{Archive, Element, Fault, Xml, index_of};
use crate::table::typing::{CellType, Stretch};

/// What gives a cell's value its meaning.
struct Shared {
    texts: Vec<String>,
    /// By the number of a cell's style.
    styles: Vec<Shown>,
    counts_from_1904: bool,
}

/// How one part refers to another.
struct Link {
    id: String,
    /// The last word of its type, such as `worksheet`.
    role: String,
    part: String,
}

pub(super) fn read(archive: &mut Archive<'_>, choice: &mut SheetChoice<'_>) -> Result<(), Fault> {
    let main = part_for(&links_of(archive, "")?, "officeDocument", "xl/workbook.xml");
    let links = links_of(archive, &main)?;
    let mut shared = Shared {
        texts: shared_texts(archive, &part_for(&links, "sharedStrings", "xl/sharedStrings.xml"))?,
        styles: styles(archive, &part_for(&links, "styles", "xl/styles.xml"))?,
        counts_from_1904: false,
    };

    let (mut sheets, mut asks_for_recalculation) = (Vec::new(), false);
    for_each_element(archive, &main, |_, element| {
        match element.name() {
            "sheet" => sheets.push(element),
            // An extension may have a second element of this name.
            "workbookPr" => shared.counts_from_1904 |= element.is_true("date1904")?,
            "calcPr" => asks_for_recalculation = element.is_true("fullCalcOnLoad")?,
            _ => {}
        }
        Ok(())
    })?;
    if sheets.is_empty() {
        return Err(Fault::Broken("it has no sheets".to_owned()));
    }
    let links: HashMap<&str, &Link> = links.iter().map(|link| (link.id.as_str(), link)).collect();
    for sheet in sheets {
        let id = sheet.text("id")?;
        let link = links.get(id.as_str());
        let is_visible = matches!(sheet.text("state")?.as_str(), "" | "visible")
            && link.is_none_or(|link| link.role == "worksheet");
        choice.offer(sheet.text("name")?, is_visible, |grid| {
            grid.asks_for_recalculation = asks_for_recalculation;
            let link = link.ok_or_else(|| Fault::unfit(&id, "link to a sheet"))?;
            read_sheet(archive, &link.part, &shared, grid)
        })?;
    }
    Ok(())
}

/// A part that the archive lacks has no elements.
fn for_each_element(
    archive: &mut Archive<'_>,
    part: &str,
    mut visit: impl FnMut(&mut Xml<'_, '_>, Element) -> Result<(), Fault>,
) -> Result<(), Fault> {
    if index_of(archive, part).is_some() {
        let (mut xml, root) = Xml::open(archive, part)?;
        while let Some(element) = xml.next_in(&root)? {
            visit(&mut xml, element)?;
        }
    }
    Ok(())
}

/// The archive's own links are those of the part with an empty name.
fn links_of(archive: &mut Archive<'_>, part: &str) -> Result<Vec<Link>, Fault> {
    let (folder, file) = part.split_at(part.rfind('/').map_or(0, |slash| slash + 1));
    let mut links = Vec::new();
    for_each_element(archive, &format!("{folder}_rels/{file}.rels"), |_, link| {
        let target = link.text("Target")?;
        let start = if target.starts_with('/') { "" } else { folder };
        let mut steps = Vec::new();
        for step in start.split('/').chain(target.split('/')) {
            match step {
                "" | "." => {}
                ".." => _ = steps.pop(),
                _ => steps.push(step),
            }
        }
        let role = link.text("Type")?.rsplit('/').next().unwrap_or_default().to_owned();
        links.push(Link { id: link.text("Id")?, role, part: steps.join("/") });
        Ok(())
    })?;
    Ok(links)
}

fn part_for(links: &[Link], role: &str, usual: &str) -> String {
    links.iter().find(|link| link.role == role).map_or(usual, |link| &link.part).to_owned()
}

fn shared_texts(archive: &mut Archive<'_>, part: &str) -> Result<Vec<String>, Fault> {
    let mut texts = Vec::new();
    for_each_element(archive, part, |xml, element| {
        if element.name() == "si" {
            texts.push(rich_text(xml, &element)?);
        }
        Ok(())
    })?;
    Ok(texts)
}

fn styles(archive: &mut Archive<'_>, part: &str) -> Result<Vec<Shown>, Fault> {
    let (mut spelled, mut ids) = (HashMap::<u32, Shown>::default(), Vec::new());
    // Other lists have elements of the same names, for named and conditional styles.
    for_each_element(archive, part, |xml, list| {
        while let Some(item) = xml.next_in(&list)? {
            let id = || item.count("numFmtId").map(Option::unwrap_or_default);
            match (list.name(), item.name()) {
                ("numFmts", "numFmt") => {
                    spelled.insert(id()?, Shown::of_format(&item.text("formatCode")?));
                }
                ("cellXfs", "xf") => ids.push(id()?),
                _ => {}
            }
        }
        Ok(())
    })?;
    Ok(ids
        .into_iter()
        .map(|id| spelled.get(&id).copied().unwrap_or(Shown::of_built_in(id)))
        .collect())
}

/// The runs of a text, without their fonts or the guide to their pronunciation.
fn rich_text(xml: &mut Xml<'_, '_>, outer: &Element) -> Result<String, Fault> {
    let mut text = String::new();
    while let Some(element) = xml.next_in(outer)? {
        match element.name() {
            "t" => text.push_str(&xml.text_of(&element)?),
            "rPh" => xml.skip(&element)?,
            _ => {}
        }
    }
    Ok(unescaped(text))
}

/// `_x000D_` stands for a unit of UTF-16.
fn unescaped(text: String) -> String {
    if !text.contains("_x") {
        return text;
    }
    let (mut units, mut rest) = (Vec::new(), text.as_str());
    while let Some(first) = rest.chars().next() {
        let digits = rest.get(..7).and_then(|it| it.strip_prefix("_x")?.strip_suffix('_'));
        let digits = digits.filter(|it| it.bytes().all(|byte| byte.is_ascii_hexdigit()));
        if let Some(unit) = digits.and_then(|it| u16::from_str_radix(it, 16).ok()) {
            units.push(unit);
            rest = &rest[7..];
        } else {
            units.extend_from_slice(first.encode_utf16(&mut [0; 2]));
            rest = &rest[first.len_utf8()..];
        }
    }
    String::from_utf16_lossy(&units)
}

fn read_sheet(
    archive: &mut Archive<'_>,
    part: &str,
    shared: &Shared,
    grid: &mut Grid,
) -> Result<(), Fault> {
    let (mut xml, root) = Xml::open(archive, part)?;
    let mut next_row = 0_u32;
    while let Some(element) = xml.next_in(&root)? {
        match element.name() {
            "row" => {
                // A row or a cell that does not say where it is follows the one before it.
                let row = element.count::<u32>("r")?.map_or(next_row, |it| it.saturating_sub(1));
                let mut next_column = 0;
                while let Some(cell) = xml.next_in(&element)? {
                    if cell.name() == "c" {
                        let stated = cell.get("r")?.map(|it| cell_at(&it)).transpose()?;
                        let place = stated.unwrap_or(Stretch::cell(row, next_column));
                        next_column = place.columns.end;
                        grid.fill(place, &read_cell(&mut xml, &cell, shared)?)?;
                    }
                }
                next_row = row.saturating_add(1);
            }
            "mergeCell" => {
                if let Some((Ok(first), Ok(last))) =
                    element.text("ref")?.split_once(':').map(|(a, b)| (cell_at(a), cell_at(b)))
                {
                    let rows = first.rows.start..last.rows.end;
                    grid.merge(Stretch { rows, columns: first.columns.start..last.columns.end });
                }
            }
            "sheetData" | "mergeCells" => {}
            // A drawing has rows too.
            _ => xml.skip(&element)?,
        }
    }
    Ok(())
}

/// The cell with a name such as `AB12`.
fn cell_at(name: &str) -> Result<Stretch, Fault> {
    let digits = name.trim_start_matches(|it: char| it.is_ascii_alphabetic());
    let column = name[..name.len() - digits.len()].bytes().try_fold(0_u32, |column, letter| {
        column.checked_mul(26)?.checked_add(u32::from(letter.to_ascii_uppercase() - b'A') + 1)
    });
    match (digits.parse::<u32>(), column) {
        (Ok(row @ 1..), Some(column @ 1..)) => Ok(Stretch::cell(row - 1, column - 1)),
        _ => Err(Fault::unfit(name, "name of a cell")),
    }
}

fn read_cell(xml: &mut Xml<'_, '_>, cell: &Element, shared: &Shared) -> Result<Content, Fault> {
    let (mut value, mut inline, mut is_formula) = (None, None, false);
    while let Some(element) = xml.next_in(cell)? {
        match element.name() {
            "v" => value = Some(xml.text_of(&element)?),
            "is" => inline = Some(rich_text(xml, &element)?),
            "f" => is_formula = true,
            _ => xml.skip(&element)?,
        }
    }
    let kind = cell.get("t")?;
    let content = match (inline, value, kind.as_deref()) {
        (Some(text), ..) => Content::text(text),
        // Only a formula that gives text can have an empty result.
        (_, Some(text), Some("str" | "inlineStr")) => Content::text(unescaped(text)),
        (_, Some(value), kind) if !value.trim().is_empty() => {
            shared.content(value.trim(), kind, cell.count("s")?)?
        }
        _ if is_formula => Content::of(CellType::Uncomputed, ""),
        _ => Content::text(""),
    };
    Ok(Content { is_formula, ..content })
}

impl Shared {
    fn content(
        &self,
        value: &str,
        kind: Option<&str>,
        style: Option<usize>,
    ) -> Result<Content, Fault> {
        Ok(match (kind, value.parse::<f64>()) {
            (Some("s"), _) => {
                let text = value.parse().ok().and_then(|index: usize| self.texts.get(index));
                Content::text(text.ok_or_else(|| Fault::unfit(value, "number of a shared text"))?)
            }
            (Some("b"), _) => match value.to_ascii_lowercase().as_str() {
                "1" | "true" => Content::truth(true),
                "0" | "false" => Content::truth(false),
                _ => return Err(Fault::unfit(value, "truth value")),
            },
            (Some("e"), _) => Content::error(value),
            (Some("d"), _) => times::of_iso(value),
            (Some("n") | None, Ok(number)) => {
                let shown = style.and_then(|style| self.styles.get(style)).copied();
                times::of_serial(number, shown.unwrap_or_default(), self.counts_from_1904)
            }
            (Some("n") | None, Err(_)) => Content::text(value),
            (Some(other), _) => return Err(Fault::unfit(other, "type of a cell")),
        })
    }
}
