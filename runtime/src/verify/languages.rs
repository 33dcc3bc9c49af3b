//! What the verifier knows of each language.

use crate::text::comparison_key;
use crate::whisper::Language;

/// Those in which whisper-tiny gets three letters in four right when it writes freely, and under a
/// grammar understands four sentences in five and acts on hardly any other. The figures are in
/// `docs/reference/languages.md`.
const WELL_KNOWN: [&str; 11] = [
    "de", "en", "es", "fr", "it", "nl", "pt", "ro", "ru", "sl", "tr",
];

pub(super) fn is_well_known(language: Language) -> bool {
    WELL_KNOWN.contains(&language.code)
}

/// Words that change nothing of what a command asks for.
pub(super) struct Fillers {
    /// Hesitations and "please", which may stand between any words.
    pub anywhere: &'static [&'static str],
    /// Thanks, which may follow a whole sentence.
    pub closing: &'static [&'static str],
}

pub(super) fn fillers(language: Language) -> Fillers {
    let (anywhere, closing): (&[_], &[_]) = match language.code {
        "en" => (
            &["please", "uh", "um", "uhm", "erm", "ah"],
            &["thanks", "thank you"],
        ),
        "ar" => (&["من فضلك", "لو سمحت"], &["شكرا"]),
        "ca" => (&["si us plau", "eh"], &["gràcies"]),
        "cs" => (&["prosím"], &["děkuji", "díky"]),
        "de" => (&["bitte", "äh", "ähm"], &["danke"]),
        "el" => (&["παρακαλώ"], &["ευχαριστώ"]),
        "es" => (&["por favor", "eh"], &["gracias"]),
        "fi" => (&["kiitos"], &[]),
        "fr" => (&["s'il te plaît", "s'il vous plaît", "euh"], &["merci"]),
        "hu" => (&["kérem", "kérlek"], &["köszönöm"]),
        "id" => (&["tolong"], &["terima kasih"]),
        "it" => (&["per favore", "per piacere", "ehm"], &["grazie"]),
        "ja" => (&["えっと"], &["お願いします", "ありがとう"]),
        "nl" => (
            &["alsjeblieft", "alstublieft", "eh"],
            &["bedankt", "dank je"],
        ),
        "pl" => (&["proszę"], &["dziękuję", "dzięki"]),
        "pt" => (&["por favor"], &["obrigado", "obrigada"]),
        "ro" => (&["te rog", "vă rog"], &["mulțumesc"]),
        "ru" => (&["пожалуйста"], &["спасибо"]),
        "sv" => (&["snälla"], &["tack"]),
        "tr" => (&["lütfen"], &["teşekkürler"]),
        "vi" => (&["làm ơn"], &["cảm ơn"]),
        "zh" => (&["请", "請", "嗯"], &["谢谢", "謝謝"]),
        _ => (&[], &[]),
    };
    Fillers { anywhere, closing }
}

/// The words of a label, less the fillers at its two ends.
pub fn without_fillers<'a>(mut words: &'a [&'a str], language: Language) -> &'a [&'a str] {
    let Fillers { anywhere, closing } = fillers(language);
    let is_among = |words: &[&str], fillers: &[&str]| {
        let key = comparison_key(&words.join(" "));
        fillers.iter().any(|filler| comparison_key(filler) == key)
    };
    while let Some(count) = (1..words.len()).find(|&count| is_among(&words[..count], anywhere)) {
        words = &words[count..];
    }
    let last = [anywhere, closing].concat();
    while let Some(count) = (1..words.len()).find(|&count| is_among(&words[count..], &last)) {
        words = &words[..count];
    }
    words
}
