"""vgdlab's transformer in PyTorch: it loads a model file, and is the peer of bench/model.py."""

import json
from pathlib import Path
from typing import Any

import torch
from safetensors import safe_open
from safetensors.torch import load_file
from torch import Tensor, nn
from torch.nn import functional

START_TOKEN, FIRST_TILE_TOKEN = 1, 2


def norm(x: Tensor) -> Tensor:
    return functional.layer_norm(x, x.shape[-1:])


class Layer(nn.Module):  # type: ignore[misc,unused-ignore]
    def __init__(self, shape: dict[str, Any]) -> None:
        super().__init__()
        width, hidden, self.heads = shape["width"], shape["hidden"], shape["heads"]
        self.qkv, self.mix = nn.Linear(width, 3 * width), nn.Linear(width, width)
        self.up, self.down = nn.Linear(width, hidden), nn.Linear(hidden, width)
        self.offsets = nn.Parameter(torch.zeros(self.heads, shape["length"])) if shape["offsets"] else None

    def attend(self, x: Tensor, first: int, cache: Tensor | None) -> Tensor:
        count, length, width = x.shape
        query, key, value = self.qkv(norm(x)).view(count, length, 3, self.heads, -1).permute(2, 0, 3, 1, 4)
        if cache is not None:
            cache[0, :, :, first : first + length], cache[1, :, :, first : first + length] = key, value
            key, value = cache[:, :, :, : first + length]
        mask = None
        if self.offsets is not None:
            back = torch.arange(first, first + length)[:, None] - torch.arange(first + length)
            mask = self.offsets[:, back.clamp(min=0)].masked_fill(back < 0, -torch.inf)[None]
        is_causal = mask is None and length > 1
        attended = functional.scaled_dot_product_attention(query, key, value, mask, is_causal=is_causal)
        return self.mix(attended.transpose(1, 2).reshape(count, length, width))


class Model(nn.Module):  # type: ignore[misc,unused-ignore]
    def __init__(self, path: Path) -> None:
        super().__init__()
        with safe_open(path, "pt") as file:
            about = json.loads(file.metadata()["vgdlab"])
        self.shape = shape = about["network"]
        self.token = nn.Embedding(len(about["vocabulary"]), shape["width"])
        self.position = nn.Embedding(shape["length"], shape["width"])
        if shape["conditions"]:
            self.condition = nn.Linear(shape["conditions"], shape["width"], bias=False)
        self.layers = nn.ModuleList(Layer(shape) for _ in range(shape["layers"]))
        self.head = nn.Linear(shape["width"], len(about["vocabulary"]))
        self.load_state_dict(load_file(path))

    def forward(
        self, inputs: Tensor, conditions: Tensor | None = None, first: int = 0, cache: Tensor | None = None
    ) -> Tensor:
        """The logits of the tokens that follow the inputs, which start at position `first`."""
        x = self.token(inputs) + self.position.weight[first : first + inputs.shape[1]]
        for index, layer in enumerate(self.layers):
            x = x + layer.attend(x, first, None if cache is None else cache[index])
            if index == 0 and conditions is not None:
                x = x + self.condition(conditions)
            x = x + layer.down(layer.up(norm(x)).relu())
        return self.head(norm(x))

    def logits(self, tokens: Tensor, conditions: Tensor | None = None) -> Tensor:
        return self(functional.pad(tokens[:, :-1], (1, 0), value=START_TOKEN), conditions)

    def sample(self, count: int, top_p: float = 0.9) -> Tensor:
        shape = self.shape
        cache = torch.empty(
            shape["layers"], 2, count, shape["heads"], shape["length"], shape["width"] // shape["heads"]
        )
        tokens = [torch.full((count, 1), START_TOKEN)]
        for position in range(shape["length"]):
            logits = self(tokens[-1], None, position, cache)[:, 0, FIRST_TILE_TOKEN:]
            chances, order = logits.softmax(-1).sort(descending=True)
            kept = chances * (chances.cumsum(-1) - chances < top_p)
            tokens.append(order.gather(1, torch.multinomial(kept, 1)) + FIRST_TILE_TOKEN)
        return torch.cat(tokens[1:], 1)
