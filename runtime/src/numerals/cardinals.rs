//! Whole numbers below a million, in words.
//!
//! A compound is given in its parts, as "ein und zwanzig". Spaces are not heard, and so a model
//! needs only a few words for all numbers.

/// A number in one of its variants: genders, and words that may be left out. Variant 0 is the one
/// that is used in counting.
pub(super) type Cardinal = fn(u32, usize) -> String;

pub(super) const VARIANTS: usize = 5;

/// The word at `index`, in the `variant` if it has so many, which are parted by `/`.
fn word(words: &'static str, index: u32, variant: usize) -> String {
    let variants = words.split(' ').nth(index as usize).unwrap_or_default();
    let chosen = variants.split('/').nth(variant);
    (chosen.or(variants.split('/').next()).unwrap_or_default()).replace('_', " ")
}

/// The `head`, and unless the `rest` is 0, the `link` and that.
fn then(head: String, link: &str, rest: u32, cardinal: impl Fn(u32) -> String) -> String {
    match rest {
        0 => head,
        _ => head + link + &cardinal(rest),
    }
}

pub(super) fn english(number: u32, variant: usize) -> String {
    const UNITS: &str = "zero one two three four five six seven eight nine ten eleven twelve \
        thirteen fourteen fifteen sixteen seventeen eighteen nineteen";
    const TENS: &str = "twenty thirty forty fifty sixty seventy eighty ninety";
    let inner = |number| english(number, variant % 2);
    let (size, name) = match number {
        0..20 => return word(UNITS, number, 0),
        20..100 => return then(word(TENS, number / 10 - 2, 0), " ", number % 10, inner),
        100..1_000 => (100, "hundred"),
        _ => (1_000, "thousand"),
    };
    let count = match number / size {
        1 if variant >= 2 => "a".to_owned(),
        count => inner(count),
    };
    let has_and = variant % 2 == 1 && number % size < 100;
    let link = if has_and { " and " } else { " " };
    then(format!("{count} {name}"), link, number % size, inner)
}

pub(super) fn german(number: u32, variant: usize) -> String {
    const UNITS: &str = "null eins/ein/eine/einen zwei/zwei/zwo drei vier fünf sechs sieben acht neun \
        zehn elf zwölf dreizehn vierzehn fünfzehn sechzehn siebzehn achtzehn neunzehn";
    const TENS: &str = "zwanzig dreißig vierzig fünfzig sechzig siebzig achtzig neunzig";
    let (size, name) = match number {
        0..20 => return word(UNITS, number, variant),
        20..100 if number.is_multiple_of(10) => return word(TENS, number / 10 - 2, 0),
        20..100 => return german(number % 10, 1) + " und " + &word(TENS, number / 10 - 2, 0),
        100..1_000 => (100, "hundert"),
        _ => (1_000, "tausend"),
    };
    let head = match number / size {
        1 if variant >= 2 => name.to_owned(),
        count => format!("{} {name}", german(count, 1)),
    };
    then(head, " ", number % size, |rest| german(rest, variant % 2))
}

pub(super) fn dutch(number: u32, variant: usize) -> String {
    const UNITS: &str = "nul een/één twee drie vier vijf zes zeven acht negen tien elf twaalf \
        dertien veertien vijftien zestien zeventien achttien negentien";
    const TENS: &str = "twintig dertig veertig vijftig zestig zeventig tachtig negentig";
    let (size, name) = match number {
        0..20 => return word(UNITS, number, variant),
        20..100 => {
            let (unit, tens) = (word(UNITS, number % 10, 0), word(TENS, number / 10 - 2, 0));
            return match number % 10 {
                0 => tens,
                2 | 3 if variant % 2 == 1 => format!("{unit}ën {tens}"),
                _ => format!("{unit} en {tens}"),
            };
        }
        100..1_000 => (100, "honderd"),
        1_100..10_000 if variant >= 2 && number % 1_000 >= 100 => (100, "honderd"),
        _ => (1_000, "duizend"),
    };
    let head = match number / size {
        1 => name.to_owned(),
        count => format!("{} {name}", dutch(count, variant)),
    };
    then(head, " ", number % size, |rest| dutch(rest, variant))
}

pub(super) fn french(number: u32, variant: usize) -> String {
    const UNITS: &str = "zéro un/une deux trois quatre cinq six sept huit neuf dix onze douze treize \
        quatorze quinze seize dix_sept dix_huit dix_neuf";
    const TENS: &str = "vingt trente quarante cinquante soixante septante huitante nonante";
    let inner = |number| french(number, variant);
    // "Vingt" and "cent" are plural only at the end.
    let plural = |rest: u32| if rest == 0 { "s" } else { "" };
    // Belgium has words for 70 and 90, and Switzerland for 80 too.
    let tens = match (number / 10, variant) {
        (7 | 9, 0 | 1) => number / 10 - 1,
        (tens, _) => tens,
    };
    let rest = number - 10 * tens;
    match number {
        0..20 => word(UNITS, number, variant),
        80..100 if tens == 8 && variant < 3 => {
            then(format!("quatre vingt{}", plural(rest)), " ", rest, inner)
        }
        20..100 => {
            let link = if rest % 10 == 1 { " et " } else { " " };
            then(word(TENS, tens - 2, 0), link, rest, inner)
        }
        100..200 => then("cent".to_owned(), " ", number % 100, inner),
        200..1_000 => {
            let head = format!("{} cent{}", inner(number / 100), plural(number % 100));
            then(head, " ", number % 100, inner)
        }
        1_000..2_000 => then("mille".to_owned(), " ", number % 1_000, inner),
        _ => {
            let count = french(number / 1_000, variant & 2);
            let count = count.replace("vingts", "vingt").replace("cents", "cent");
            then(count + " mille", " ", number % 1_000, inner)
        }
    }
}

pub(super) fn spanish(number: u32, variant: usize) -> String {
    const UNITS: &str = "cero uno/un/una dos tres cuatro cinco seis siete ocho nueve diez once doce \
        trece catorce quince dieciséis diecisiete dieciocho diecinueve veinte \
        veintiuno/veintiún/veintiuna veintidós veintitrés veinticuatro veinticinco veintiséis \
        veintisiete veintiocho veintinueve";
    const TENS: &str = "treinta cuarenta cincuenta sesenta setenta ochenta noventa";
    const HUNDREDS: &str =
        "doscient trescient cuatrocient quinient seiscient setecient ochocient novecient";
    let inner = |number| spanish(number, variant);
    match number {
        0..30 => word(UNITS, number, variant),
        30..100 => then(word(TENS, number / 10 - 3, 0), " y ", number % 10, inner),
        100 => "cien".to_owned(),
        101..200 => then("ciento".to_owned(), " ", number % 100, inner),
        200..1_000 => {
            let ending = if variant == 2 { "as" } else { "os" };
            then(
                word(HUNDREDS, number / 100 - 2, 0) + ending,
                " ",
                number % 100,
                inner,
            )
        }
        1_000..2_000 => then("mil".to_owned(), " ", number % 1_000, inner),
        _ => then(
            spanish(number / 1_000, 1) + " mil",
            " ",
            number % 1_000,
            inner,
        ),
    }
}

pub(super) fn portuguese(number: u32, variant: usize) -> String {
    // Brazil's forms, masculine and feminine, and then Portugal's.
    const UNITS: &str = "zero um/uma/um/uma dois/duas/dois/duas três quatro cinco seis sete oito nove \
        dez onze doze treze catorze/quatorze quinze dezesseis/dezesseis/dezasseis \
        dezessete/dezessete/dezassete dezoito dezenove/dezenove/dezanove";
    const TENS: &str = "vinte trinta quarenta cinquenta sessenta setenta oitenta noventa";
    const HUNDREDS: &str = "duzent trezent quatrocent quinhent seiscent setecent oitocent novecent";
    let inner = |number| portuguese(number, variant);
    match number {
        0..20 => word(UNITS, number, variant),
        20..100 => then(word(TENS, number / 10 - 2, 0), " e ", number % 10, inner),
        100 => "cem".to_owned(),
        101..200 => then("cento".to_owned(), " e ", number % 100, inner),
        200..1_000 => {
            let ending = if variant % 2 == 1 { "as" } else { "os" };
            then(
                word(HUNDREDS, number / 100 - 2, 0) + ending,
                " e ",
                number % 100,
                inner,
            )
        }
        _ => {
            let (count, rest) = (number / 1_000, number % 1_000);
            let head = if count == 1 {
                "mil".to_owned()
            } else {
                inner(count) + " mil"
            };
            let link = if rest < 100 || rest.is_multiple_of(100) {
                " e "
            } else {
                " "
            };
            then(head, link, rest, inner)
        }
    }
}

pub(super) fn italian(number: u32, variant: usize) -> String {
    const UNITS: &str = "zero uno/un/una due tre quattro cinque sei sette otto nove dieci undici \
        dodici tredici quattordici quindici sedici diciassette diciotto diciannove";
    const TENS: &str = "venti trenta quaranta cinquanta sessanta settanta ottanta novanta";
    let inner = |number| italian(number, variant);
    let (head, rest) = match number {
        0..20 => return word(UNITS, number, variant),
        20..100 => (word(TENS, number / 10 - 2, 0), number % 10),
        100..200 => ("cento".to_owned(), number % 100),
        200..1_000 => (inner(number / 100) + " cento", number % 100),
        1_000..2_000 => ("mille".to_owned(), number % 1_000),
        _ => (
            italian(number / 1_000, variant % 2 * variant) + " mila",
            number % 1_000,
        ),
    };
    // A ten always loses its vowel before another, and a hundred may.
    let is_elided = match number {
        20..100 => matches!(rest, 1 | 8),
        100..1_000 => variant > 0 && matches!(rest, 1 | 8 | 80..90),
        _ => false,
    };
    match rest {
        3 if matches!(variant, 0 | 3) => head + " tré",
        _ if is_elided => head[..head.len() - 1].to_owned() + &inner(rest),
        _ => then(head, " ", rest, inner),
    }
}

pub(super) fn romanian(number: u32, variant: usize) -> String {
    const UNITS: &str = "zero unu/una/un/o doi/două trei patru cinci șase șapte opt nouă zece \
        unsprezece doisprezece/douăsprezece treisprezece paisprezece cincisprezece șaisprezece \
        șaptesprezece optsprezece nouăsprezece";
    const TENS: &str = "douăzeci treizeci patruzeci cincizeci șaizeci șaptezeci optzeci nouăzeci";
    let inner = |number| romanian(number, variant % 2);
    let (size, one, several) = match number {
        0..20 => return word(UNITS, number, variant),
        20..100 => return then(word(TENS, number / 10 - 2, 0), " și ", number % 10, inner),
        100..1_000 => (100, "o sută", "sute"),
        _ => (1_000, "o mie", "mii"),
    };
    let head = match number / size {
        1 => one.to_owned(),
        count if (1..20).contains(&(count % 100)) => format!("{} {several}", romanian(count, 1)),
        count => format!("{} de {several}", romanian(count, 1)),
    };
    then(head, " ", number % size, inner)
}

pub(super) fn russian(number: u32, variant: usize) -> String {
    const UNITS: &str = "ноль один/одна/одно/одну два/две/два/две три четыре пять шесть семь восемь \
        девять десять одиннадцать двенадцать тринадцать четырнадцать пятнадцать шестнадцать \
        семнадцать восемнадцать девятнадцать";
    const TENS: &str =
        "двадцать тридцать сорок пятьдесят шестьдесят семьдесят восемьдесят девяносто";
    const HUNDREDS: &str =
        "сто двести триста четыреста пятьсот шестьсот семьсот восемьсот девятьсот";
    let inner = |number| russian(number, variant);
    match number {
        0..20 => word(UNITS, number, variant),
        20..100 => then(word(TENS, number / 10 - 2, 0), " ", number % 10, inner),
        100..1_000 => then(
            word(HUNDREDS, number / 100 - 1, 0),
            " ",
            number % 100,
            inner,
        ),
        1_000..2_000 if variant == 0 => then("тысяча".to_owned(), " ", number % 1_000, inner),
        _ => {
            let count = number / 1_000;
            let thousands = match (count % 100, count % 10) {
                (10..20, _) => " тысяч",
                (_, 1) => " тысяча",
                (_, 2..5) => " тысячи",
                _ => " тысяч",
            };
            then(russian(count, 1) + thousands, " ", number % 1_000, inner)
        }
    }
}

pub(super) fn slovene(number: u32, variant: usize) -> String {
    const UNITS: &str = "nič ena/en/eno dva/dve tri/tri/trije štiri/štiri/štirje pet šest sedem osem \
        devet deset enajst dvanajst trinajst štirinajst petnajst šestnajst sedemnajst osemnajst \
        devetnajst";
    const TENS: &str =
        "dvajset trideset štirideset petdeset šestdeset sedemdeset osemdeset devetdeset";
    let (size, name) = match number {
        0..20 => return word(UNITS, number, variant),
        20..100 if number.is_multiple_of(10) => return word(TENS, number / 10 - 2, 0),
        20..100 => return word(UNITS, number % 10, 0) + " in " + &word(TENS, number / 10 - 2, 0),
        100..1_000 => (100, "sto"),
        _ => (1_000, "tisoč"),
    };
    let head = match number / size {
        1 => name.to_owned(),
        2 if size == 100 => format!("dve {name}"),
        count => format!("{} {name}", slovene(count, 0)),
    };
    then(head, " ", number % size, |rest| slovene(rest, variant))
}

pub(super) fn turkish(number: u32, _variant: usize) -> String {
    const UNITS: &str = "sıfır bir iki üç dört beş altı yedi sekiz dokuz";
    const TENS: &str = "on yirmi otuz kırk elli altmış yetmiş seksen doksan";
    let inner = |number| turkish(number, 0);
    let (size, name) = match number {
        0..10 => return word(UNITS, number, 0),
        10..100 => return then(word(TENS, number / 10 - 1, 0), " ", number % 10, inner),
        100..1_000 => (100, "yüz"),
        _ => (1_000, "bin"),
    };
    let head = match number / size {
        1 => name.to_owned(),
        count => format!("{} {name}", inner(count)),
    };
    then(head, " ", number % size, inner)
}
