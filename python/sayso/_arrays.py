"""Arrays as the audio libraries give them, as interleaved bytes."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ._errors import SettingError
from ._native import MAX_CHANNELS

if TYPE_CHECKING:
    from numpy.typing import ArrayLike

# The bytes, the name of their format, and their channels.
Pcm = tuple[bytes, str, int]

FORMATS = {"<f4": "f32le", "<f8": "f64le", "<i2": "s16le", "<i4": "s32le", "|u1": "u8"}


def interleave(samples: ArrayLike, channels_first: bool = False) -> tuple[Pcm, bool]:
    """Also says whether the channels came first, as librosa and torchaudio put them.

    They are taken to if the last axis is too long to be channels, or if `channels_first` says
    that earlier chunks of the stream had them so.
    """
    # Imported late, so that the `sayso` command starts without it.
    import numpy as np

    if isinstance(samples, bytes | bytearray):
        raise TypeError(
            "bytes do not say what their samples are; "
            'give numpy.frombuffer(data, "int16"), or whatever they hold'
        )
    array = np.asarray(samples)
    if array.dtype.str not in FORMATS:
        if array.dtype.kind == "f":
            array = array.astype("<f8")
        elif array.dtype.name == "int8":
            array = array.astype("<i2") << 8
        elif array.dtype.name in ("int16", "int32"):
            array = array.astype(array.dtype.newbyteorder("<"))
        else:
            raise TypeError(
                "samples must be floats, or integers of int8, uint8, int16 or int32, whose "
                f"full scale is known, not {array.dtype}"
            )
    if array.ndim not in (1, 2):
        raise SettingError(
            f"samples must have one or two axes, not the shape {array.shape}"
        )
    if array.ndim == 2:
        channels_first = channels_first or array.shape[1] > MAX_CHANNELS
        array = array.T if channels_first else array
    channels = array.shape[1] if array.ndim == 2 else 1
    return (array.tobytes(), FORMATS[array.dtype.str], channels), channels_first
