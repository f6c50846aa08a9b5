"""Prints the tracks of one sensor, from the start of the topic."""

import argparse
import uuid

from confluent_kafka import Consumer, KafkaException

from single_object import Codec


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("bootstrap_servers")
    parser.add_argument("sensor_id")
    parser.add_argument("frames", type=int, help="how many frames to wait for")
    args = parser.parse_args()

    consumer = Consumer(
        {
            "bootstrap.servers": args.bootstrap_servers,
            # A service would keep one group id and commit its offsets.
            "group.id": f"example-{uuid.uuid4()}",
            "enable.auto.commit": False,
            "auto.offset.reset": "earliest",
            # Otherwise a crash of the job shows as duplicates.
            "isolation.level": "read_committed",
        }
    )
    consumer.subscribe(["tracks"])
    codec = Codec("tracks")
    seen = 0
    try:
        while seen < args.frames:
            message = consumer.poll(1.0)
            if message is None:
                continue
            if message.error():
                raise KafkaException(message.error())
            if message.key() == args.sensor_id.encode():
                seen += 1
                record = codec.decode(message.value())
                for track in record["tracks"]:
                    position = f"x {track['x']:.2f} y {track['y']:.2f}"
                    print(f"frame {record['sequence']} track {track['id']} {position}")
    finally:
        consumer.close()


if __name__ == "__main__":
    main()
