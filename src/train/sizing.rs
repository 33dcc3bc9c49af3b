//! How large a model is, and how much it is shown, for the data there is.

use std::ops::Range;

use crate::acoustic::MAX_STATES;

/// Altered copies to make of each recording. Few examples gain the most from them.
pub(super) fn copies(recordings: usize, words: usize) -> usize {
    /// With this many recordings, copies cost more memory than they are worth.
    const PLENTY: usize = 40_000;
    let wanted = (t!("budget", 200) as usize * words)
        .div_ceil(recordings)
        .clamp(t!("cmin", 2) as usize, t!("cmax", 20) as usize);
    wanted.min(PLENTY.div_ceil(recordings))
}

/// States for a word whose speech typically lasts so many frames.
pub(super) fn states(frames: f64) -> usize {
    ((t!("s0", 4) as f64 + frames / t!("fps", 3.5) as f64).round() as usize).min(MAX_STATES)
}

/// Codes in each codebook. One codebook for the whole frame needs more than each of many.
pub(super) fn codes(recordings: usize, streams: usize) -> usize {
    let _ = recordings;
    if streams <= 2 {
        256
    } else {
        t!("codes", 64) as usize
    }
}

/// Filler models for so many recordings of unknown words.
pub(super) fn unknown_fillers(recordings: usize) -> usize {
    recordings.div_ceil(t!("unk", 30) as usize).min(12)
}

/// Which values of a frame each codebook looks at. A frame has four parts of `cepstra` values.
pub(super) fn streams(count: Option<usize>, cepstra: usize) -> Vec<Vec<usize>> {
    let r = |b: usize, a: usize, z: usize| (b * 13 + a..b * 13 + z).collect::<Vec<_>>();
    if let Some(count) = count {
        let slice = |stream: usize| -> Range<usize> {
            stream * 4 * cepstra / count..(stream + 1) * 4 * cepstra / count
        };
        return (0..count).map(|stream| slice(stream).collect()).collect();
    }
    let mut v = vec![];
    let nb = if t!("ctx", 5) > 0.0 { 6 } else { 4 };
    match t!("lay", 0) as usize {
        0 => {
            for b in 0..nb {
                v.push(r(b, 0, 6));
                v.push(r(b, 6, 13));
            }
        }
        1 => {
            for b in 0..nb {
                v.push(r(b, 0, 4));
                v.push(r(b, 4, 8));
                v.push(r(b, 8, 13));
            }
        }
        2 => {
            for b in 0..nb {
                v.push(r(b, 0, 5));
            }
            for b in [0, 1, 3] {
                v.push(r(b, 5, 13));
            }
            v.push([r(0, 0, 2), r(1, 0, 2), r(2, 0, 2)].concat());
            v.push([r(3, 1, 4), r(1, 1, 4)].concat());
            v.push([r(0, 3, 7), r(1, 3, 7)].concat());
        }
        3 => {
            for b in 0..nb {
                v.push(r(b, 0, 6));
                v.push(r(b, 6, 13));
            }
            for (a, z) in [(0, 3), (3, 6)] {
                v.push([r(0, a, z), r(1, a, z)].concat());
                v.push([r(3, a, z), r(2, a, z)].concat());
            }
        }
        4 => {
            for b in 0..3 {
                v.push(r(b, 0, 6));
                v.push(r(b, 6, 13));
            }
        }
        5 => {
            for b in 0..nb {
                v.push(r(b, 0, 13));
            }
        }
        7 => for b in 0..nb { v.push(r(b, 0, 6)); if b == 0 || b == 3 || b == 1 { v.push(r(b, 6, 13)); } },
        8 => for b in 0..nb { v.push(r(b, 0, 4)); v.push(r(b, 4, 9)); },
        9 => for b in [0, 1, 3, 4, 5] { v.push(r(b, 0, 5)); v.push(r(b, 5, 11)); },
        10 => for b in [0, 3, 4, 5] { v.push(r(b, 0, 6)); v.push(r(b, 6, 13)); },
        _ => {
            for (a, z) in [(0, 2), (2, 4), (4, 6), (6, 9), (9, 13)] {
                v.push([r(0, a, z), r(1, a, z)].concat());
                v.push([r(3, a, z), r(2, a, z)].concat());
                if nb > 4 {
                    v.push([r(4, a, z), r(5, a, z)].concat());
                }
            }
        }
    }
    v
}
