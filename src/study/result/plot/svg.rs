//! Writes SVG, and cuts long labels so that they can still be told apart.

/// Blue and vermilion, which stay distinct under colour blindness.
pub(super) const COLOURS: [&str; 2] = ["#0072b2", "#d55e00"];
pub(super) const GREY: &str = "#555";

/// A picture so far. A `style` is attributes as SVG spells them.
pub(super) struct Svg(String);

impl Svg {
    /// A white page.
    pub fn new(width: f64, height: f64) -> Svg {
        let mut svg = Svg(String::new());
        svg.element(&format!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" font-family="sans-serif" font-size="13">"#
        ));
        svg.element(r#"<rect width="100%" height="100%" fill="white"/>"#);
        svg
    }

    pub fn line(&mut self, [[x1, y1], [x2, y2]]: [[f64; 2]; 2], style: &str) {
        self.element(&format!(r#"<line x1="{x1:.1}" y1="{y1}" x2="{x2:.1}" y2="{y2}" {style}/>"#));
    }

    pub fn text(&mut self, [x, y]: [f64; 2], style: &str, text: &str) {
        self.element(&format!(r#"<text x="{x:.1}" y="{y}" {style}>{}</text>"#, xml_text(text)));
    }

    /// A dot that shows its `title` under the pointer.
    pub fn dot(&mut self, [x, y]: [f64; 2], radius: f64, style: &str, title: &str) {
        let title = xml_text(title);
        self.element(&format!(
            r#"<circle cx="{x:.1}" cy="{y}" r="{radius}" {style}><title>{title}</title></circle>"#
        ));
    }

    /// Bars side by side, each `width` wide, from the height of `start` to that of its `tip`.
    pub fn bars(
        &mut self,
        start: [f64; 2],
        width: f64,
        tips: impl Iterator<Item = f64>,
        style: &str,
    ) {
        let [x, y] = start;
        let outline: String = tips.map(|tip| format!("V{tip:.1}h{width}")).collect();
        self.element(&format!(r#"<path {style} d="M{x} {y}{outline}V{y}z"/>"#));
    }

    /// A level axis. Each tick is its fraction of the way along, and its label.
    pub fn axis(
        &mut self,
        [left, y]: [f64; 2],
        width: f64,
        title: &str,
        ticks: impl IntoIterator<Item = (f64, String)>,
    ) {
        self.line([[left, y], [left + width, y]], r#"stroke="black""#);
        for (fraction, label) in ticks {
            let x = left + width * fraction;
            self.line([[x, y], [x, y + 5.0]], r#"stroke="black""#);
            self.text([x, y + 20.0], r#"text-anchor="middle""#, &label);
        }
        self.text([left + width / 2.0, y + 42.0], r#"text-anchor="middle""#, title);
    }

    pub fn finish(mut self) -> String {
        self.element("</svg>");
        self.0
    }

    fn element(&mut self, element: &str) {
        self.0.extend([element, "\n"]);
    }
}

/// XML has no way to write most control characters, so they are replaced.
pub(crate) fn xml_text(text: &str) -> String {
    let is_forbidden = |c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}');
    let text = text.replace(is_forbidden, "\u{fffd}");
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

/// At most `most` characters, with any gap in the middle.
pub(super) fn with_both_ends(text: &str, most: usize) -> String {
    let letters: Vec<char> = text.chars().collect();
    if letters.len() <= most {
        return text.to_owned();
    }
    let (start, end) = (&letters[..(most - 1) / 2], &letters[letters.len() - most / 2..]);
    start.iter().chain(&['\u{2026}']).chain(end).collect()
}

/// About `most` characters of each name: the last before the ending that all of them share.
pub(super) fn distinguishing(names: &[String], most: usize) -> Vec<String> {
    let shared_with_first = |name: &String| {
        name.chars().rev().zip(names[0].chars().rev()).take_while(|(a, b)| a == b).count()
    };
    let shared = names.iter().skip(1).map(shared_with_first).min().unwrap_or(0);
    let cut = |name: &String| {
        let letters: Vec<char> = name.chars().collect();
        let end = (letters.len() - shared).max(most).min(letters.len());
        let start = end.saturating_sub(most);
        let gap = |is_cut: bool| is_cut.then_some(&'\u{2026}');
        gap(start > 0)
            .into_iter()
            .chain(&letters[start..end])
            .chain(gap(end < letters.len()))
            .collect()
    };
    names.iter().map(cut).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_keep_the_part_in_which_they_differ() {
        let cut = |names: [&str; 2]| distinguishing(&names.map(str::to_owned), 4).join(" ");
        assert_eq!(cut(["patient-17", "patient-18"]), "\u{2026}t-17 \u{2026}t-18");
        assert_eq!(cut(["17-patient", "28-patient"]), "17-p\u{2026} 28-p\u{2026}");
        assert_eq!(
            cut(["scan-17.dcm", "scan-28.dcm"]),
            "\u{2026}n-17\u{2026} \u{2026}n-28\u{2026}"
        );
        assert_eq!(cut(["a", "\u{e9}ba"]), "a \u{e9}ba");
        assert_eq!(with_both_ends("abcdefgh", 5), "ab\u{2026}gh");
    }
}
