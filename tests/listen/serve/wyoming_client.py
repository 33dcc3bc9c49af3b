"""Talks to `sayso serve` through the `wyoming` package, in the order that Home Assistant does.

Usage: wyoming_client.py PORT WAKE.wav SENTENCE.wav. It prints what it was told, as JSON lines.
"""

import asyncio
import json
import sys
import wave

from wyoming.asr import Transcribe, Transcript
from wyoming.audio import AudioChunkConverter, AudioStart, AudioStop, wav_to_chunks
from wyoming.client import AsyncTcpClient
from wyoming.error import Error
from wyoming.info import Describe, Info
from wyoming.wake import Detect, Detection, NotDetected

PORT, WAKE, SENTENCE = int(sys.argv[1]), sys.argv[2], sys.argv[3]


def stream(path, rate=16000, width=2, channels=1):
    converter = AudioChunkConverter(rate, width, channels)
    with wave.open(path) as file:
        chunks = [converter.convert(chunk) for chunk in wav_to_chunks(file, 1024)]
    return [AudioStart(rate, width, channels), *chunks]


async def ask(answer_type, *requests):
    async with AsyncTcpClient("127.0.0.1", PORT) as client:
        for request in requests:
            await client.write_event(request.event())
        answer = await asyncio.wait_for(client.read_event(), 120)
    assert answer_type.is_type(answer.type), answer
    return answer_type.from_event(answer)


def tell(**fields):
    print(json.dumps(fields))


async def main():
    info = await ask(Info, Describe())
    [wake], [asr] = info.wake, info.asr
    assert wake.installed and asr.installed and info.satellite is None
    assert all(model.installed for model in wake.models + asr.models)
    word = wake.models[0]
    models = [model.name for model in asr.models]
    tell(
        wake=word.name,
        phrase=word.phrase,
        asr=models,
        languages=asr.models[0].languages,
    )

    # Home Assistant sends no `audio-stop` while it waits for a wake word.
    for names in [word.name], None:
        tell(detection=(await ask(Detection, Detect(names), *stream(WAKE))).name)
    await ask(NotDetected, Detect(["six"]), *stream(WAKE), AudioStop())
    tell(not_detected=True)

    for audio in stream(SENTENCE), stream(SENTENCE, 48000, 4, 2):
        transcript = await ask(
            Transcript, Transcribe(language="en"), *audio, AudioStop()
        )
        tell(transcript=transcript.text)
    tell(error=(await ask(Error, Detect(["nobody"]))).code)


asyncio.run(main())
