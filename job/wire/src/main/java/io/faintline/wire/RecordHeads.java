package io.faintline.wire;

import io.faintline.tracker.InvalidInputException;

/** The rules for the fields that frames and truth have in common. */
public final class RecordHeads {
  /** The longest sensor id, in characters. */
  public static final int MAX_SENSOR_ID = 256;

  /** Leaves room to add to and subtract sequence numbers without overflow. */
  private static final long MAX_SEQUENCE = 1L << 62;

  private RecordHeads() {}

  static void check(String sensorId, long sequence) {
    if (sensorId.isEmpty() || sensorId.length() > MAX_SENSOR_ID) {
      throw new InvalidInputException(
          "A sensor id has 1 to " + MAX_SENSOR_ID + " characters, not " + sensorId.length() + ".");
    }
    if (sequence < 0 || sequence > MAX_SEQUENCE) {
      throw new InvalidInputException(
          "A sequence number lies between 0 and 2^62, which " + sequence + " does not.");
    }
  }
}
