package io.faintline.tracker.measurement;

import io.faintline.tracker.geometry.Lattice;
import io.faintline.tracker.kernels.CellKernels;
import io.faintline.tracker.state.StateReader;
import io.faintline.tracker.state.StateWriter;

/** How the noise's variance differs from place to place, as it does over a sonar's fan. */
final class NoiseSpread {
  private static final int TILE = 16;

  /** A cell teaches at most this many standard deviations. */
  private static final float CLIP = 3;

  /** Variances within this share of the frame's, or within chance, are the frame's. */
  private static final double NEAR = 0.1;

  /** Three standard errors of one cell's clipped square. */
  private static final double CHANCE = 5;

  /** The excess of a quiet tile is raised by at most this factor. */
  private static final double MOST_RAISED = 2;

  /** Per tile, the sum of the cells' squares in units of the frame's variance, and their number. */
  private float[] squares = {};

  private float[] counts = {};

  /** Learns from the excess, and gives it the same variance everywhere. Spoils the powers. */
  void even(Workspace cells, NoiseFloor floor, long frames, CellKernels kernels) {
    Lattice lattice = cells.lattice;
    Tiles tiles = Tiles.of(lattice, TILE);
    if (squares.length != tiles.count()) {
      squares = new float[tiles.count()];
      counts = new float[tiles.count()];
    }
    kernels.powers(cells.excess, cells.power, 1 / floor.sd, true, 0, lattice.cells());
    cells.coveredRuns.fill(cells.power, Float.NaN);
    tiles.tally(cells.power, CLIP * CLIP, squares, counts, kernels);
    double sum = 0;
    double count = 0;
    for (int t = 0; t < counts.length; t++) {
      sum += squares[t];
      count += counts[t];
    }
    float[] factors = new float[squares.length];
    boolean uneven = false;
    for (int t = 0; t < factors.length; t++) {
      double chance = NEAR + CHANCE * Math.sqrt(floor.alike() / counts[t]);
      double excess = Workspace.shrink(squares[t] / counts[t] * count / sum - 1, chance);
      factors[t] = (float) Math.min(MOST_RAISED, 1 / Math.sqrt(1 + excess));
      uneven |= excess != 0;
      // A tile that is never seen keeps what it had, rather than fade into subnormal numbers.
      float keep = counts[t] > 1 ? 1 - 3f / Math.min(NoiseFloor.MEMORY, frames + 4) : 1;
      squares[t] *= keep;
      counts[t] *= keep;
    }
    if (uneven) {
      tiles.interpolate(
          factors,
          (line, row) -> {
            for (int col = 0, m = row * line.length; col < line.length; col++, m++) {
              cells.excess[m] *= line[col];
            }
          });
    }
  }

  static NoiseSpread read(StateReader in) {
    NoiseSpread read = new NoiseSpread();
    read.squares = in.getFloats();
    read.counts = in.getFloats();
    in.require(read.squares.length == read.counts.length);
    return read;
  }

  void write(StateWriter out) {
    out.putFloats(squares, squares.length);
    out.putFloats(counts, counts.length);
  }
}
