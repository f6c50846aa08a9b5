package io.faintline.streaming;

/** Receives what becomes of one sensor's records. Each arrival has exactly one outcome. */
interface Outcomes {
  void release(Arrival arrival);

  void duplicate(Arrival arrival);

  void reject(Arrival arrival, Rejections.Kind kind, String reason);

  /** That many numbers are given up before the next release. */
  void gap(long missing);

  /** The numbering is over, by the sensor's own word or because another has begun. */
  void end(boolean restart);

  void silence();
}
