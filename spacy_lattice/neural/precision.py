"""Computing with fewer bits than float32, where the processor and torch can."""

import copy
import warnings

import torch
from torch import nn

ENGINES = ("x86", "fbgemm", "qnnpack", "onednn")  # for 8-bit products, by preference


def has_fast_bfloat16() -> bool:
    return _processor_has("amx_tile") or _processor_has("avx512_bf16")


def _processor_has(instructions: str) -> bool:
    return getattr(torch.cpu, f"_is_{instructions}_supported", bool)()


class _Int8Linear(nn.Module):
    """torch scales a whole batch's inputs together, so that one text's scores would depend on the
    others. Here each token's vector is scaled by itself."""

    def __init__(self, linear: nn.Linear) -> None:
        super().__init__()
        self.bias, bare = linear.bias, copy.copy(linear)
        bare._parameters = {"weight": linear.weight, "bias": None}
        bare.qconfig = torch.ao.quantization.per_channel_dynamic_qconfig
        self.product = torch.ao.nn.quantized.dynamic.Linear.from_float(bare)

    def forward(self, inputs: torch.Tensor) -> torch.Tensor:
        rows = inputs.reshape(-1, inputs.shape[-1])
        scales = rows.abs().amax(dim=1, keepdim=True).clamp_min_(1e-6)
        scaled = rows.new_zeros(len(rows) + 1, rows.shape[1])
        torch.div(rows, scales, out=scaled[:-1])
        scaled[-1, 0], scaled[-1, 1] = -1, 1  # so that the range is always the same
        outputs = self.product(scaled)[:-1].mul_(scales)
        return (outputs if self.bias is None else outputs.add_(self.bias)).view(
            *inputs.shape[:-1], -1
        )


def quantise(model: nn.Module) -> None:
    """Make its linear layers compute in 8 bits; or if torch cannot, warn and change nothing."""
    places = [
        (module, name)
        for module in model.modules()
        for name, child in module.named_children()
        if type(child) is nn.Linear
    ]
    try:
        layers = _int8_layers([getattr(*place) for place in places])
    except (AttributeError, RuntimeError) as error:  # torch means to drop quantised tensors
        warnings.warn(
            f"the transformer runs in float32, as torch cannot compute in int8 here: {error}",
            stacklevel=1,
        )
        return
    for place, layer in zip(places, layers, strict=True):
        setattr(*place, layer)


def _int8_layers(linears: list[nn.Linear]) -> list[_Int8Linear]:
    backend = torch.backends.quantized
    before = backend.engine  # "none" on Apple Silicon
    # Only oneDNN uses the AMX instructions.
    wanted = ["onednn"] * _processor_has("amx_tile") + [before, *ENGINES]
    usable = [name for name in wanted if name != "none" and name in backend.supported_engines]
    if not usable:
        raise RuntimeError("it has no engine for this processor")
    backend.engine = usable[0]
    try:
        with warnings.catch_warnings(), torch.no_grad():
            warnings.simplefilter("ignore")  # torch asks for a separate package in its place
            layers = list(map(_Int8Linear, linears))
            if layers:
                layers[0](torch.ones(1, linears[0].in_features))
    finally:
        if before != "none":  # which torch refuses to go back to
            backend.engine = before
    return layers
