//! Odd names stay text, and large reports stay readable.

use console::measure_text_width;
use sayso::corpus::Clip;
use sayso::evaluate::Evaluator;
use sayso::{Corpus, Recognizer, Trainer};

use crate::clips::hiss;
use crate::support::{Folder, MODEL, STRANGERS, digits, relabelled};

pub const SCRIPT: &str = "<script>console.error(1)</script>";

/// A model with odd words, and a list in which some clips of each are labelled as the next.
pub fn odd_folder() -> Folder {
    let names = [
        ("one", SCRIPT),
        ("two", "=1+1"),
        ("six", "توقف"),
        ("four", "\"><img src=x>"),
    ];
    let renamed = |shift: usize, is_stranger: bool| -> Vec<Clip> {
        let of_word = |index: usize| {
            let clips = digits(|word, who| {
                word == names[index].0 && STRANGERS.contains(&who) == is_stranger
            });
            let name = move |take: usize| names[(index + if take < 3 { shift } else { 0 }) % 4].1;
            clips
                .into_iter()
                .enumerate()
                .map(move |(take, clip)| relabelled(&clip, name(take)))
        };
        (0..4).flat_map(of_word).collect()
    };
    let mut clips = renamed(1, true);
    let file = if cfg!(unix) {
        "=2+2\u{1b}[31m<b>\u{202e}.flac"
    } else {
        "=2+2.flac"
    };
    let original = clips[0].path().unwrap().to_owned();
    clips[0] = Clip::from_file(file, "=1+1").with_speaker("@sum\u{1b}[2J");
    let folder = Folder::with_list(&clips);
    std::fs::copy(original, folder.path(file)).unwrap();
    let trainer = Trainer::new().with_augmentation(false);
    let trained = trainer
        .train(&Corpus::from_clips(renamed(0, false)))
        .unwrap();
    trained.model.save(folder.path("model")).unwrap();
    folder
}

#[test]
fn odd_names_stay_text_everywhere() {
    let folder = odd_folder();
    let is_active = |c: char| (c.is_control() && c != '\n') || c == '\u{202e}';
    for mode in ["--no-reject", "--connected", "--listen"] {
        let outcome = folder.run(&format!(
            "evaluate -m model list.csv {mode} --html page --csv table"
        ));
        assert_eq!(outcome.code, 0, "{}", outcome.stderr);
        assert!(outcome.stdout.contains("\"><img src=x>"));
        let page = folder.read("page");
        assert!(
            ![outcome.stdout, outcome.stderr, page.clone()]
                .concat()
                .contains(is_active)
        );
        assert!(
            page.contains("&lt;script&gt;")
                && !page.contains(SCRIPT)
                && !page.contains("<img src=x")
        );
        let cells: Vec<String> = folder
            .rows("table")
            .into_iter()
            .flat_map(|row| row.into_values())
            .collect();
        assert!(cells.iter().any(|cell| cell == "'=1+1"));
        assert!(
            cells
                .iter()
                .all(|cell| !cell.starts_with(['=', '@']) && !cell.contains('\u{1b}'))
        );
    }
    assert!(
        folder
            .run("inspect model")
            .stdout
            .contains("\u{200e}توقف\u{200e}")
    );
}

#[test]
fn forty_words_fit_a_terminal() {
    // Each digit has four names, so that there is sure to be confusion.
    let clips = digits(|_, speaker| speaker.starts_with('m'));
    let rename = |(index, clip): (usize, &Clip)| {
        relabelled(
            clip,
            &format!("{}{}, which is a long name", clip.label(), index % 4),
        )
    };
    let renamed: Vec<Clip> = clips.iter().enumerate().map(rename).collect();
    let outcome =
        Folder::with_list(&renamed).run("evaluate list.csv --folds 3 --no-reject --no-augment");
    assert!(
        outcome.stdout.contains("most confused of 40 words"),
        "{}",
        outcome.stdout
    );
    for line in outcome
        .stdout
        .lines()
        .filter(|line| !line.contains(".flac"))
    {
        assert!(measure_text_width(line) <= 80, "{line}");
    }
}

#[test]
fn the_page_stays_under_ten_megabytes() {
    let clips = digits(|_, _| true);
    let words: Vec<&str> = MODEL.words().collect();
    // Half are wrong, each has a speaker of its own, and some last half a minute.
    let short = clips
        .iter()
        .cycle()
        .take(10_000)
        .enumerate()
        .map(|(index, clip)| {
            let word = [clip.label().as_str(), words[index % words.len()]][index % 2];
            relabelled(clip, word).with_speaker(format!("{index}{}", "<".repeat(900)))
        });
    let long = hiss(16_000 * 30);
    let long = (0..30).map(|index| Clip::from_audio(index.to_string(), long.clone(), "one"));
    let report = Evaluator::new().evaluate(&Recognizer::new(&MODEL), &short.chain(long).collect());
    let report = report.unwrap();
    assert!(report.figures.summary.clips >= 10_000);
    let page = report.to_html("Many clips");
    assert!(page.len() < 10_000_000 && page.matches("<audio").count() > 12);
}
