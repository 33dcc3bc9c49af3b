//! Figures of delay and of word sequences in docs/reference/. `--nocapture` prints them.

use std::collections::BTreeMap;

use rand::rngs::StdRng;
use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};
use sayso::corpus::Clip;
use sayso::evaluate::WordErrors;
use sayso::listen::Listener;
use sayso::{Audio, Corpus, Encoder, Model, Recognizer, Trainer};

use crate::support::*;

fn boiler() -> Vec<f32> {
    let whole = sayso::audio::ReadOptions::default().with_max_duration(600.0);
    let audio = Audio::read_with(corpus("noise/boiler.flac"), &whole).unwrap();
    let samples = audio.resampled(RATE).unwrap().into_owned().into_samples();
    let level =
        (samples.iter().map(|sample| sample * sample).sum::<f32>() / samples.len() as f32).sqrt();
    samples.iter().map(|sample| sample / level).collect()
}

/// The words heard in each of a scene's `clips`, and the delay of every event, in order.
fn heard_in(
    scene: &Scene,
    clips: &[Vec<f32>],
    recognizer: &Recognizer,
) -> (Vec<Vec<String>>, Vec<f64>) {
    let mut listener = Listener::new(recognizer, RATE).unwrap();
    let (mut heard, mut delays) = (vec![Vec::new(); clips.len()], Vec::new());
    for (count, chunk) in (1..).zip(scene.samples.chunks(160)) {
        let chunk: Vec<f32> = chunk
            .iter()
            .map(|sample| (sample * 32_768.0).round().min(32_767.0) / 32_768.0)
            .collect();
        for event in listener.push(&chunk).unwrap() {
            let Some(word) = event.word else { continue };
            let index = scene
                .spans
                .partition_point(|span| span.0 < event.end)
                .max(1)
                - 1;
            let spoken = scene.spans[index].0 + seconds(loud_part(&clips[index], 25.0).end);
            delays.push(seconds(160 * count) - spoken);
            heard[index].push(word);
        }
    }
    delays.sort_by(f64::total_cmp);
    (heard, delays)
}

fn percent_within(delays: &[f64], most: f64) -> f64 {
    100.0 * delays.partition_point(|&delay| delay <= most + 1e-6) as f64 / delays.len() as f64
}

#[test]
#[ignore = "needs the corpora, and downloads whisper-tiny"]
fn an_encoder_reports_commands_and_a_wake_word_soon() {
    let trainer = Trainer::new().with_encoder(Encoder::open("whisper-tiny").unwrap());
    let listed = |list| {
        let words = rows(list).into_iter().filter(|row| !row.1.starts_with('_'));
        Vec::from_iter(words.map(|(path, word, _)| Clip::from_file(path, word)))
    };
    let wake = |part: &str| {
        let files = std::fs::read_dir(corpus("wake").join(part).join("jarvis")).unwrap();
        let mut paths = Vec::from_iter(files.map(|file| file.unwrap().path()));
        paths.sort();
        Vec::from_iter(
            paths
                .into_iter()
                .map(|path| Clip::from_file(path, "jarvis")),
        )
    };
    let every = |step, clips: Vec<Clip>| Vec::from_iter(clips.into_iter().step_by(step));
    for (name, taught, tried) in [
        (
            "commands",
            every(40, listed("commands/train.csv")),
            every(4, listed("commands/dev.csv")),
        ),
        ("jarvis", wake("train"), wake("test")),
    ] {
        let recognizer =
            Recognizer::new(&trainer.train(&Corpus::from_clips(taught)).unwrap().model);
        let clips = Vec::from_iter(tried.iter().map(|clip| read(clip.path().unwrap())));
        let scene =
            (clips.iter()).fold(Scene::default(), |scene, clip| scene.pause(1.0).sound(clip));
        let (_, delays) = heard_in(&scene.pause(1.0).over(hiss(-60.0, 1)), &clips, &recognizer);
        let (prompt, median) = (percent_within(&delays, 0.5), 1e3 * delays[delays.len() / 2]);
        println!(
            "{name}: {prompt:.1}% of {} events within 500 ms, median {median:.0} ms",
            delays.len()
        );
        assert!(10 * delays.len() >= 8 * clips.len() && prompt >= 95.0);
    }
}

#[test]
#[ignore = "needs the corpora"]
fn a_stream_of_commands_is_heard_as_well_as_its_clips_and_soon() {
    let (folder, mut random) = (tempfile::tempdir().unwrap(), StdRng::seed_from_u64(1));
    let mut rows = rows("commands/dev.csv");
    rows.shuffle(&mut random);
    let clips: Vec<Vec<f32>> = rows.iter().map(|row| read(&row.0)).collect();
    // For `_unknown_` and `_silence_`, the right answer is none.
    let truth = |index: usize| Some(rows[index].1.as_str()).filter(|word| !word.starts_with('_'));
    let percent = |is_right: &dyn Fn(usize) -> bool| {
        100.0 * (0..rows.len()).filter(|&index| is_right(index)).count() as f64 / rows.len() as f64
    };
    let recognizer = Recognizer::new(&Model::builtin());
    let alone = |index: usize| {
        recognizer
            .recognize(&Audio::new(clips[index].clone(), RATE).unwrap())
            .unwrap()
    };
    let one_by_one = percent(&|index| alone(index).word.as_deref() == truth(index));

    let floors: [(&str, Vec<f32>); 2] = [
        (
            "white noise at -60 dB",
            hiss(-60.0, 1).take(1 << 20).collect(),
        ),
        (
            "a boiler at -55 dB",
            boiler()
                .iter()
                .map(|sample| sample * 10f32.powf(-55.0 / 20.0))
                .collect(),
        ),
    ];
    for (name, floor) in floors {
        let scene = clips.iter().fold(Scene::default(), |scene, clip| {
            scene.pause(random.random_range(0.5..2.0)).sound(clip)
        });
        let scene = scene.pause(1.0).over(floor.into_iter().cycle());
        scene.save(folder.path(), "stream.wav");
        let printed = results(
            &sayso(folder.path(), "listen --json --input stream.wav")
                .output()
                .unwrap(),
        );

        // The library hears the same words, and shows when each comes out.
        let (heard, delays) = heard_in(&scene, &clips, &recognizer);
        assert_eq!(words_in(&printed), heard.concat());

        let streamed = percent(&|index| heard[index].iter().map(String::as_str).eq(truth(index)));
        let doubles = heard.iter().filter(|words| words.len() > 1).count();
        let prompt = percent_within(&delays, 0.4);
        println!(
            "{name}: {streamed:.1}% right, {one_by_one:.1}% one by one; {doubles} double events; \
             {prompt:.1}% of {} events within 400 ms, median {:.0} ms",
            delays.len(),
            1e3 * delays[delays.len() / 2]
        );
        assert!(streamed >= one_by_one - 2.0 && prompt >= 95.0);
        // The aim is no double, but a second sound in a clip may be taken for a second command.
        assert!(doubles <= 2);
    }
}

#[cfg(target_os = "linux")]
#[test]
#[ignore = "needs the corpora"]
fn an_hour_of_changing_noise_gives_no_event_in_flat_memory() {
    use std::io::Write;

    let (boiler, mut random) = (boiler(), StdRng::seed_from_u64(2));
    let hiss: Vec<f32> = hiss(0.0, 2).take(1 << 20).collect();
    let mut child = sayso(".".as_ref(), "listen --json --input - --rate 16000")
        .spawn()
        .unwrap();
    let (mut pipe, status) = (
        child.stdin.take().unwrap(),
        format!("/proc/{}/status", child.id()),
    );
    let reader = std::thread::spawn(|| child.wait_with_output().unwrap());
    let peak_megabytes = || {
        let status = std::fs::read_to_string(&status).unwrap();
        let line = status
            .lines()
            .find(|line| line.starts_with("VmHWM"))
            .unwrap();
        line.split_whitespace()
            .nth(1)
            .unwrap()
            .parse::<f64>()
            .unwrap()
            * 1024.0
            / 1e6
    };

    let (mut level, mut peaks) = (-50.0, Vec::new());
    for source in [&hiss, &boiler].repeat(3) {
        let (mut noise, mut left) = (source.iter().cycle(), 600 * RATE as usize);
        while left > 0 {
            let length = random
                .random_range(RATE as usize / 2..20 * RATE as usize)
                .min(left);
            let target: f32 = random.random_range(-70.0..-20.0);
            let from = if random.random() { level } else { target };
            let gain = |index: usize| {
                10f32.powf((from + (target - from) * index as f32 / length as f32) / 20.0)
            };
            let stretch: Vec<f32> = (0..length)
                .zip(&mut noise)
                .map(|(index, sample)| sample * gain(index))
                .collect();
            pipe.write_all(&pcm(&stretch)).unwrap();
            (level, left) = (target, left - length);
        }
        peaks.push(peak_megabytes());
    }
    drop(pipe);
    let output = reader.join().unwrap();
    println!(
        "{} events; peak memory every ten minutes {peaks:.1?} MB; {}",
        results(&output).len(),
        messages(&output)
    );
    assert!(results(&output).is_empty() && peaks[5] < 30.0 && peaks[5] - peaks[1] < 1.0);
}

#[test]
#[ignore = "needs the corpora"]
fn strings_of_digits_are_decoded() {
    let (folder, mut random) = (tempfile::tempdir().unwrap(), StdRng::seed_from_u64(3));
    train(corpus("digits/train.csv"))
        .save(folder.path().join("m"))
        .unwrap();
    let mut by_speaker: BTreeMap<String, Vec<(String, Vec<f32>)>> = BTreeMap::new();
    for (path, word, speaker) in rows("digits/test.csv") {
        by_speaker
            .entry(speaker)
            .or_default()
            .push((word, read(path)));
    }
    let (mut files, mut truths) = (String::new(), Vec::new());
    for clips in by_speaker.values_mut() {
        for _ in 0..50 {
            clips.shuffle(&mut random);
            let string = &clips[..random.random_range(3..=7)];
            let name = format!("{}.wav", truths.len());
            string
                .iter()
                .fold(Scene::default(), |scene, clip| scene.sound(&clip.1))
                .save(folder.path(), &name);
            files += &format!(" {name}");
            truths.push(string.iter().map(|clip| clip.0.clone()).collect::<Vec<_>>());
        }
    }
    let words: usize = truths.iter().map(Vec::len).sum();
    for options in ["--connected", "--connected --no-reject"] {
        let lines = results(
            &sayso(
                folder.path(),
                &format!("recognize -m m --json {options}{files}"),
            )
            .output()
            .unwrap(),
        );
        let errors: Vec<usize> = (truths.iter().zip(&lines))
            .map(|(truth, line)| {
                let said: Vec<&str> = truth.iter().map(String::as_str).collect();
                WordErrors::between(&said, &words_in(line["words"].as_array().unwrap())).total()
            })
            .collect();
        let rate = 100.0 * errors.iter().sum::<usize>() as f64 / words as f64;
        let right = errors.iter().filter(|&&errors| errors == 0).count();
        println!(
            "{options}: word error rate {rate:.2}% of {words}; {right} of {} strings right",
            truths.len()
        );
        assert!(lines.len() == truths.len() && rate <= 3.0);
    }
}
