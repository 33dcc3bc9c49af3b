use std::collections::HashMap;

use super::{ALL, Numerals};

fn amounts(code: &str, numeral: &str) -> Vec<String> {
    Numerals::of(code).unwrap().amounts(numeral)
}

#[test]
fn each_language_counts_in_its_own_way() {
    for (code, numeral, expected) in [
        ("en", "12300", "twelve thousand three hundred"),
        ("en", "-21.05", "minus twenty one point zero five"),
        ("de", "171", "ein hundert ein und siebzig"),
        ("es", "521", "quinientos veintiuno"),
        ("fr", "71", "soixante et onze"),
        ("fr", "91", "quatre vingt onze"),
        ("fr", "80", "quatre vingts"),
        ("it", "28", "ventotto"),
        ("nl", "2500", "twee duizend vijf honderd"),
        ("pt", "1200", "mil e duzentos"),
        ("ro", "22000", "douăzeci și două de mii"),
        ("ru", "2011", "две тысячи одиннадцать"),
        ("sl", "245", "dve sto pet in štirideset"),
        ("tr", "1110", "bin yüz on"),
    ] {
        assert_eq!(amounts(code, numeral)[0], expected);
    }
}

#[test]
fn english_has_its_other_usual_ways() {
    let english = Numerals::english();
    let forms = |numeral| [english.amounts(numeral), english.codes(numeral)].concat();
    for (numeral, expected) in [
        ("105", "a hundred and five"),
        ("105", "one oh five"),
        ("176", "one seventy six"),
        ("2700", "twenty seven hundred"),
        ("50", "five zero"),
        ("21.5", "twenty one and a half"),
        ("0.25", "zero point twenty five"),
    ] {
        assert!(
            forms(numeral).iter().any(|form| form == expected),
            "{expected}"
        );
    }
    for unread in ["007", "0..100", "1000000", "3rd", "1.", ""] {
        assert_eq!(english.amounts(unread), [""; 0], "{unread}");
    }
}

#[test]
fn no_two_amounts_sound_the_same() {
    for numerals in &ALL {
        let mut meanings = HashMap::new();
        for number in (0..2_200).chain((2_200..1_000_000).step_by(997)) {
            for form in numerals.amounts(&number.to_string()) {
                let meaning = *meanings.entry(form.replace(' ', "")).or_insert(number);
                assert_eq!(meaning, number, "{}: {form}", numerals.code);
            }
        }
    }
}
