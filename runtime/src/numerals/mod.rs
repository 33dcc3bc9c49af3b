//! How numbers are said, in each language that the verifier knows well.

mod cardinals;
#[cfg(test)]
mod tests;

use self::cardinals::Cardinal;

/// Numbers have words below this.
pub(crate) const LIMIT: u32 = 1_000_000;

/// One language's words for numbers. In each list the most usual comes first.
pub struct Numerals {
    pub code: &'static str,
    cardinal: Cardinal,
    pub minus: &'static [&'static str],
    pub point: &'static [&'static str],
    /// What follows a whole number for a half more.
    half: &'static [&'static str],
    pub percent: &'static [&'static str],
    pub degrees: &'static [&'static str],
}

const fn language(
    code: &'static str,
    cardinal: Cardinal,
    [minus, point, half, percent, degrees]: [&'static [&'static str]; 5],
) -> Numerals {
    Numerals {
        code,
        cardinal,
        minus,
        point,
        half,
        percent,
        degrees,
    }
}

#[rustfmt::skip]
pub static ALL: [Numerals; 11] = [
    language("en", cardinals::english, [&["minus", "negative"], &["point"], &["and a half"], &["percent"], &["degrees", "degree"]]),
    language("de", cardinals::german, [&["minus"], &["Komma"], &["einhalb", "und einhalb"], &["Prozent"], &["Grad"]]),
    language("es", cardinals::spanish, [&["menos"], &["coma", "punto", "con"], &["y medio"], &["por ciento"], &["grados", "grado"]]),
    language("fr", cardinals::french, [&["moins"], &["virgule"], &["et demi"], &["pour cent"], &["degrés", "degré"]]),
    language("it", cardinals::italian, [&["meno"], &["virgola"], &["e mezzo"], &["per cento"], &["gradi", "grado"]]),
    language("nl", cardinals::dutch, [&["min"], &["komma"], &["en een half"], &["procent"], &["graden", "graad"]]),
    language("pt", cardinals::portuguese, [&["menos"], &["vírgula", "ponto"], &["e meio"], &["por cento"], &["graus", "grau"]]),
    language("ro", cardinals::romanian, [&["minus"], &["virgulă"], &["și jumătate"], &["la sută"], &["grade", "grad"]]),
    language("ru", cardinals::russian, [&["минус"], &["и", "запятая", "точка"], &["с половиной"], &["процентов", "процента", "процент"], &["градусов", "градуса", "градус"]]),
    language("sl", cardinals::slovene, [&["minus"], &["vejica", "celih"], &["in pol"], &["odstotkov", "procentov"], &["stopinj"]]),
    language("tr", cardinals::turkish, [&["eksi"], &["virgül", "nokta"], &["buçuk"], &["yüzde"], &["derece"]]),
];

impl Numerals {
    pub fn of(code: &str) -> Option<&'static Self> {
        ALL.iter().find(|own| own.code == code)
    }

    pub fn english() -> &'static Self {
        &ALL[0]
    }

    /// The ways to say a `numeral` such as `-21.5` as an amount, the most usual first. There are
    /// none if it is no numeral, starts with a needless 0, or is past the [`LIMIT`].
    pub fn amounts(&self, numeral: &str) -> Vec<String> {
        let Some((is_negative, whole, decimals)) = split(numeral) else {
            return Vec::new();
        };
        let mut forms = self.cardinals(whole);
        if let Some(decimals) = decimals {
            let mut fractions = self.digit_by_digit(decimals);
            fractions.extend(self.cardinals(decimals));
            let mut endings = joined(self.point, &distinct(fractions));
            endings
                .extend((self.half.iter().filter(|_| decimals == "5")).map(|&own| own.to_owned()));
            forms = joined(&forms, &endings);
        }
        match is_negative {
            true => joined(self.minus, &forms),
            false => forms,
        }
    }

    /// The ways to say some `digits` as a code is said: one by one, or in English in two groups,
    /// as for a year or a room.
    pub fn codes(&self, digits: &str) -> Vec<String> {
        if !is_digits(digits) {
            return Vec::new();
        }
        let mut forms = self.digit_by_digit(digits);
        if self.code == "en" && (3..=4).contains(&digits.len()) {
            let (first, last) = digits.split_at(digits.len() - 2);
            let lasts = match last.as_bytes() {
                b"00" => vec!["hundred".to_owned()],
                [b'0', _] => self.digit_by_digit(last),
                _ => self.cardinals(last),
            };
            forms.extend(joined(&self.cardinals(first), &lasts));
        }
        distinct(forms)
    }

    /// Forms of a `numeral` that keep its digits, and have words for its signs.
    pub fn mixed_forms(&self, numeral: &str) -> Vec<String> {
        let Some((is_negative, whole, decimals)) = split(numeral) else {
            return Vec::new();
        };
        let mut forms = vec![numeral.trim_start_matches('-').to_owned()];
        if let Some(decimals) = decimals {
            forms.extend(joined(&[whole], &joined(self.point, &[decimals])));
            forms.extend(joined(
                &[whole],
                if decimals == "5" { self.half } else { &[] },
            ));
        }
        match is_negative {
            true => joined(self.minus, &forms),
            false => forms.split_off(1),
        }
    }

    fn cardinals(&self, digits: &str) -> Vec<String> {
        let is_plain = digits == "0" || !digits.starts_with('0');
        let number = digits.parse().ok().filter(|&own| is_plain && own < LIMIT);
        let forms = number.into_iter().flat_map(|number| {
            (0..cardinals::VARIANTS).map(move |variant| (self.cardinal)(number, variant))
        });
        distinct(forms.collect())
    }

    fn digit_by_digit(&self, digits: &str) -> Vec<String> {
        let read = |zero: Option<&str>| {
            let word = |digit: u8| match zero.filter(|_| digit == b'0') {
                Some(zero) => zero.to_owned(),
                None => (self.cardinal)(u32::from(digit - b'0'), 0),
            };
            Vec::from_iter(digits.bytes().map(word)).join(" ")
        };
        let oh = (self.code == "en").then_some("oh");
        distinct(vec![read(None), read(oh)])
    }
}

pub(crate) fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// Whether this is digits, with perhaps a minus sign and a decimal point or comma.
pub(crate) fn is_numeral(text: &str) -> bool {
    split(text).is_some()
}

/// Whether a numeral is negative, its whole part, and its decimals.
fn split(numeral: &str) -> Option<(bool, &str, Option<&str>)> {
    let unsigned = numeral.strip_prefix('-');
    let digits = unsigned.unwrap_or(numeral);
    let (whole, decimals) = match digits.split_once(['.', ',']) {
        Some((whole, decimals)) => (whole, Some(decimals)),
        None => (digits, None),
    };
    let is_numeral = is_digits(whole) && decimals.is_none_or(is_digits);
    is_numeral.then_some((unsigned.is_some(), whole, decimals))
}

/// Each of `firsts` followed by each of `seconds`.
fn joined(firsts: &[impl AsRef<str>], seconds: &[impl AsRef<str>]) -> Vec<String> {
    let with = |first: &str| {
        Vec::from_iter(
            seconds
                .iter()
                .map(|second| format!("{first} {}", second.as_ref())),
        )
    };
    firsts
        .iter()
        .flat_map(|first| with(first.as_ref()))
        .collect()
}

fn distinct(forms: Vec<String>) -> Vec<String> {
    let mut kept = Vec::new();
    for form in forms {
        if !kept.contains(&form) {
            kept.push(form);
        }
    }
    kept
}
