//! Corpora kept as CSV lists and Kaldi folders.

use sayso::corpus::{Corpus, CorpusError, CorpusOptions, Split};

use crate::support::*;

fn clips() -> Scratch {
    Scratch::with_clips(&["a/1.wav", "a/cafe\u{301} 2.wav"])
}

#[test]
fn lists_are_read_as_spreadsheets_save_them() {
    let scratch = clips();
    let plain = "path,word,speaker\na/1.wav,yes,ann\na/café 2.wav,turn on,bo\n";
    for text in [
        plain,
        &plain.replace(',', ";"),
        &plain.replace(',', "\t"),
        &plain.replace(',', " , "),
        &plain.replace('/', "\\"),
        &plain.replace('\n', ",,\r\n,,\r\n"),
        &plain.replace("path,word,speaker\n", ""),
        &plain.replace("path,word,speaker", "Datei,Wort,Sprecher"),
        &plain.replace("path,word,speaker", "# path,word,speaker"),
        &plain.replace("ann\n", "ann\npath,word,speaker\n# second day\n"),
        &format!("My clips, recorded in May\n\n{plain}"),
        "Speaker ID,Note,Class,File Name\nann,\"a,\nb\",yes,a/1.wav\nbo,,\"turn on\",a/café 2.wav",
        "yes,a/1.wav,ann\nturn on,a/café 2.wav,bo",
    ] {
        let corpus = Corpus::open(scratch.write("list.csv", text));
        let corpus = corpus.unwrap_or_else(|error| panic!("{text:?}: {error}"));
        assert_eq!(summary(&corpus), ["yes/ann", "turn on/bo"], "{text:?}");
        assert!(
            corpus.clips().iter().all(|clip| clip.load().is_ok()),
            "{text:?}"
        );
    }
}

#[test]
fn a_missing_file_spoils_only_its_own_clip() {
    let scratch = clips();
    let list = scratch.write("list.csv", "gone.wav,no\na/1.wav,yes\n");
    let corpus = Corpus::open(&list).unwrap();
    assert_fails(corpus.clips()[0].load(), "gone.wav");
    corpus.clips()[1].load().unwrap();
    assert_eq!(
        corpus.files(),
        [list, scratch.path("gone.wav"), scratch.path("a/1.wav")]
    );
}

#[test]
fn a_list_can_give_times_and_splits() {
    let scratch = clips();
    let text = "file;label;start (s);end (s);split\na/1.wav;no;0,1;0,25;dev\na/1.wav;yes;;;train\n";
    let options = CorpusOptions::default().with_split(Split::Validation);
    let corpus = Corpus::open_with(scratch.write("list.csv", text), &options).unwrap();
    assert_eq!(summary(&corpus), ["no/-"]);
    assert_eq!(corpus.clips()[0].load().unwrap().duration(), 0.15);
}

#[test]
fn a_bad_line_is_left_out_or_mended_with_a_warning() {
    let scratch = clips();
    let strict = CorpusOptions::default().with_strict(true);
    for (line, cause, mended) in [
        ("a/1.wav,,,", "\"a/1.wav\" has no usable word", None),
        (",go,,", "the path is empty", None),
        ("a/1.wav,\u{1b}[2J,,", "control character", None),
        ("a/1.wav,go,#REF!,1", "\"#REF!\" is not a time", None),
        ("a/1.wav,go,2,1", "before its start", None),
        ("a/1.wav,go,-0.01,0:00.2", "taken from 0 s", Some("go/-")),
        ("a/1.wav,\"go,,", "a quotation mark", Some("go/-")),
    ] {
        for last in ["no", "\"no\""] {
            let text = format!("path,word,start,end\n\n{line}\na/1.wav,up,,\na/1.wav,{last},,\n");
            let list = scratch.write("list.csv", text);
            let corpus = Corpus::open(&list).unwrap();
            assert!(
                summary(&corpus)
                    .into_iter()
                    .eq(mended.into_iter().chain(["up/-", "no/-"])),
                "{line}"
            );
            assert!(corpus.clips().iter().all(|clip| clip.load().is_ok()));
            assert_warns(corpus.warnings(), "list.csv, line 3: ");
            assert_warns(corpus.warnings(), cause);
            assert_eq!(Corpus::open_with(list, &strict).is_ok(), mended.is_some());
        }
    }
    // Two stray marks must not pair up around the rows between them.
    let list = scratch.write("list.tsv", "a/1.wav\t\"go\na/1.wav\tup\na/1.wav\tno\"\n");
    assert_eq!(
        summary(&Corpus::open(list).unwrap()),
        ["go/-", "up/-", "no\"/-"]
    );
}

#[test]
fn a_line_that_is_not_text_spoils_only_itself() {
    let scratch = clips();
    for (bytes, cause) in [(b"\xff", "not valid UTF-8"), (b"\0", "zero byte")] {
        let text = [
            "a/1.wav,été\na/1.wav,n".as_bytes(),
            bytes,
            "\na/1.wav,çà\n".as_bytes(),
        ];
        let corpus = Corpus::open(scratch.write("list.csv", text.concat())).unwrap();
        assert_eq!(summary(&corpus), ["été/-", "çà/-"]);
        assert_warns(corpus.warnings(), "list.csv, line 2");
        assert_warns(corpus.warnings(), cause);
    }
}

#[test]
fn a_list_in_a_folder_is_neither_ignored_nor_obeyed_in_silence() {
    for (name, text, words, warning) in [
        (
            "test.csv",
            "gone.wav,no\n",
            &["no", "yes"][..],
            "it was passed over",
        ),
        (
            "train.csv",
            "no/1.wav,no\n",
            &["no"],
            "no word for 1 of the recordings",
        ),
        (
            "metadata.csv",
            "file_name,text\nno/1.wav,go\n",
            &["go"],
            "no word for 1 of",
        ),
        (
            "metadata.csv",
            "file_name,age\nno/1.wav,7\nyes/1.wav,9\n",
            &["no", "yes"],
            "gives others",
        ),
    ] {
        let scratch = Scratch::with_clips(&["no/1.wav", "yes/1.wav"]);
        scratch.write(name, text);
        assert_eq!(scratch.corpus().words(), words);
        assert_warns(scratch.corpus().warnings(), warning);
    }
}

#[test]
fn json_lines_are_a_list_too() {
    let scratch = clips();
    let text = r#"{"audio_filepath": "a/1.wav", "text": "turn it on", "duration": 0.3}
        {"text": "broken
        {"audio_filepath": "a/1.wav", "text": "no", "offset": 0.1, "duration": 0.15}"#;
    let corpus = Corpus::open(scratch.write("manifest.json", text)).unwrap();
    assert_eq!(summary(&corpus), ["turn it on/-", "no/-"]);
    assert_eq!(corpus.clips()[1].load().unwrap().duration(), 0.15);
    assert_warns(corpus.warnings(), "line 2: it is not a JSON object");
    let array = "[\n  {\n    \"path\": \"a/1.wav\",\n    \"word\": \"go\"\n  },\n  {}\n]";
    let corpus = Corpus::open(scratch.write("list.json", array)).unwrap();
    assert_eq!(summary(&corpus), ["go/-"]);
    assert_warns(corpus.warnings(), "line 6: the path is empty");
}

#[test]
fn times_are_no_words_but_numbers_may_be() {
    let scratch = clips();
    for (text, expected) in [
        ("path,start,end,Wort\na/1.wav,0,0.2,ja\n", "ja/-"),
        ("path,word\na/1.wav,0.5\n", "0.5/-"),
        ("a/1.wav,7,ann\n", "7/ann"),
    ] {
        let corpus = Corpus::open(scratch.write("list.csv", text)).unwrap();
        assert_eq!(summary(&corpus), [expected], "{text:?}");
    }
}

#[test]
fn a_speaker_is_one_however_the_name_is_typed() {
    let scratch = clips();
    let open = |text: &str| Corpus::open(scratch.write("list.csv", text)).unwrap();
    let mut corpus = open("a/1.wav,no,ann\na/1.wav,no,ANN\na/1.wav,no,1-11\na/1.wav,no,11-1\n");
    corpus.merge(open("a/1.wav,go,Ann \n"));
    assert_eq!(corpus.speakers(), ["1-11", "11-1", "ann"]);
    assert_eq!(summary(&corpus)[4], "go/ann");
    assert_eq!(corpus.warnings().len(), 2);
    assert_warns(corpus.warnings(), "taken for one speaker, \"ann\"");
}

#[test]
fn lists_with_nothing_to_use_are_refused() {
    let scratch = clips();
    for (text, cause) in [
        (
            "a/1.wav,\u{1b}[2J\n",
            "line 1: \"a/1.wav\" has no usable word",
        ),
        ("\u{feff}\r\n", "is an empty list"),
        ("path,speaker\na/1.wav,ann\n", "no column of words"),
        ("path,start,end\na/1.wav,0,1\n", "headed \"word\""),
        ("path,duration,speaker\na/1.wav,1,ann\n", "headed \"word\""),
        ("Datei;Anfang;Ende\na/1.wav;0,1;0,2\n", "headed \"word\""),
        ("a/1.wav,0.0,0.2\n", "headed \"word\""),
        ("gone.wav,yes\n", "names no file that exists"),
        ("Dear reader, hello\n", "is not a list of clips"),
        ("path,word\n", "holds no recordings"),
    ] {
        assert_fails(Corpus::open(scratch.write("list.csv", text)), cause);
    }
}

fn kaldi(scratch: &Scratch, recordings: &str, words: &str) -> Result<Corpus, CorpusError> {
    scratch.write("data/train/wav.scp", recordings);
    scratch.write("data/train/text", words);
    scratch.write("data/train/utt2spk", "u1 ann\nu2\tbo\n");
    Corpus::open(scratch.path("data/train"))
}

#[test]
fn a_kaldi_folder_is_read_with_paths_from_its_recipe() {
    let scratch = clips();
    let recordings = "u1 a/1.wav\nu2 a/café 2.wav\nu3 a/1.wav\n";
    let corpus = kaldi(&scratch, recordings, "u2 turn on\nu1 yes\n").unwrap();
    assert_eq!(summary(&corpus), ["yes/ann", "turn on/bo"]);
    assert!(corpus.clips().iter().all(|clip| clip.load().is_ok()));
    assert_warns(corpus.warnings(), "\"u3\"");
    let corpus = kaldi(&scratch, recordings, "u9 no\nu1 yes\nu1 up\nu2\n").unwrap();
    assert_eq!(summary(&corpus), ["yes/ann"]);
    for cause in [
        "wav.scp has no line for \"u9\"",
        "line 3: \"u1\" is also on line 2",
        "line 4: \"u2\" has no usable word",
    ] {
        assert_warns(corpus.warnings(), cause);
    }

    scratch.write("data/train/segments", "u1 r 0 0.1\nu2 r 0.1 -1\n");
    let corpus = kaldi(&scratch, "r a/1.wav\n", "u1 yes\nu2 no\n").unwrap();
    assert!(
        corpus
            .clips()
            .iter()
            .map(|clip| clip.load().unwrap().duration())
            .eq([0.1, 0.2])
    );
}

#[test]
fn a_command_in_wav_scp_is_refused_and_not_run() {
    let scratch = clips();
    let witness = scratch.path("ran");
    let recordings = format!("u1 a/1.wav\nu2 touch {} |\n", witness.display());
    let corpus = kaldi(&scratch, &recordings, "u1 yes\nu2 no\n").unwrap();
    assert_warns(corpus.warnings(), "wav.scp, line 2");
    assert_fails(
        kaldi(&scratch, &recordings, "u2 no\n"),
        "commands are never run",
    );
    assert!(!witness.exists());
}
