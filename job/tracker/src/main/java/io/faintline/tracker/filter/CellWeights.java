package io.faintline.tracker.filter;

import io.faintline.tracker.frontend.NormalizedFrame;
import io.faintline.tracker.kernels.ParticleKernels;
import java.util.Arrays;

/**
 * What one frame says about each cell that particles or births touch. Such a cell has a slot, and
 * an edge to each cloud with particles in it. The work on a frame follows their number, not the
 * size of the grid.
 */
final class CellWeights {
  final AssociationGraph graph = new AssociationGraph();

  /** Per cell, its newest edge, or 0. One more entry stands for everything off the grid. */
  int[] edgeOfCell = {};

  /** The next edge to be made; 0 is none. */
  int edges = 1;

  /** Per slot, the cell. */
  int[] cell = {};

  /** Per slot, the power; 0 where the cell is blind. */
  float[] power = {};

  /** Per slot, whether the cell is missing or off the grid. */
  boolean[] blind = {};

  /** Per slot, the mean contribution S of all Bernoullis, and that of the Poisson particles. */
  double[] bernoulliPower = {};

  double[] poissonPower = {};

  /** Per slot, the parts of D that come from Poisson particles and from this frame's births. */
  double[] carried = {};

  double[] born = {};

  /** Per slot, the mass of this frame's births that does not contribute. */
  double[] bornSilent = {};

  /** Per slot, the chance that the births' lottery gave it if it was drawn, else 0. */
  float[] chance = {};

  private float[] framePower = {};
  private float maxPower;
  private int offGrid;

  /** Forgets the frame before. */
  void begin(NormalizedFrame frame, float strongest) {
    for (int s = 0; s < graph.slots; s++) {
      edgeOfCell[cell[s]] = 0;
    }
    framePower = frame.power();
    maxPower = strongest;
    offGrid = frame.grid().cells();
    if (edgeOfCell.length <= offGrid) {
      edgeOfCell = new int[offGrid + 1];
    }
    graph.slots = 0;
    edges = 1;
  }

  /** Makes room for that many more calls of {@link #connect}. */
  void reserve(int count) {
    int more = Math.min(count, offGrid + 1);
    graph.slot = Scratch.atLeast(graph.slot, edges + more);
    graph.loud = Scratch.atLeast(graph.loud, edges + more);
    if (cell.length < graph.slots + more) {
      cell = Scratch.atLeast(cell, graph.slots + more);
      int length = cell.length;
      power = Arrays.copyOf(power, length);
      blind = Arrays.copyOf(blind, length);
      bernoulliPower = Arrays.copyOf(bernoulliPower, length);
      poissonPower = Arrays.copyOf(poissonPower, length);
      carried = Arrays.copyOf(carried, length);
      chance = Arrays.copyOf(chance, length);
      born = new double[length];
      bornSilent = new double[length];
      graph.unclaimed = new double[length];
    }
  }

  /** Returns a new edge to a cell. */
  int connect(int m) {
    int s = edgeOfCell[m] == 0 ? open(m) : graph.slot[edgeOfCell[m]];
    int edge = edges++;
    graph.slot[edge] = s;
    edgeOfCell[m] = edge;
    return edge;
  }

  /** Returns a slot's power as the kernels take it. */
  float markedPower(int slot) {
    if (blind[slot]) {
      return cell[slot] == offGrid ? ParticleKernels.OFF_GRID : ParticleKernels.BLIND;
    }
    return power[slot];
  }

  private int open(int m) {
    int s = graph.slots++;
    float value = m == offGrid ? Float.NaN : framePower[m];
    cell[s] = m;
    blind[s] = !(value >= 0);
    power[s] = blind[s] ? 0 : value > maxPower ? maxPower : value;
    bernoulliPower[s] = 0;
    poissonPower[s] = 0;
    carried[s] = 0;
    chance[s] = 0;
    return s;
  }
}
