"""Publishes 40 frames in which one object crosses Rayleigh noise."""

import argparse
import sys
import time
from typing import Any

import numpy as np
from confluent_kafka import KafkaError, Message, Producer

from single_object import Codec

FRAMES = 40
SIZE = 32
SIGNAL_AMPLITUDE = 8.0


def scan(sequence: int, random: np.random.Generator) -> np.ndarray:
    """Amplitudes, with the object at x = 4.5 + 0.5 t and y = 8.5 + 0.25 t."""
    field = random.normal(size=(SIZE, SIZE)) + 1j * random.normal(size=(SIZE, SIZE))
    field[int(8.5 + 0.25 * sequence), int(4.5 + 0.5 * sequence)] += SIGNAL_AMPLITUDE
    return np.abs(field)


def frame(sensor_id: str, start_micros: int, sequence: int, cells: np.ndarray) -> dict[str, Any]:
    rows, cols = ({"count": n, "start": 0.0, "step": 1.0, "edges": []} for n in cells.shape)
    return {
        "sensor_id": sensor_id,
        "epoch": start_micros,
        "sequence": sequence,
        "timestamp_micros": start_micros + sequence * 1_000_000,
        "geometry": {"kind": "CARTESIAN", "rows": rows, "cols": cols, "transposed": False},
        "scale": "AMPLITUDE",
        "sample_type": "FLOAT32",
        "cells": cells.astype("<f4").tobytes(),
        "part": 0,
        "parts": 1,
        "last": sequence == FRAMES - 1,
    }


def check_delivery(error: KafkaError | None, message: Message) -> None:
    if error is not None:
        sys.exit(f"A frame did not reach {message.topic()}: {error.str()}.")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("bootstrap_servers")
    parser.add_argument("sensor_id")
    args = parser.parse_args()

    producer = Producer(
        {
            "bootstrap.servers": args.bootstrap_servers,
            "enable.idempotence": True,
            # Java's partitioner, so that a sensor keeps its partition whoever writes it.
            "partitioner": "murmur2_random",
            "delivery.timeout.ms": 30_000,
            "on_delivery": check_delivery,
        }
    )
    codec = Codec("frame")
    random = np.random.default_rng(1)
    start_micros = time.time_ns() // 1000
    for sequence in range(FRAMES):
        record = frame(args.sensor_id, start_micros, sequence, scan(sequence, random))
        producer.produce("frames", key=args.sensor_id, value=codec.encode(record))
    producer.flush()
    print(f"Published {FRAMES} frames.")


if __name__ == "__main__":
    main()
