//! A place on a sphere, as in `05h30m00.1s`, `-00:20:10` or `48°51'24"N`.

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Axis {
    Longitude,
    Latitude,
}

pub(crate) struct Angle {
    /// In hours or in degrees.
    pub size: f64,
    /// `None` if the cell does not show which.
    pub is_in_hours: Option<bool>,
    /// `None` unless it names its hemisphere.
    pub axis: Option<Axis>,
}

impl Angle {
    pub fn of(cell: &str) -> Option<Angle> {
        let hemisphere =
            |letter| cell.strip_suffix(letter).or(cell.strip_prefix(letter)).map(|it| (it, letter));
        let (text, letter) = ['N', 'S', 'E', 'W'].into_iter().find_map(hemisphere).unzip();
        let text = text.unwrap_or(cell).trim();
        let unsigned = text.strip_prefix(['+', '-', '\u{2212}']).filter(|_| letter.is_none());
        let is_negative =
            matches!(letter, Some('S' | 'W')) || unsigned.is_some() && !text.starts_with('+');

        // Each part is a number and the signs that may follow it. Only the last may have a fraction.
        let (mut rest, mut size, mut first_sign) = (unsigned.unwrap_or(text), 0.0, None);
        for (signs, in_one) in [(":hd°º", 1.0), (":m'′’", 60.0), ("s\"″”'", 3600.0)] {
            let after =
                rest.trim_start_matches(|it: char| it.is_ascii_digit() || it == '.' || it == ',');
            let number: f64 = rest[..rest.len() - after.len()].replace(',', ".").parse().ok()?;
            first_sign.get_or_insert(after.trim_start().chars().next());
            rest = after.trim_start_matches(|it: char| it.is_whitespace() || signs.contains(it));
            if in_one > 1.0 && number > 60.0 || !rest.is_empty() && number.fract() != 0.0 {
                return None;
            }
            size += number / in_one;
            if rest.is_empty() {
                break;
            }
        }
        let is_in_hours = match first_sign? {
            Some('h') => Some(true),
            Some('d' | '°' | 'º') => Some(false),
            _ => (letter.is_some() || is_negative || size > 24.0).then_some(false),
        };
        let axis =
            letter.map(|it| if "NS".contains(it) { Axis::Latitude } else { Axis::Longitude });
        let size = if is_negative { -size } else { size };
        (rest.is_empty() && size.is_finite()).then_some(Angle { size, is_in_hours, axis })
    }
}
