"""Avro single-object encoding of Faintline's records, which Debian's avro package lacks."""

import io
from pathlib import Path
from typing import Any

import avro.io
import avro.schema

SCHEMAS = Path(__file__).resolve().parents[3] / "schemas/src/main/avro"
MARKER = b"\xc3\x01"
RABIN_POLYNOMIAL = 0xC15D213AA4D7A795


def fingerprint(schema: avro.schema.Schema) -> bytes:
    """CRC-64-AVRO of the schema's Parsing Canonical Form, little-endian."""
    crc = RABIN_POLYNOMIAL
    for byte in schema.canonical_form.encode():
        crc ^= byte
        for _ in range(8):
            crc = (crc >> 1) ^ (RABIN_POLYNOMIAL if crc & 1 else 0)
    return crc.to_bytes(8, "little")


class Codec:
    """Writes and reads one kind of record: frame, tracks, truth, evaluation or rejected."""

    def __init__(self, kind: str) -> None:
        self.schema = avro.schema.parse((SCHEMAS / f"{kind}.avsc").read_text(encoding="utf-8"))
        self.header = MARKER + fingerprint(self.schema)

    def encode(self, record: dict[str, Any]) -> bytes:
        out = io.BytesIO()
        out.write(self.header)
        avro.io.DatumWriter(self.schema).write(record, avro.io.BinaryEncoder(out))
        return out.getvalue()

    def decode(self, value: bytes) -> Any:
        if not value.startswith(self.header):
            raise ValueError(f"The value is not this version's {self.schema.name}.")
        body = io.BytesIO(value[len(self.header) :])
        return avro.io.DatumReader(self.schema).read(avro.io.BinaryDecoder(body))
