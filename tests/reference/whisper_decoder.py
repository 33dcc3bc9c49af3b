"""Writes what the decoder of `transformers` makes of whisper.py's signal and a short text.

whisper-whole/ is a small Whisper with random weights and a vocabulary of its own.
whisper-decoder.json holds the logits of that and of whisper-tiny, and the attention of one head.
"""

import json
from typing import Any

import torch
from safetensors.torch import save_file
from transformers import WhisperConfig, WhisperModel
from transformers.convert_slow_tokenizer import bytes_to_unicode

from whisper import FOLDER, HEADS, TINY_COMMIT, log_mel, numbers, stages

PIECES = [" one", " One", " six", " si", " s", "ix", "ne", " please", " 1", " 6", " 16"]
MARKS = 107
# The start, English, transcribing and no timestamps, counted from the end of text.
PROMPT = [1, 2, 102, 106]


def vocabulary() -> dict[str, int]:
    characters = bytes_to_unicode()
    pieces = [bytes([byte]) for byte in characters] + [own.encode() for own in PIECES]
    texts = ["".join(characters[byte] for byte in piece) for piece in pieces]
    return {text: token for token, text in enumerate([*texts, "<|endoftext|>"])}


def random_whisper(end_of_text: int) -> WhisperModel:
    config = WhisperConfig(
        vocab_size=end_of_text + MARKS,
        pad_token_id=end_of_text,
        bos_token_id=end_of_text,
        eos_token_id=end_of_text,
        d_model=32,
        encoder_layers=1,
        decoder_layers=2,
        encoder_attention_heads=HEADS,
        decoder_attention_heads=HEADS,
        encoder_ffn_dim=32,
        decoder_ffn_dim=48,
        max_source_positions=32,
        max_target_positions=64,
        attn_implementation="eager",
    )
    model = WhisperModel(config).eval()
    generator = torch.Generator().manual_seed(0)
    for name, tensor in model.named_parameters():
        noise = torch.randn(tensor.shape, generator=generator)
        if name.endswith("norm.weight"):
            tensor.copy_(1 + 0.2 * noise)
        elif name.endswith("bias"):
            tensor.copy_(0.2 * noise)
        elif name != "encoder.embed_positions.weight":
            tensor.copy_(noise / tensor[0].numel() ** 0.5)
    # It leans towards writing "ne", so that there is always something that it heard instead.
    favourite = model.decoder.embed_tokens.weight[vocabulary()["ne"]]
    model.decoder.layer_norm.bias.add_(9 * favourite)
    return model


def decoded(
    model: WhisperModel, end: int, text: list[int], step: int
) -> dict[str, Any]:
    """Every `step`th logit after each token, and the last layer's first head at the last token."""
    frames = stages(model.encoder, log_mel())[-1]
    tokens = [end + mark for mark in PROMPT] + text
    output = model.decoder(
        input_ids=torch.tensor([tokens]),
        encoder_hidden_states=frames[None],
        output_attentions=True,
    )
    logits = output.last_hidden_state[0] @ model.decoder.embed_tokens.weight.T
    return {
        "tokens": tokens,
        "step": step,
        "logits": [numbers(row[: end + MARKS : step]) for row in logits],
        "attention": numbers(output.cross_attentions[-1][0, 0, -1]),
    }


def main() -> None:
    torch.set_grad_enabled(False)
    tokens, folder = vocabulary(), FOLDER / "whisper-whole"
    end = tokens["<|endoftext|>"]
    model = random_whisper(end)
    folder.mkdir(exist_ok=True)
    (folder / "vocab.json").write_text(json.dumps(tokens) + "\n")
    save_file(
        {f"model.{name}": value for name, value in model.state_dict().items()},
        folder / "model.safetensors",
        metadata={
            f"{half}_attention_heads": str(HEADS) for half in ("encoder", "decoder")
        },
    )
    tiny = WhisperModel.from_pretrained(
        "openai/whisper-tiny", revision=TINY_COMMIT, attn_implementation="eager"
    )
    reference = {
        "random": decoded(model, end, [257, 259, 87, 13], 3),
        # " Turn on the light."
        "tiny": decoded(tiny, 50_257, [7956, 322, 264, 1442, 13], 211),
    }
    text = json.dumps(reference, separators=(",", ":"))
    (FOLDER / "whisper-decoder.json").write_text(text + "\n")


if __name__ == "__main__":
    main()
