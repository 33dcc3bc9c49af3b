"""Prints sentences with all that hassil reads in them, or with no arguments numbers in words.

hassil_samples.py LANGUAGE YAML also writes Home Assistant's sentences for that language to YAML.
"""

import json
import random
import sys

import hassil
import home_assistant_intents
import yaml
from hassil.expression import Alternative, Permutation, RuleReference, Sequence
from hassil.sample import sample_expression
from unicode_rbnf import RbnfEngine

DOMAINS = ["light", "cover", "lock", "fan", "switch", "climate", "media_player"]
NAMES = ["alpha", "bravo unit", "kilo", "delta", "echo one", "foxtrot", "zulu"]


def any_path(expression, intents, rules, rng):
    """hassil samples every path in turn, of which there are millions. This leaves it one."""
    if isinstance(expression, RuleReference):
        return any_path(rules[expression.rule_name].expression, intents, rules, rng)
    if isinstance(expression, Alternative):
        return any_path(rng.choice(expression.items), intents, rules, rng)
    if isinstance(expression, Sequence | Permutation):
        items = list(expression.items)
        if isinstance(expression, Permutation):
            rng.shuffle(items)
        return "".join(any_path(item, intents, rules, rng) for item in items)
    own = intents.slot_lists.get(getattr(expression, "list_name", None))
    if isinstance(own, hassil.WildcardSlotList):
        return "green tea"
    if isinstance(own, hassil.RangeSlotList):
        return str(rng.choice(list(own.get_numbers())))
    return rng.choice(list(sample_expression(expression, intents.slot_lists, rules)))


def meaning(result):
    values = {name: one.value for name, one in result.entities.items()}
    if values.get("area") == "here":
        del values["area"]

    def written(value):
        if isinstance(value, list):
            return " ".join(value)
        return f"{value:g}" if isinstance(value, float) else str(value).strip()

    slots = {name: written(value) for name, value in values.items()}
    return {"intent": result.intent.name, "slots": slots}


def print_sentences(language, path):
    document = home_assistant_intents.get_intents(language)
    names = [
        {"in": name, "out": name, "context": {"domain": domain}}
        for name, domain in zip(NAMES, DOMAINS, strict=True)
    ]
    document["lists"] |= {
        "name": {"values": names},
        "area": {"values": ["tango", "sierra papa"]},
        "floor": {"values": ["romeo"]},
    }
    with open(path, "w", encoding="utf-8") as file:
        yaml.safe_dump(document, file, allow_unicode=True)
    intents, rng = hassil.Intents.from_dict(document), random.Random(0)
    sentences = [
        (sentence, intents.expansion_rules | data.expansion_rules)
        for intent in intents.intents.values()
        for data in intent.data
        for sentence in data.sentences
    ]
    for sentence, rules in rng.choices(sentences, k=700):
        text = " ".join(any_path(sentence.expression, intents, rules, rng).split())
        found = hassil.recognize_all(text, intents, intent_context={"area": "here"})
        if meanings := [meaning(result) for result in found]:
            print(json.dumps({"text": text, "meanings": meanings}))


def print_numbers():
    numbers = [*range(1100), *range(1100, 2200, 37), *range(3000, 999_000, 7000)]
    # The rules are no judge of Romanian ("şasezeci" for "șaizeci") or Slovene ("dvajset ena" for
    # "enaindvajset", and "dva tisoč" for 3,000).
    for language in ("de", "en", "es", "fr", "it", "nl", "pt", "ru", "tr"):
        engine = RbnfEngine.for_language(language)
        words = {number: engine.format_number(number).text for number in numbers}
        print(json.dumps({"language": language, "words": words}))


if sys.argv[1:]:
    print_sentences(*sys.argv[1:])
else:
    print_numbers()
