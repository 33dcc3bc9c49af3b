"""Teach a computer your own spoken words, in any language, in seconds, offline.

    model = sayso.train("my-words", encoder="whisper-tiny")
    model.save("my.sayso")
    model = sayso.load("my.sayso")
    model.recognize("clip.wav").word
    for event in model.listen():
        print(event.word)

The answers are those of the `sayso` command. Other threads run while Sayso works.
"""

from . import _native
from ._errors import Error, SaysoWarning, SettingError
from ._inputs import Audio, Corpus
from ._listener import Listener, devices
from ._model import Model, load
from ._recognizer import Recognizer
from ._report import Report
from ._results import Alternative, Device, Event, Recognition, Utterance, Word
from ._train import train

__version__: str = _native.VERSION

__all__ = [
    "Alternative",
    "Audio",
    "Corpus",
    "Device",
    "Error",
    "Event",
    "Listener",
    "Model",
    "Recognition",
    "Recognizer",
    "Report",
    "SaysoWarning",
    "SettingError",
    "Utterance",
    "Word",
    "devices",
    "load",
    "train",
]
