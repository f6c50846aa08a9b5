package io.faintline.streaming;

import java.io.Serializable;

/** Hears, on the task's thread, how long the front end and the filter took over each frame. */
public interface FrameTimer extends Serializable {
  /** Called once for each frame tracked, and again for one that is tracked again after a crash. */
  void tracked(String sensorId, long nanos);
}
