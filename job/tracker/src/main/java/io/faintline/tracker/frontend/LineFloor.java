package io.faintline.tracker.frontend;

import io.faintline.tracker.state.StateReader;
import io.faintline.tracker.state.StateWriter;
import java.util.Arrays;

/**
 * The noise floor of every row, or of every column, over that of the frame: a running Huber mean.
 */
final class LineFloor {
  private static final float MEMORY_FRAMES = 100;

  /** Each frame's error is cut off at this many standard errors before it is smoothed. */
  private static final float ERROR_CLIP = 4;

  private static final float MARKED_FALL = 0.05f;
  private static final float ERROR_RATE = 0.25f;

  /** A smoothed error that takes five frames in a row to reach: the floor has moved. */
  private static final float ERROR_ALARM = 2.8f;

  /** The clipped residuals of one frame, summed per line for its clear and for its lit cells. */
  static final class Sums {
    private float[] sum = new float[0];
    private int[] count = new int[0];

    void clear(int lines) {
      if (sum.length < 2 * lines) {
        sum = new float[2 * lines];
        count = new int[2 * lines];
      }
      Arrays.fill(sum, 0, 2 * lines, 0);
      Arrays.fill(count, 0, 2 * lines, 0);
    }

    void add(int line, float residual, boolean lit) {
      int slot = 2 * line + (lit ? 1 : 0);
      sum[slot] += residual;
      count[slot]++;
    }
  }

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

  /**
   * Learns from one frame. Echoes only add power, so lit cells count if even they are too low.
   *
   * @param fallen receives the lines whose floor has fallen markedly, each with its fall
   */
  void learn(Sums sums, float sd, CellList fallen) {
    fallen.clear();
    for (int line = 0; line < level.length; line++) {
      float before = level[line];
      float sum = sums.sum[2 * line] + sums.sum[2 * line + 1];
      int count = sums.count[2 * line] + sums.count[2 * line + 1];
      if (sum < -ERROR_ALARM * sd * Math.sqrt(count)) {
        learn(line, sum, count, sd);
      } else {
        learn(line, sums.sum[2 * line], sums.count[2 * line], sd);
      }
      if (before - level[line] > MARKED_FALL * sd) {
        fallen.add(line, before - level[line]);
      }
    }
  }

  private void learn(int line, float sum, int count, float sd) {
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
