package io.faintline.tracker.frontend;

import io.faintline.tracker.kernels.CellKernels;
import io.faintline.tracker.state.StateReader;
import io.faintline.tracker.state.StateWriter;

/**
 * The noise floor, as level = gain + row + column, and the width of the noise about it. Everything
 * is estimated on levels, where a gain is an offset and a 60 dB object is a mild outlier.
 */
final class Background {
  /** A row or column with fewer cells has no floor of its own. */
  static final int LEAST_LINE = 8;

  /** The Huber mean of the logarithm of unit exponential power. */
  static final float RAYLEIGH_CENTRE = -0.505f;

  /** The clipped mean absolute deviation of that logarithm. */
  private static final float RAYLEIGH_WIDTH = 0.938f;

  private static final float SD_PER_WIDTH = 1.27f;
  private static final float HUBER_CLIP = 1.75f;
  private static final float WIDTH_CLIP = 3;
  private static final float LEAST_WIDTH = 1e-6f;
  private static final int FIRST_SAMPLES_PER_LINE = 256;

  /** The share of a change of gain that is followed while chance explains the change. */
  private static final float GAIN_RATE = 0.15f;

  private static final float WIDTH_RATE = 0.05f;

  /** The share of the cells that sidelobes must cover before they matter to the gain. */
  private static final float MUCH_SHADE = 0.1f;

  private final LineFloor rows;
  private final LineFloor cols;
  private float gain;
  private float width;
  private long frames;

  Background(int rowCount, int colCount) {
    this(new LineFloor(rowCount), new LineFloor(colCount));
  }

  private Background(LineFloor rows, LineFloor cols) {
    this.rows = rows;
    this.cols = cols;
  }

  static Background read(StateReader in) {
    Background background = new Background(LineFloor.read(in), LineFloor.read(in));
    background.gain = (float) in.getDouble();
    background.width = (float) in.getDouble();
    background.frames = in.getLong();
    return background;
  }

  void write(StateWriter out) {
    rows.write(out);
    cols.write(out);
    out.putDouble(gain);
    out.putDouble(width);
    out.putLong(frames);
  }

  boolean fits(int rowCount, int colCount) {
    return rows.level.length == rowCount && cols.level.length == colCount;
  }

  /** Returns the number of frames that had noise to measure. */
  long frames() {
    return frames;
  }

  /** Returns the standard deviation of an empty cell's level. */
  float sd() {
    return SD_PER_WIDTH * width;
  }

  /**
   * Returns the factor from a level to the logarithm of a power with the spread of Rayleigh noise.
   * Physical levels are stretched only where their noise is clearly narrower, as after averaging.
   */
  float slope(boolean physical) {
    float ratio = RAYLEIGH_WIDTH / width;
    return physical ? Math.max(1, Math.min(ratio, 1 + 1.5f * (ratio - 1.1f))) : ratio;
  }

  /** Takes the floor from the first frame, by one round of Tukey's median polish. */
  void start(Canvas canvas, CellList scratch) {
    gain = canvas.sample.median();
    int colCount = cols.level.length;
    int rowCount = rows.level.length;
    for (int row = 0; colCount >= LEAST_LINE && row < rowCount; row++) {
      rows.start(row, residuals(canvas, row * colCount, 1, colCount, scratch));
    }
    for (int col = 0; rowCount >= LEAST_LINE && col < colCount; col++) {
      cols.start(col, residuals(canvas, col, colCount, rowCount, scratch));
    }
    scratch.clear();
    for (int i = 0; i < canvas.sample.size(); i++) {
      int m = canvas.sample.cell(i);
      scratch.add(m, Math.abs(canvas.level[m] - floor(m)));
    }
    width = Math.max(LEAST_WIDTH, scratch.median());
  }

  private CellList residuals(Canvas canvas, int first, int step, int count, CellList out) {
    out.clear();
    for (int i = 0; i < count; i += 1 + count / FIRST_SAMPLES_PER_LINE) {
      int m = first + i * step;
      if (Float.isFinite(canvas.level[m])) {
        out.add(m, canvas.level[m] - floor(m));
      }
    }
    return out;
  }

  private float floor(int cell) {
    int row = cell / cols.level.length;
    return gain + rows.level[row] + cols.level[cell - row * cols.level.length];
  }

  /** Follows this frame's gain and noise width, and takes the floor off the canvas's levels. */
  void subtract(Canvas canvas, ClutterMap map, CellKernels kernels, CellList scratch) {
    scratch.clear();
    for (int i = 0; i < canvas.sample.size(); i++) {
      int m = canvas.sample.cell(i);
      if (!canvas.has(m, Canvas.TRACKED)) {
        scratch.add(m, canvas.level[m] - floor(m) - map.clutter(canvas, m));
      }
    }
    if (scratch.size() > 0) {
      followGain(scratch);
    }
    int colCount = cols.level.length;
    for (int row = 0; row < rows.level.length; row++) {
      int first = row * colCount;
      kernels.subtract(
          canvas.level, gain + rows.level[row], cols.level, first, first, first + colCount);
    }
    if (scratch.size() > 0) {
      frames++;
      followWidth(canvas, map, scratch);
    }
  }

  /** The Huber mean: one step from 0, or from the median where 0 is far off. */
  private float centre(CellList residuals) {
    float shift = huberStep(residuals, 0);
    if (Math.abs(shift) <= width / 2) {
      return shift;
    }
    float median = residuals.median();
    return median + huberStep(residuals, median);
  }

  private void followGain(CellList residuals) {
    float shift = centre(residuals);
    float errors = Math.abs(shift) * (float) Math.sqrt(residuals.size()) / sd();
    float least = Math.max(GAIN_RATE, 1f / (frames + 1));
    gain += shift * Math.max(least, Math.min(1, errors / 2 - 1));
  }

  private float huberStep(CellList residuals, float centre) {
    float sum = 0;
    for (int i = 0; i < residuals.size(); i++) {
      sum += clipped(residuals.value(i) - centre);
    }
    return sum / residuals.size();
  }

  private float clipped(float residual) {
    float bound = HUBER_CLIP * sd();
    return Math.max(-bound, Math.min(bound, residual));
  }

  private void followWidth(Canvas canvas, ClutterMap map, CellList cells) {
    float sum = 0;
    for (int i = 0; i < cells.size(); i++) {
      sum += Math.min(Math.abs(map.innovation(canvas, cells.cell(i))), WIDTH_CLIP * width);
    }
    float change = sum / cells.size() - width;
    boolean leap = Math.abs(change) > width * (0.1f + 4 / (float) Math.sqrt(cells.size()));
    float rate = leap ? 1 : Math.max(WIDTH_RATE, Math.min(1, 2f / frames));
    width = Math.max(LEAST_WIDTH, width + rate * change);
  }

  /** Returns the level of a cell's row and column over the frame's floor. */
  float lines(int cell) {
    return floor(cell) - gain;
  }

  /**
   * Learns the floor of rows and columns from the cells that no object lights. Strong sidelobes
   * inflate the gain, which is mended first, in the canvas's levels too.
   */
  void learn(
      Canvas canvas, ClutterMap map, LineFloor.Sums byRow, LineFloor.Sums byCol, CellList scratch) {
    float bias = gainBias(canvas, map, scratch);
    if (bias < 0) {
      gain += bias;
      for (int m = 0; m < canvas.lattice.cells(); m++) {
        canvas.level[m] -= bias;
      }
    }
    int rowCount = rows.level.length;
    int colCount = cols.level.length;
    byRow.clear(rowCount);
    byCol.clear(colCount);
    for (int i = 0; i < canvas.sample.size(); i++) {
      int m = canvas.sample.cell(i);
      float residual = clipped(canvas.level[m] - map.clutter(canvas, m));
      boolean lit = canvas.has(m, Canvas.HELD | Canvas.SHADED);
      int row = m / colCount;
      byRow.add(row, residual, lit);
      byCol.add(m - row * colCount, residual, lit);
    }
    if (colCount >= LEAST_LINE) {
      rows.learn(byRow, sd(), scratch);
      for (int i = 0; i < scratch.size(); i++) {
        map.fill(scratch.cell(i) * colCount, 1, colCount, scratch.value(i));
      }
    }
    if (rowCount >= LEAST_LINE) {
      cols.learn(byCol, sd(), scratch);
      for (int i = 0; i < scratch.size(); i++) {
        map.fill(scratch.cell(i), colCount, rowCount, scratch.value(i));
      }
    }
  }

  private float gainBias(Canvas canvas, ClutterMap map, CellList clear) {
    if (canvas.shadowed.size() < MUCH_SHADE * canvas.lattice.cells()) {
      return 0;
    }
    clear.clear();
    for (int i = 0; i < canvas.sample.size(); i++) {
      int m = canvas.sample.cell(i);
      if (!canvas.has(m, Canvas.HELD | Canvas.SHADED)) {
        clear.add(m, canvas.level[m] - map.clutter(canvas, m));
      }
    }
    return clear.size() == 0 ? 0 : centre(clear);
  }
}
