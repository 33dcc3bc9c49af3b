"""Streams at once through `sayso serve`, and its memory over many connections. For Linux.

python benches/serve.py [--streams 20] [--encoder-streams 16 32] [--encoder-model FILE]
"""

import argparse
import asyncio
import json
import os
import statistics
import subprocess
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import numpy as np
import soundfile
from common import Clip, binary, corpora, print_header, print_row, sayso, write_list

WORD = "jarvis"
RATE = 16_000
FORMAT = {"rate": RATE, "width": 2, "channels": 1}
CHUNK_MS = 20
CHUNK_BYTES = 2 * RATE * CHUNK_MS // 1000
CLIPS = 4
# Streams keep up if no answer comes later than this after the chunk that it is for.
REAL_TIME_MS = 500


@dataclass(frozen=True)
class Server:
    pid: int
    port: int

    def cpu_seconds(self) -> float:
        fields = Path(f"/proc/{self.pid}/stat").read_text().rpartition(")")[2].split()
        return (int(fields[11]) + int(fields[12])) / os.sysconf("SC_CLK_TCK")

    def status(self, field: str) -> int:
        return int(
            Path(f"/proc/{self.pid}/status")
            .read_text()
            .split(f"\n{field}:")[1]
            .split()[0]
        )

    def descriptors(self) -> int:
        return len(os.listdir(f"/proc/{self.pid}/fd"))


@dataclass(frozen=True)
class Heard:
    """The timestamps of a stream's detections, and how late each answer was, the last included."""

    detections: list[int]
    late_ms: list[float]


@contextmanager
def serve(model: Path) -> Iterator[Server]:
    command = [
        str(binary()),
        "serve",
        "--json",
        "--quiet",
        "--port",
        "0",
        "-m",
        str(model),
    ]
    with subprocess.Popen(command, stdout=subprocess.PIPE) as process:
        try:
            assert process.stdout
            address = json.loads(process.stdout.readline())["address"]
            yield Server(process.pid, int(address.rpartition(":")[2]))
        finally:
            process.terminate()


def event(kind: str, data: dict[str, Any], payload: bytes = b"") -> bytes:
    body = json.dumps(data).encode()
    header = {"type": kind, "data_length": len(body), "payload_length": len(payload)}
    return json.dumps(header).encode() + b"\n" + body + payload


async def receive(reader: asyncio.StreamReader) -> tuple[str, dict[str, Any]]:
    header = json.loads(await reader.readline())
    data = json.loads(await reader.readexactly(header["data_length"]))
    if header["type"] == "error":
        raise RuntimeError(data["text"])
    return header["type"], data


def recording() -> bytes:
    """Test clips of the word by other speakers, end to end."""
    clips = [
        soundfile.read(path)
        for path in sorted((corpora() / "wake/test" / WORD).iterdir())
    ]
    assert all(rate == RATE for _, rate in clips)
    samples = np.concatenate([samples for samples, _ in clips[:CLIPS]])
    return bytes((samples.clip(-1, 1) * 32767).astype("<i2").tobytes())


def chunks_of(audio: bytes) -> list[bytes]:
    return [
        event(
            "audio-chunk",
            FORMAT | {"timestamp": index * CHUNK_MS},
            audio[at : at + CHUNK_BYTES],
        )
        for index, at in enumerate(range(0, len(audio), CHUNK_BYTES))
    ]


async def stream(server: Server, chunks: list[bytes], delay: float | None) -> Heard:
    """Sends each chunk when it is due, starting after `delay`; with none, all at once."""
    reader, writer = await asyncio.open_connection("127.0.0.1", server.port)
    start = time.monotonic() + (delay or 0)

    async def send() -> None:
        writer.write(event("detect", {"names": None}) + event("audio-start", FORMAT))
        for index, chunk in enumerate(
            [*chunks, event("audio-stop", {}) + event("ping", {})]
        ):
            if delay is not None:
                await asyncio.sleep(start + index * CHUNK_MS / 1000 - time.monotonic())
            writer.write(chunk)

    sending, heard, kind = asyncio.create_task(send()), Heard([], []), ""
    while kind != "pong":
        kind, data = await receive(reader)
        due_ms = data.get("timestamp", len(chunks) * CHUNK_MS)
        heard.late_ms.append((time.monotonic() - start) * 1000 - due_ms)
        if kind == "detection":
            heard.detections.append(due_ms)
    await sending
    writer.close()
    return heard


async def measure_streams(
    name: str, model: Path, counts: list[int], audio: bytes
) -> None:
    chunks, seconds = chunks_of(audio), len(audio) / 2 / RATE
    with serve(model) as server:
        alone = (await stream(server, chunks, None)).detections
        if not alone:
            raise RuntimeError(
                f"{model} hears no word in the recording, so none could be lost"
            )
        for count in counts:
            before = server.cpu_seconds()
            # Spread over a second, as satellites that start at their own times would be.
            heard = await asyncio.gather(
                *(stream(server, chunks, n / count) for n in range(count))
            )
            core_share = (server.cpu_seconds() - before) / (count * seconds)
            late_ms = [late for one in heard for late in one.late_ms]
            kept = sum(len(set(alone) & set(one.detections)) for one in heard)
            is_same = all(one.detections == alone for one in heard)
            print_row(
                name,
                count,
                f"{kept} of {count * len(alone)}",
                f"{statistics.median(late_ms):.0f} ms",
                f"{max(late_ms):.0f} ms",
                "yes" if is_same and max(late_ms) <= REAL_TIME_MS else "no",
                f"{core_share:.2%}",
                f"{server.status('VmHWM') / 1024:.0f} MB",
            )


async def measure_memory(model: Path, audio: bytes) -> None:
    """Clients take turns to ask, detect, transcribe, send nonsense, and leave within an event."""
    second = b"".join(chunks_of(audio[2 * RATE : 4 * RATE])) + event("audio-stop", {})
    visits = [
        event("describe", {}),
        event("detect", {}) + second,
        event("transcribe", {}) + second,
        b"nonsense\n",
        event("detect", {}) + second[: len(second) // 2 + 1],
    ]
    print_header("Connections", "Memory", "Threads", "Descriptors")
    with serve(model) as server:
        for count in range(1, 1001):
            reader, writer = await asyncio.open_connection("127.0.0.1", server.port)
            writer.write(visits[count % len(visits)])
            writer.write_eof()
            if not await reader.read():
                raise RuntimeError(f"connection {count} had no answer")
            writer.close()
            if count in (100, 250, 500, 1000):
                await asyncio.sleep(0.5)
                memory = f"{server.status('VmRSS') / 1024:.1f} MB"
                print_row(count, memory, server.status("Threads"), server.descriptors())


def train(model: Path, *options: str) -> Path:
    clips = sorted((corpora() / "wake/train" / WORD).iterdir())
    corpus = write_list(
        model.with_suffix(".csv"), (Clip(clip, WORD, clip.stem) for clip in clips)
    )
    sayso("train", corpus, "-o", model, *options)
    return model


async def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--streams", type=int, nargs="+", default=[20])
    parser.add_argument(
        "--encoder-streams", type=int, nargs="*", default=[16, 32, 48, 64]
    )
    parser.add_argument("--encoder-model", type=Path, help=f"one that knows {WORD!r}")
    arguments = parser.parse_args()
    audio = recording()
    print(
        f"Each stream lasts {len(audio) / 2 / RATE:.1f} s. Load: {os.getloadavg()[0]:.1f}."
    )
    with TemporaryDirectory() as folder:
        mfcc = train(Path(folder, "mfcc.sayso"))
        print_header(
            *(
                "Model",
                "Streams",
                "Detections kept",
                "Median lateness",
                "Worst",
                "In real time",
            ),
            *("Share of a core a stream", "Peak memory"),
        )
        await measure_streams("MFCC", mfcc, arguments.streams, audio)
        if arguments.encoder_streams:
            encoder = arguments.encoder_model or train(
                Path(folder, "encoder.sayso"), "--encoder", "whisper-tiny"
            )
            await measure_streams("Encoder", encoder, arguments.encoder_streams, audio)
        await measure_memory(mfcc, audio)


if __name__ == "__main__":
    asyncio.run(main())
