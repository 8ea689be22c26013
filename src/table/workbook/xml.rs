//! Walks one XML part of an archive, an element at a time.

use std::borrow::Cow;
use std::fmt::Display;
use std::io::{BufReader, Cursor};
use std::str::FromStr;

use quick_xml::escape::resolve_xml_entity;
use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};
use zip::ZipArchive;
use zip::read::ZipFile;

use crate::table::message::quoted;

pub(super) type Archive<'bytes> = ZipArchive<Cursor<&'bytes [u8]>>;

/// Why a workbook cannot be read.
#[derive(Debug, PartialEq)]
pub(super) enum Fault {
    Broken(String),
    TooLarge,
}

impl Fault {
    /// A library's error may repeat some of the file, and so is quoted.
    pub fn of(error: impl Display) -> Fault {
        Fault::Broken(quoted(&error.to_string()))
    }

    pub fn unfit(text: &str, wanted: &str) -> Fault {
        Fault::Broken(format!("{} is no {wanted}", quoted(text)))
    }
}

pub(super) struct Xml<'a, 'bytes> {
    name: String,
    reader: Reader<BufReader<ZipFile<'a, Cursor<&'bytes [u8]>>>>,
    buffer: Vec<u8>,
    /// How many elements are open.
    depth: usize,
}

/// An element whose start has been read. Names go without their prefixes, which writers choose.
pub(super) struct Element {
    start: BytesStart<'static>,
    depth: usize,
}

pub(super) enum Node {
    Element(Element),
    Text(String),
}

impl<'a, 'bytes> Xml<'a, 'bytes> {
    /// The part and its root. Some writers change the letter case of a name, or its slashes.
    pub fn open(archive: &'a mut Archive<'bytes>, name: &str) -> Result<(Self, Element), Fault> {
        let lacking = || Fault::Broken(format!("it lacks {}", quoted(name)));
        let index = index_of(archive, name).ok_or_else(lacking)?;
        let part = archive.by_index(index).map_err(Fault::of)?;
        let mut reader = Reader::from_reader(BufReader::new(part));
        reader.config_mut().expand_empty_elements = true;
        let mut xml = Xml { name: name.to_owned(), reader, buffer: Vec::new(), depth: 0 };
        let root = xml.next_element(0)?.ok_or_else(lacking)?;
        Ok((xml, root))
    }

    /// The next element at any depth within `outer`, or `None` once that has ended.
    pub fn next_in(&mut self, outer: &Element) -> Result<Option<Element>, Fault> {
        self.next_element(outer.depth)
    }

    /// The same, with the text between elements.
    pub fn next_node_in(&mut self, outer: &Element) -> Result<Option<Node>, Fault> {
        self.next_node(outer.depth)
    }

    /// All the text up to the end of `element`.
    pub fn text_of(&mut self, element: &Element) -> Result<String, Fault> {
        let mut text = String::new();
        while let Some(node) = self.next_node_in(element)? {
            if let Node::Text(more) = node {
                text.push_str(&more);
            }
        }
        Ok(text)
    }

    pub fn skip(&mut self, element: &Element) -> Result<(), Fault> {
        while self.next_node_in(element)?.is_some() {}
        Ok(())
    }

    fn next_element(&mut self, least_depth: usize) -> Result<Option<Element>, Fault> {
        while let Some(node) = self.next_node(least_depth)? {
            if let Node::Element(element) = node {
                return Ok(Some(element));
            }
        }
        Ok(None)
    }

    /// Every loop over a part comes through here, so none can outlast its input.
    fn next_node(&mut self, least_depth: usize) -> Result<Option<Node>, Fault> {
        while self.depth >= least_depth {
            self.buffer.clear();
            let text = match self.reader.read_event_into(&mut self.buffer).map_err(Fault::of)? {
                Event::Start(start) => {
                    self.depth += 1;
                    let element = Element { start: start.into_owned(), depth: self.depth };
                    return Ok(Some(Node::Element(element)));
                }
                Event::End(_) => {
                    self.depth = self.depth.saturating_sub(1);
                    continue;
                }
                Event::Eof => {
                    return Err(Fault::Broken(format!("{} is cut short", quoted(&self.name))));
                }
                Event::Text(text) => text.xml10_content().into_owned(),
                Event::CData(text) => text.xml10_content().into_owned(),
                Event::GeneralRef(entity) => match entity.resolve_char_ref().map_err(Fault::of)? {
                    Some(character) => character.to_string(),
                    None => resolve_xml_entity(&entity)
                        .ok_or_else(|| Fault::unfit(&entity, "entity of XML"))?
                        .to_owned(),
                },
                _ => continue,
            };
            return Ok(Some(Node::Text(text)));
        }
        Ok(None)
    }
}

pub(super) fn index_of(archive: &Archive<'_>, name: &str) -> Option<usize> {
    let is_it = |found: &str| found.replace('\\', "/").eq_ignore_ascii_case(name);
    archive.index_for_name(name).or_else(|| {
        (0..archive.len())
            .find(|&at| matches!(archive.name_for_index(at), Some(Ok(it)) if is_it(&it)))
    })
}

impl Element {
    pub fn name(&self) -> &str {
        self.start.local_name().into_inner()
    }

    /// An attribute. Its prefix counts only if `name` has one.
    pub fn get(&self, name: &str) -> Result<Option<Cow<'_, str>>, Fault> {
        for attribute in self.start.attributes().with_checks(false) {
            let attribute = attribute.map_err(Fault::of)?;
            let key = attribute.key;
            if key.into_inner() == name
                || key.local_name().into_inner() == name && key.as_namespace_binding().is_none()
            {
                return attribute
                    .normalized_value(XmlVersion::Implicit1_0)
                    .map(Some)
                    .map_err(Fault::of);
            }
        }
        Ok(None)
    }

    /// An attribute's text, which is empty if there is none.
    pub fn text(&self, name: &str) -> Result<String, Fault> {
        Ok(self.get(name)?.unwrap_or_default().into_owned())
    }

    pub fn count<T: FromStr>(&self, name: &str) -> Result<Option<T>, Fault> {
        let parse =
            |text: Cow<'_, str>| text.trim().parse().map_err(|_| Fault::unfit(&text, "count"));
        self.get(name)?.map(parse).transpose()
    }

    pub fn is_true(&self, name: &str) -> Result<bool, Fault> {
        Ok(self.get(name)?.is_some_and(|text| text == "1" || text.eq_ignore_ascii_case("true")))
    }
}
