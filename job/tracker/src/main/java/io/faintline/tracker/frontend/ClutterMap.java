package io.faintline.tracker.frontend;

import io.faintline.tracker.kernels.CellKernels;
import io.faintline.tracker.kernels.CellKernels.CellStatistics;
import io.faintline.tracker.state.StateReader;
import io.faintline.tracker.state.StateWriter;

/**
 * Each cell's own level over the noise floor. A mean counts only as far as chance does not explain
 * it, so a clear cell keeps the sensitivity of a floor that rests on many cells. A map of no cells
 * stands for none.
 */
final class ClutterMap {
  /** The mean absolute value of a standard normal deviate. */
  private static final float USUAL_ERROR = 0.8f;

  private static final float ERROR_CLIP = 6;
  private static final int DENSITY_SAMPLE = 1024;

  private final CellStatistics cells;

  ClutterMap(int count) {
    this(
        new CellStatistics(new float[count], new float[count], new float[count], new float[count]));
  }

  private ClutterMap(CellStatistics cells) {
    this.cells = cells;
  }

  static ClutterMap read(StateReader in) {
    CellStatistics cells =
        new CellStatistics(in.getFloats(), in.getFloats(), in.getFloats(), in.getFloats());
    int count = cells.mean().length;
    in.require(cells.frames().length == count && cells.swing().length == count);
    in.require(cells.drop().length == count);
    return new ClutterMap(cells);
  }

  void write(StateWriter out) {
    out.putFloats(cells.mean(), size());
    out.putFloats(cells.frames(), size());
    out.putFloats(cells.swing(), size());
    out.putFloats(cells.drop(), size());
  }

  int size() {
    return cells.mean().length;
  }

  /** Decides how much of each cell's mean is clutter. */
  void weigh(Canvas canvas, float sd, CellKernels kernels) {
    if (size() > 0) {
      canvas.belief = canvas.sized(canvas.belief);
      kernels.beliefs(cells, canvas.belief, sd, leastBelief(canvas.sample, sd), 0, size());
    }
  }

  /** The James-Stein factor: near 1 over a textured bottom, where most means are real. */
  private float leastBelief(CellList sample, float sd) {
    float sum = 0;
    int count = 0;
    for (int i = 0; i < sample.size(); i += (sample.size() / DENSITY_SAMPLE) | 1) {
      int m = sample.cell(i);
      float errors = Math.abs(cells.mean()[m]) * (float) Math.sqrt(cells.frames()[m]) / sd;
      sum += Math.min(errors, ERROR_CLIP);
      count++;
    }
    float ratio = sum / (USUAL_ERROR * Math.max(1, count));
    return Math.max(0, 1 - 1.5f / (ratio * ratio));
  }

  /** Returns the level of a cell's clutter over the floor. */
  float clutter(Canvas canvas, int cell) {
    return size() == 0 ? 0 : canvas.belief[cell] * cells.mean()[cell];
  }

  /** Returns a level's distance from its cell's mean, without the mean's own share of variance. */
  float innovation(Canvas canvas, int cell) {
    float frames = size() == 0 ? 0 : cells.frames()[cell];
    return frames == 0
        ? canvas.level[cell]
        : (canvas.level[cell] - cells.mean()[cell]) * (float) Math.sqrt(frames / (frames + 1));
  }

  /** Returns an array with each level's excess over its background. */
  float[] excesses(Canvas canvas, float sd, CellKernels kernels) {
    if (size() == 0) {
      return canvas.level;
    }
    kernels.excesses(cells, canvas.belief, canvas.level, canvas.power, sd, 0, size());
    return canvas.power;
  }

  /** Returns the margin of a clear cell that has been seen in so many frames, in deviations. */
  float firstMargin(long frames) {
    return size() == 0 || frames < 1 ? 0 : CellKernels.FIRST_MARGIN / frames / frames;
  }

  /**
   * Fills the hollows along a line whose floor has fallen. They were measured against a floor that
   * a sidelobe had raised, and would now make plain noise look bright.
   */
  void fill(int first, int step, int count, float fall) {
    float[] mean = cells.mean();
    for (int i = 0, m = first; size() > 0 && i < count; i++, m += step) {
      mean[m] = Math.max(mean[m], Math.min(0, mean[m] + fall));
    }
  }

  /** Lets a cell take its next levels for its background within a few frames. */
  void unsettle(int cell) {
    if (size() > 0) {
      cells.frames()[cell] = Math.min(cells.frames()[cell], 1);
    }
  }

  /** Learns from every cell whose level is finite. */
  void learn(Canvas canvas, float sd, int memory, CellKernels kernels) {
    kernels.learn(cells, canvas.level, sd, memory, 0, size());
  }
}
