//! Reads ods. One part holds all sheets, and a row or a cell may stand for many that are alike.

use std::iter::repeat_n;
use std::ops::Range;

use foldhash::HashSet;

use super::grid::{Content, Grid, SheetChoice};
use super::times;
use super::xml::{Archive, Element, Fault, Node, Xml, index_of};
use crate::table::typing::{CellType, Stretch};

pub(super) const CONTENT: &str = "content.xml";

pub(super) fn read(archive: &mut Archive<'_>, choice: &mut SheetChoice<'_>) -> Result<(), Fault> {
    refuse_encrypted(archive)?;
    let (mut xml, root) = Xml::open(archive, CONTENT)?;
    let (mut style, mut hidden_styles) = (String::new(), HashSet::default());
    let mut is_spreadsheet = false;
    while let Some(element) = xml.next_in(&root)? {
        match element.name() {
            "style" => style = element.text("name")?,
            "table-properties" if element.text("display")? == "false" => {
                hidden_styles.insert(style.clone());
            }
            "spreadsheet" => is_spreadsheet = true,
            // A table without a name is a cache of linked data.
            "table" if is_spreadsheet && element.get("name")?.is_some() => {
                let is_visible = !hidden_styles.contains(&element.text("style-name")?);
                let fill = |grid: &mut Grid| read_sheet(&mut xml, &element, grid);
                choice.offer(element.text("name")?, is_visible, fill)?;
                xml.skip(&element)?;
            }
            _ => {}
        }
    }
    if is_spreadsheet { Ok(()) } else { Err(Fault::Broken("it has no sheets".to_owned())) }
}

fn refuse_encrypted(archive: &mut Archive<'_>) -> Result<(), Fault> {
    const MANIFEST: &str = "META-INF/manifest.xml";
    if index_of(archive, MANIFEST).is_some() {
        let (mut xml, root) = Xml::open(archive, MANIFEST)?;
        while let Some(element) = xml.next_in(&root)? {
            if element.name() == "encryption-data" {
                return Err(Fault::Broken("it is protected by a password".to_owned()));
            }
        }
    }
    Ok(())
}

fn read_sheet(xml: &mut Xml<'_, '_>, sheet: &Element, grid: &mut Grid) -> Result<(), Fault> {
    let mut rows = 0..0;
    // Rows may lie within groups.
    while let Some(element) = xml.next_in(sheet)? {
        match element.name() {
            "table-row" => {
                rows = run_from(rows.end, &element, "number-rows-repeated")?;
                read_row(xml, &element, &rows, grid)?;
            }
            "shapes" => xml.skip(&element)?,
            _ => {}
        }
    }
    Ok(())
}

fn read_row(
    xml: &mut Xml<'_, '_>,
    row: &Element,
    rows: &Range<u32>,
    grid: &mut Grid,
) -> Result<(), Fault> {
    let mut columns = 0..0;
    while let Some(cell) = xml.next_in(row)? {
        if !matches!(cell.name(), "table-cell" | "covered-table-cell") {
            continue;
        }
        columns = run_from(columns.end, &cell, "number-columns-repeated")?;
        let spanned = Stretch {
            rows: run_from(rows.start, &cell, "number-rows-spanned")?,
            columns: run_from(columns.start, &cell, "number-columns-spanned")?,
        };
        if spanned.rows.len() > 1 || spanned.columns.len() > 1 {
            grid.merge(spanned);
        }
        let block = Stretch { rows: rows.clone(), columns: columns.clone() };
        grid.fill(block, &read_cell(xml, &cell)?)?;
    }
    Ok(())
}

/// As many rows or columns as an attribute counts, and else one.
fn run_from(start: u32, element: &Element, attribute: &str) -> Result<Range<u32>, Fault> {
    Ok(start..start.saturating_add(element.count(attribute)?.unwrap_or(1)))
}

fn read_cell(xml: &mut Xml<'_, '_>, cell: &Element) -> Result<Content, Fault> {
    let (shown, is_formula) = (paragraphs(xml, cell)?, cell.get("formula")?.is_some());
    let (kind, stored_text) = (cell.text("office:value-type")?, cell.get("string-value")?);
    // Without LibreOffice's own attribute, only the text of a formula's result shows an error.
    let looks_failed = |text: &str| {
        text.starts_with("Err:")
            || text.starts_with('#') && text.ends_with(['!', '?'])
            || text == "#N/A"
    };
    let content = if cell.text("calcext:value-type")? == "error"
        || is_formula && shown.as_deref().is_some_and(looks_failed)
    {
        Content::error(&shown.unwrap_or_default())
    } else if let Some(value) = cell.get("value")? {
        Content::number(value.trim().parse().map_err(|_| Fault::unfit(&value, "number"))?)
    } else if let Some(time) = cell.get("date-value")?.or(cell.get("time-value")?) {
        times::of_iso(time.trim())
    } else if cell.get("boolean-value")?.is_some() {
        Content::truth(cell.is_true("boolean-value")?)
    } else {
        // What a cell of another type shows may be rounded, or be the formula itself.
        let is_text = |text: &String| kind == "string" || text.is_empty() || !is_formula;
        match stored_text.map(String::from).or(shown.filter(is_text)) {
            None if is_formula => Content::of(CellType::Uncomputed, ""),
            text => Content::text(text.unwrap_or_default()),
        }
    };
    Ok(Content { is_formula, ..content })
}

/// The lines that a cell shows, if it has any. Comments and drawings are not among them.
fn paragraphs(xml: &mut Xml<'_, '_>, cell: &Element) -> Result<Option<String>, Fault> {
    let mut lines = None;
    while let Some(element) = xml.next_in(cell)? {
        match element.name() {
            "p" | "h" => {
                let above = lines.map(|text: String| text + "\n").unwrap_or_default();
                lines = Some(with_paragraph(above, xml, &element)?);
            }
            _ => xml.skip(&element)?,
        }
    }
    Ok(lines)
}

fn with_paragraph(
    mut text: String,
    xml: &mut Xml<'_, '_>,
    paragraph: &Element,
) -> Result<String, Fault> {
    /// Spaces come as a count, which costs the file nothing.
    const LONGEST: usize = 4 << 20;
    while let Some(node) = xml.next_node_in(paragraph)? {
        match node {
            Node::Text(more) => text.push_str(&more),
            Node::Element(element) => match element.name() {
                "s" => {
                    let count: usize = element.count("c")?.unwrap_or(1);
                    if text.len().saturating_add(count) > LONGEST {
                        return Err(Fault::Broken(format!("a cell passes {LONGEST} bytes")));
                    }
                    text.extend(repeat_n(' ', count));
                }
                "tab" => text.push('\t'),
                "line-break" => text.push('\n'),
                "annotation" => xml.skip(&element)?,
                _ => {}
            },
        }
    }
    Ok(text)
}
