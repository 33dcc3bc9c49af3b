//! Long recordings with Audacity label tracks.

use sayso::audio::AudioError;
use sayso::corpus::Corpus;

use crate::support::*;

/// 100 s at 1 kHz, no two samples of which are equal.
fn ramp() -> Vec<f32> {
    (0..100_000).map(|n| n as f32 / 100_000.0).collect()
}

fn labelled(labels: &str) -> Scratch {
    let scratch = Scratch::new();
    scratch.write("ann.wav", wav(&format(3, 1, 1_000, 32), &float32(&ramp())));
    scratch.write("ann.txt", labels);
    scratch
}

#[test]
fn labels_cut_exactly_their_samples_in_one_pass() {
    let scratch = labelled("90.000000\t90.5\tturn on\n\\\t100.0\t400.0\n1\t20\tyes\n16\t17\tno\n");
    for path in ["ann.wav", "ann.txt"] {
        assert_eq!(Corpus::open(scratch.path(path)).unwrap().clips().len(), 3);
    }
    let corpus = scratch.corpus();
    assert_eq!(summary(&corpus), ["turn on/ann", "yes/ann", "no/ann"]);
    assert!(
        corpus.clips()[0]
            .name()
            .ends_with("ann.wav (90.00 to 90.50 s)")
    );
    for (clip, range) in corpus
        .clips()
        .iter()
        .zip([90_000..90_500, 1_000..20_000, 16_000..17_000])
    {
        assert_eq!(clip.load().unwrap().samples(), &ramp()[range]);
        // The later clips must not need the file.
        scratch.write("ann.wav", "");
    }
}

#[test]
fn labels_are_read_as_editors_save_them() {
    for text in [
        "\u{feff}1,5\t2,25\tturn on\r\n\r\n",
        "Take two\nstart\tend\tlabel\n1.5\t2.25\t\"turn on\"\t\n",
        "2024 session\n1.5  2.25  turn on",
        "1,5;2,25;turn on\n;;\n",
        "1.5,2.25,turn on\n",
        "#0\t1\tleft out\n# Take 2\n1.5\t2.25\tturn on\n",
    ] {
        let corpus = labelled(text).corpus();
        let span = corpus.clips()[0].span().unwrap();
        assert_eq!(
            (corpus.words(), span.start, span.end),
            (vec!["turn on"], 1.5, 2.25),
            "{text:?}"
        );
    }
}

#[test]
fn a_recording_with_an_empty_track_holds_no_word() {
    for text in ["", "\u{feff}\r\n", "\t\t\n", "Start;End;Label\n"] {
        let scratch = labelled("1\t2\tstop\n");
        for name in ["meeting", "_silence_/room"] {
            scratch.write(format!("{name}.wav"), plain_wav());
            scratch.write(format!("{name}.txt"), text);
        }
        let corpus = scratch.corpus();
        assert_eq!(summary(&corpus), ["stop/ann", "_silence_/-"], "{text:?}");
        assert_warns(corpus.warnings(), "meeting.wav holds no word");
        assert_fails(
            Corpus::open(scratch.path("meeting.wav")),
            "empty label track",
        );
    }
}

#[test]
fn bad_labels_are_named() {
    let scratch = labelled("1\t1\tyes\n2\t3\t\n0\t70\tlong\n200\t201\tlate\n99\t101\tover\n");
    let corpus = scratch.corpus();
    assert_warns(corpus.warnings(), "ann.txt, line 1: the label is a point");
    assert_warns(corpus.warnings(), "ann.txt, line 2: the label has no text");
    assert!(matches!(
        corpus.clips()[0].load(),
        Err(AudioError::TooLong { .. })
    ));
    assert_fails(
        corpus.clips()[1].load(),
        "starts after the end of the recording",
    );
    assert_warns(
        corpus.clips()[2].load().unwrap().warnings(),
        "the recording ends at 100.00 s",
    );
    for (text, cause) in [
        (
            "#REF!\t1\tyes\n2\t3\tno\n",
            "line 1: \"#REF!\" is not a time",
        ),
        ("2\t1\tyes\n", "line 1: it ends at 1 s"),
        ("1\tx\tyes\n3\t4\tno\n", "line 1: \"x\" is not a time"),
        ("1\t2\tyes\nx\t3\tno\n", "line 2: \"x\" is not a time"),
    ] {
        let scratch = labelled(&format!("{text}-0.5\t1\tgo\n"));
        let corpus = scratch.corpus();
        assert_warns(corpus.warnings(), cause);
        assert_warns(corpus.warnings(), "it starts at -0.5 s");
        assert_eq!(corpus.clips().len(), text.lines().count());
        let mended = corpus.clips().last().unwrap().load().unwrap();
        assert_eq!(mended.samples(), &ramp()[..1_000]);
    }
}

#[test]
fn background_noise_may_be_longer_than_a_clip() {
    let scratch = labelled("0\t100\t_background_noise_\n");
    assert_eq!(
        scratch.corpus().clips()[0].load().unwrap().duration(),
        100.0
    );
    let list = scratch.write("list.csv", "ann.wav,_background_noise_\nann.wav,yes\n");
    let corpus = Corpus::open(list).unwrap();
    assert!(
        corpus
            .clips()
            .iter()
            .map(|clip| clip.load().is_ok())
            .eq([true, false])
    );
}
