"""The values that topology files hold, in the spellings that people use. A bad one raises ValueError."""

import ipaddress
import math
import re
from collections.abc import Mapping

from netlab.network.layout import Shaping

SHAPING_OPTIONS = ("bw", "delay", "jitter", "loss", "max_queue_size")

_MBPS = {prefix + unit: factor for prefix, factor in {"k": 1e-3, "m": 1, "g": 1e3, "t": 1e6}.items()
         for unit in ("", "b", "bit", "bps", "b/s", "bit/s", "bits/s")} | {"": 1, "bps": 1e-6, "bit/s": 1e-6}
# As for tc, a bare time is in microseconds.
_MILLISECONDS = {"": 1e-3, "us": 1e-3, "usec": 1e-3, "ms": 1, "msec": 1, "s": 1e3, "sec": 1e3}
_FASTEST_MBPS = 400_000


def shaping(options: Mapping[str, object]) -> Shaping:
    """From the options of a Mininet link."""
    given = {name: value for name in SHAPING_OPTIONS if (value := options.get(name)) not in (None, "", 0)}
    loss = _quantity("loss", given.get("loss", 0), {"": 1, "%": 1}, "a percentage")
    if loss >= 100:
        raise ValueError(f"loss {given['loss']!r} would let nothing through")
    return Shaping(mbps=rate("bw", given["bw"]) if "bw" in given else None,
                   delay_ms=_quantity("delay", given.get("delay", 0), _MILLISECONDS, "a time, such as '5ms'"),
                   jitter_ms=_quantity("jitter", given.get("jitter", 0), _MILLISECONDS, "a time, such as '5ms'"),
                   loss_percent=loss,
                   queue_packets=round(_quantity("max_queue_size", given.get("max_queue_size", 0), {"": 1},
                                                 "a number of packets")))


def rate(name: str, value: object) -> float:
    """In Mbit/s, which is also the unit of a bare number."""
    if re.search(r"[kKMGT]B", str(value)):
        raise ValueError(f"{name} {value!r} may mean bytes; write it in Mbit/s")
    mbps = round(_quantity(name, value, _MBPS, "a rate, such as 9 or '9 Mbit/s'"), 6)
    if not 0.001 <= mbps <= _FASTEST_MBPS:
        raise ValueError(f"{name} {value!r} is {mbps:g} Mbit/s; the lab takes 0.001 to {_FASTEST_MBPS}")
    return mbps


def dpid(value: object) -> int:
    """Text is hexadecimal, as in Mininet."""
    if isinstance(value, int) and 0 <= value < 1 << 64:
        return value
    if digits := re.fullmatch(r"(?:of|0x)?([0-9a-f]{1,16})", str(value).lower().replace(":", "").strip()):
        return int(digits[1], 16)
    raise ValueError(f"dpid {value!r} is not a number of up to 16 hexadecimal digits")


def mac(value: object) -> str:
    text = str(value).strip().lower()
    if re.fullmatch(r"[0-9a-f]{1,2}(:[0-9a-f]{1,2}){5}", text):
        octets = bytes(int(octet, 16) for octet in text.split(":"))
        if any(octets) and not octets[0] & 1:
            return octets.hex(":")
    raise ValueError(f"mac {value!r} is not the MAC address of one interface")


def address(value: object) -> str | None:
    """With its prefix length, which is 8 if none is given, as in Mininet. 0.0.0.0 is no address."""
    text = str(value).strip()
    try:
        parsed = ipaddress.IPv4Interface(text if "/" in text else f"{text}/8")
    except ValueError:
        raise ValueError(f"ip {value!r} is not an IPv4 address") from None
    return None if parsed.ip.is_unspecified else parsed.with_prefixlen


def _quantity(name: str, value: object, units: Mapping[str, float], expected: str) -> float:
    parts = re.fullmatch(r"\+?((?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)\s*(\S*)", str(value).strip().lower())
    if not (parts and parts[2] in units and math.isfinite(float(parts[1]))):
        raise ValueError(f"{name} {value!r} is not {expected}")
    return float(parts[1]) * units[parts[2]]
