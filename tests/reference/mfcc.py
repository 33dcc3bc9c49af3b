"""Writes mfcc.json: a generated signal's MFCCs according to two independent libraries.

kaldi-native-fbank gives the cepstra, and python_speech_features their deltas.
"""

import json
from pathlib import Path

import kaldi_native_fbank as knf
import numpy as np
from numpy.typing import NDArray
from python_speech_features import delta


def signal(rate: int) -> NDArray[np.int16]:
    """An eighth of a second of a swelling chirp, with noise and a DC offset."""
    time = np.arange(rate // 8) / rate
    chirp = np.sin(2 * np.pi * (200 + 1.5 * rate * time) * time) * (0.1 + 4 * time)
    noise = np.random.default_rng(1).normal(0, 0.02, len(time))
    return np.asarray(np.round((chirp + noise + 0.05) * 32767), dtype=np.int16)


def mfcc(samples: NDArray[np.int16], rate: int, bands: int) -> NDArray[np.float64]:
    options = knf.MfccOptions()
    options.frame_opts.samp_freq = rate
    options.frame_opts.dither = 0
    options.frame_opts.window_type = "hamming"
    options.mel_opts.num_bins = bands
    options.mel_opts.low_freq = 100
    options.mel_opts.high_freq = 0.475 * rate
    options.use_energy = False
    analysis = knf.OnlineMfcc(options)
    analysis.accept_waveform(rate, samples.astype(float).tolist())
    analysis.input_finished()
    frames = range(analysis.num_frames_ready)
    cepstra = np.array([analysis.get_frame(frame) for frame in frames], dtype=float)
    deltas = delta(cepstra, 2)
    return np.hstack([cepstra, deltas, delta(deltas, 2)])


def main() -> None:
    cases = [
        {
            "sample_rate": rate,
            "samples": signal(rate).tolist(),
            "frames": mfcc(signal(rate), rate, bands).round(4).tolist(),
        }
        for rate, bands in [(8000, 24), (16000, 32)]
    ]
    text = json.dumps(cases, separators=(",", ":"))
    Path(__file__).with_suffix(".json").write_text(text + "\n")


if __name__ == "__main__":
    main()
