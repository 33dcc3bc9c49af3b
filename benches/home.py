"""A made-up home under Home Assistant's English sentences, and things to say in it."""

import json
import random
from dataclasses import dataclass
from itertools import product
from pathlib import Path
from typing import Any

import hassil
import home_assistant_intents

ROOMS = (  # noqa: SIM905
    "kitchen, living room, dining room, bedroom, guest room, nursery, office, library, hallway, "
    "bathroom, garage, basement, attic, laundry room, pantry, patio, porch, workshop, gym, sunroom"
).split(", ")
DEVICES = {
    "light": "ceiling light, floor lamp, table lamp, desk lamp, reading lamp, night light, "
    "wall light, spotlight, chandelier, light strip, corner lamp, mirror light, shelf light, "
    "pendant, lantern",
    "cover": "blind, curtain, shutter, awning, skylight, roller shade",
    "lock": "door, cabinet, gate, safe",
}
# None of these is in the home.
OTHER_ROOMS = ("conservatory", "cellar", "balcony", "study", "playroom", "shed")
OTHER_DEVICES = {
    "light": "bed lamp, stair light, lava lamp, floodlight, picture light, sconce",
    "cover": "canopy, screen, hatch",
    "lock": "drawer, locker, chest",
}
PLACES = ("north", "south", "east", "west", "left", "right", "front", "back", "small")
SENTENCES = {
    "light": (
        "turn on the {name}",
        "turn off the {name}",
        "switch the {name} off",
        "set the {name} to {percent} percent",
        "set the brightness of the {name} to {percent} percent",
        "make the {name} red",
        "is the {name} on",
    ),
    "cover": (
        "open the {name}",
        "close the {name}",
        "set the {name} position to {percent} percent",
    ),
    "lock": ("lock the {name}", "unlock the {name}", "please lock the {name}"),
}
OTHER_SENTENCES = (
    "turn on the lights in the {room}",
    "turn off the {room} lights",
    "close the curtains in the {room}",
    "set a timer for {minutes} minutes",
    "start a {minutes} minute timer",
    "add {minutes} minutes to the timer",
    "cancel the timer",
    "pause the timer",
)
INTENTS = (
    "HassTurnOn",
    "HassTurnOff",
    "HassLightSet",
    "HassSetPosition",
    "HassGetState",
)
Name = tuple[str, str]


def names(rooms: tuple[str, ...] | list[str], devices: dict[str, str]) -> list[Name]:
    """Each device in each room, with its domain."""
    return [
        (f"{room} {device}", domain)
        for room, (domain, own) in product(rooms, devices.items())
        for device in own.split(", ")
    ]


@dataclass
class Home:
    """Its sentences for lights, covers, locks and timers, with 500 names or 5,000."""

    is_large: bool = False

    def __post_init__(self) -> None:
        self.names = names(ROOMS, DEVICES)
        if self.is_large:
            self.names += [(f"{p} {n}", own) for p in PLACES for n, own in self.names]
        self.document: dict[str, Any] = home_assistant_intents.get_intents("en") or {}
        self.document["intents"] = {
            name: intent
            for name, intent in self.document["intents"].items()
            if name in INTENTS or "Timer" in name
        }
        values = [{"in": n, "out": n, "context": {"domain": d}} for n, d in self.names]
        self.document["lists"] |= {
            "name": {"values": values},
            "area": {"values": ROOMS},
            "floor": {"values": ["upstairs", "downstairs"]},
        }
        self.intents = hassil.Intents.from_dict(self.document)

    def write(self, path: Path) -> Path:
        """JSON is YAML too."""
        path.write_text(json.dumps(self.document))
        return path

    def meaning(self, text: str) -> tuple[str, dict[str, str]]:
        """The intent and slots that hassil finds."""
        found = hassil.recognize_best(text, self.intents, best_slot_name="name")
        if found is None:
            raise ValueError(f"hassil does not understand {text!r}")
        values = {name: slot.value for name, slot in found.entities.items()}
        slots = {
            n: f"{v:g}" if isinstance(v, float) else str(v) for n, v in values.items()
        }
        return found.intent.name, slots

    def commands(self, count: int, rng: random.Random) -> list[str]:
        """Three in four name a device."""
        return [
            filled(rng.choice(OTHER_SENTENCES), "", rng)
            if place % 4 == 0
            else naming(rng.choice(self.names), rng)
            for place in range(count)
        ]


def with_unknown_names(count: int, rng: random.Random) -> list[str]:
    """Half have a known device in an unknown room, and half the other way round."""
    kinds = names(OTHER_ROOMS, DEVICES), names(ROOMS, OTHER_DEVICES)
    return [naming(rng.choice(kinds[place % 2]), rng) for place in range(count)]


def naming(name: Name, rng: random.Random) -> str:
    return filled(rng.choice(SENTENCES[name[1]]), name[0], rng)


def filled(sentence: str, name: str, rng: random.Random) -> str:
    percent, minutes = rng.randint(1, 100), rng.randint(2, 59)
    return sentence.format(
        name=name, room=rng.choice(ROOMS), percent=percent, minutes=minutes
    )
