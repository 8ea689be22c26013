//! The signs and codes of currencies, and which of them may be the same.

/// The codes of ISO 4217, with a few that have been replaced.
const CODES: &str = "\
    AED AFN ALL AMD ANG AOA ARS AUD AWG AZN BAM BBD BDT BGN BHD BIF BMD BND BOB BRL BSD BTN BWP \
    BYN BZD CAD CDF CHF CLP CNY COP CRC CUP CVE CZK DJF DKK DOP DZD EGP ERN ETB EUR FJD FKP GBP \
    GEL GHS GIP GMD GNF GTQ GYD HKD HNL HRK HTG HUF IDR ILS INR IQD IRR ISK JMD JOD JPY KES KGS \
    KHR KMF KPW KRW KWD KYD KZT LAK LBP LKR LRD LSL LYD MAD MDL MGA MKD MMK MNT MOP MRU MUR MVR \
    MWK MXN MYR MZN NAD NGN NIO NOK NPR NZD OMR PAB PEN PGK PHP PKR PLN PYG QAR RON RSD RUB RWF \
    SAR SBD SCR SDG SEK SGD SHP SLE SOS SRD SSP STN SYP SZL THB TJS TMT TND TOP TRY TTD TWD TZS \
    UAH UGX USD UYU UZS VES VND VUV WST XAF XCD XCG XOF XPF YER ZAR ZMW ZWG";

/// Each sign or short name, with the codes that it may stand for.
#[rustfmt::skip]
const SIGNS: &[(&str, &str)] = &[
    ("$", "USD CAD AUD NZD SGD HKD TWD MXN ARS CLP COP UYU DOP JMD TTD FJD NAD XCD BRL"),
    ("€", "EUR"), ("£", "GBP EGP GIP"), ("¥", "JPY CNY"), ("￥", "JPY CNY"), ("円", "JPY"),
    ("元", "CNY TWD"), ("RMB", "CNY"), ("₹", "INR"), ("Rs", "INR PKR LKR NPR MUR"), ("₩", "KRW"),
    ("원", "KRW"), ("₽", "RUB"), ("руб", "RUB BYN"), ("₴", "UAH"), ("грн", "UAH"), ("₺", "TRY"),
    ("TL", "TRY"), ("₪", "ILS"), ("₫", "VND"), ("฿", "THB"), ("₱", "PHP"), ("₦", "NGN"),
    ("₸", "KZT"), ("₾", "GEL"), ("₵", "GHS"), ("₡", "CRC"), ("৳", "BDT"), ("US$", "USD"),
    ("C$", "CAD NIO"), ("CA$", "CAD"), ("A$", "AUD"), ("AU$", "AUD"), ("NZ$", "NZD"),
    ("HK$", "HKD"), ("S$", "SGD"), ("NT$", "TWD"), ("MX$", "MXN"), ("R$", "BRL"),
    ("kr", "SEK NOK DKK ISK"), ("zł", "PLN"), ("Kč", "CZK"), ("Ft", "HUF"), ("lei", "RON MDL"),
    ("лв", "BGN"), ("Fr", "CHF"), ("Rp", "IDR"), ("RM", "MYR"),
];

/// One way to write a currency: a place in [`SIGNS`], or else beyond them in [`CODES`].
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Currency(u8);

impl Currency {
    pub fn named(name: &str) -> Option<Currency> {
        let sign =
            SIGNS.iter().position(|&(sign, _)| sign == name.strip_suffix('.').unwrap_or(name));
        let code = || Some(SIGNS.len() + CODES.split(' ').position(|code| code == name)?);
        // Every label of a column may be asked about, and few are as short as a code.
        let place = if name.len() == 3 { sign.or_else(code) } else { sign };
        Some(Currency(place?.try_into().ok()?))
    }

    /// A list with spaces between.
    fn codes(self) -> &'static str {
        match usize::from(self.0).checked_sub(SIGNS.len()) {
            Some(nth) => &CODES[4 * nth..][..3],
            None => SIGNS[usize::from(self.0)].1,
        }
    }

    pub(super) fn is_code(self) -> bool {
        usize::from(self.0) >= SIGNS.len()
    }

    /// `$` may be `CAD`. But where `$` stands beside `CA$`, it is some other dollar.
    pub fn may_be(self, other: Currency) -> bool {
        let is_among =
            |code: Currency, sign: Currency| code.is_code() && sign.codes().contains(code.codes());
        self.codes() == other.codes() || is_among(self, other) || is_among(other, self)
    }
}
