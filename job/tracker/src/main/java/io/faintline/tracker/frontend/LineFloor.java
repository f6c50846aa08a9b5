package io.faintline.tracker.frontend;

import io.faintline.tracker.state.StateReader;
import io.faintline.tracker.state.StateWriter;

/** The noise floor of every row, or of every column, over that of the frame: a running Huber mean. */
final class LineFloor {
  private static final float MEMORY_FRAMES = 100;

  /** Each frame's error is cut off at this many standard errors before it is smoothed. */
  private static final float ERROR_CLIP = 4;

  private static final float ERROR_RATE = 0.25f;

  /** A smoothed error that takes five frames in a row to reach: the floor has moved. */
  private static final float ERROR_ALARM = 2.8f;

  final float[] level;
  private final float[] samples;
  private final float[] error;

  LineFloor(int lines) {
    this(new float[lines], new float[lines], new float[lines]);
  }

  private LineFloor(float[] level, float[] samples, float[] error) {
    this.level = level;
    this.samples = samples;
    this.error = error;
  }

  static LineFloor read(StateReader in) {
    LineFloor floor = new LineFloor(in.getFloats(), in.getFloats(), in.getFloats());
    in.require(floor.samples.length == floor.level.length);
    in.require(floor.error.length == floor.level.length);
    return floor;
  }

  void write(StateWriter out) {
    out.putFloats(level, level.length);
    out.putFloats(samples, samples.length);
    out.putFloats(error, error.length);
  }

  /** Moves a line by the median of its residuals in the first frame. */
  void start(int line, CellList residuals) {
    if (residuals.size() > 0) {
      level[line] += residuals.median();
      samples[line] = residuals.size() / 2f;
    }
  }

  /** Learns from the sum of a line's clipped residuals in one frame. */
  void learn(int line, float sum, int count, float sd) {
    if (count == 0) {
      return;
    }
    float errors = sum / (sd * (float) Math.sqrt(count));
    error[line] += ERROR_RATE * (Math.max(-ERROR_CLIP, Math.min(ERROR_CLIP, errors)) - error[line]);
    float kept = Math.abs(error[line]) > ERROR_ALARM ? 0 : samples[line];
    samples[line] = Math.min(kept + count, MEMORY_FRAMES * Math.max(count, Background.LEAST_LINE));
    level[line] += sum / samples[line];
  }
}
