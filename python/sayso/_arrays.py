"""Arrays as the audio libraries give them, as interleaved bytes."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from ._errors import SettingError
from ._native import MAX_CHANNELS
from ._types import Pcm

if TYPE_CHECKING:
    from numpy.typing import ArrayLike, NDArray

FORMATS = {"<f4": "f32le", "<f8": "f64le", "<i2": "s16le", "<i4": "s32le", "|u1": "u8"}
# By class and dtype, the arrays that need no conversion. Working that out for every chunk would
# cost a few percent of what MFCCs do.
KNOWN_TYPES: dict[tuple[type, object], str] = {}


def interleave(samples: ArrayLike, channels_first: bool = False) -> tuple[Pcm, bool]:
    """Also says whether the channels came first, as librosa and torchaudio put them.

    They are taken to if the last axis is too long to be channels, or if `channels_first` says
    that earlier chunks of the stream had them so.
    """
    array: Any = samples
    format_name = KNOWN_TYPES.get((type(array), getattr(array, "dtype", None)))
    if format_name is None:
        array = readable(samples)
        format_name = KNOWN_TYPES[type(array), array.dtype] = FORMATS[array.dtype.str]
    if array.ndim == 1:
        return (array.tobytes(), format_name, 1), channels_first
    if array.ndim != 2:
        raise SettingError(
            f"samples must have one or two axes, not the shape {array.shape}"
        )
    channels_first = channels_first or array.shape[1] > MAX_CHANNELS
    array = array.T if channels_first else array
    return (array.tobytes(), format_name, array.shape[1]), channels_first


def readable(samples: ArrayLike) -> NDArray[Any]:
    """The samples as an array of one of the `FORMATS`."""
    # Imported late, so that the `sayso` command starts without it.
    import numpy as np

    if isinstance(samples, bytes | bytearray):
        raise TypeError(
            "bytes do not say what their samples are; "
            'give numpy.frombuffer(data, "int16"), or whatever they hold'
        )
    array = np.asarray(samples)
    if array.dtype.str in FORMATS:
        return array
    if array.dtype.kind == "f":
        return array.astype("<f8")
    if array.dtype.name == "int8":
        return np.asarray(array.astype("<i2") << 8)
    if array.dtype.name in ("int16", "int32"):
        return array.astype(array.dtype.newbyteorder("<"))
    raise TypeError(
        "samples must be floats, or integers of int8, uint8, int16 or int32, whose "
        f"full scale is known, not {array.dtype}"
    )
