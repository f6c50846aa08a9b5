package io.faintline.tracker.measurement;

import io.faintline.tracker.Axis;
import io.faintline.tracker.Geometry;
import io.faintline.tracker.geometry.Lattice;
import io.faintline.tracker.geometry.Platform;
import io.faintline.tracker.geometry.Projection;
import io.faintline.tracker.geometry.Warp;
import io.faintline.tracker.kernels.ParticleKernels;
import io.faintline.tracker.state.StateReader;
import io.faintline.tracker.state.StateWriter;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A coarse map of the ground: how often each place was lit, and how often it was land. Land is a
 * patch far larger than the usual compact echo, and whatever lies where such a patch has lain or
 * just behind it.
 */
final class LandMap {
  /** The map has at most about this many cells along range, and twice as many across. */
  private static final int SIDE = 256;

  /** A patch is land above this many times the usual echo's area. */
  private static final double LARGE = 5;

  /** No vessel's echo is longer than this many metres and wider than this many degrees. */
  private static final double LONGEST = 500;

  private static final double WIDEST = 12;

  /** A patch is ashore if its cells were land in this share of the recent frames. */
  private static final double ASHORE = 0.05;

  private static final int MEMORY = 12;

  /** The most that a boat is taken to turn from one sweep to the next, in degrees. */
  private static final double TURN = 45;

  private float[] lit = {};
  private float[] land = {};
  private @Nullable Projection view;
  private long frames;

  /** The median area of the patches that come near the frame's greatest power; 0 while unknown. */
  private double usualArea;

  /** A frame's patches on the coarse grid. */
  static final class Chart {
    final Geometry grid;
    final Lattice coarse;
    private final Lattice fine;

    Chart(Geometry cells) {
      int along = (cells.along().count() + SIDE - 1) / SIDE;
      int across = (cells.across().count() + 2 * SIDE - 1) / (2 * SIDE);
      grid =
          (cells.transposed() ? new Pooling(across, along) : new Pooling(along, across))
              .grid(cells);
      coarse = Lattice.of(grid);
      fine = Lattice.of(cells);
    }

    /** Visits the coarse cells of a run, with the number of its cells in each. */
    void forEach(int from, int to, Part part) {
      int row = from / fine.cols();
      int line = coarse.cols() * (int) ((row + 0.5) * coarse.rows() / fine.rows());
      double scale = (double) coarse.cols() / fine.cols();
      double left = (from - row * fine.cols()) * scale;
      double right = Math.min(coarse.cols(), (to - row * fine.cols()) * scale);
      for (int col = (int) left; col < right; col++) {
        part.accept(line + col, (float) ((Math.min(right, col + 1) - Math.max(left, col)) / scale));
      }
    }

    /** Returns the share of each coarse cell that some patches fill. */
    float[] draw(List<Blob> chosen) {
      float[] shares = new float[coarse.cells()];
      float each = (float) coarse.cells() / fine.cells();
      for (Blob patch : chosen) {
        patch.runs.forEach(
            (from, to) -> forEach(from, to, (m, cells) -> shares[m] += each * cells));
      }
      return shares;
    }
  }

  private interface Part {
    void accept(int cell, float cells);
  }

  /**
   * Takes land out of the patches, and learns from them.
   *
   * @param yaws whether the sensor's heading is unknown
   * @param memory if not 0, all that stands still for about half that many frames is land too
   * @return the platform, turned by what the land showed
   */
  @Nullable Platform clear(
      Workspace cells,
      List<Blob> patches,
      Projection seen,
      boolean yaws,
      int memory,
      ParticleKernels kernels) {
    Chart chart = new Chart(seen.grid());
    learnUsualArea(patches);
    List<Blob> large = patches.stream().filter(patch -> isLarge(patch, seen.grid())).toList();
    float[] litNow = chart.draw(patches);
    Projection now = seen.on(chart.grid);
    Platform platform = seen.platform();
    if (yaws && platform != null && view != null && !large.isEmpty()) {
      float[] expected = view.coincides(now) ? lit : Warp.apply(kernels, view, now, lit)[0];
      double turn = Yaw.between(expected, litNow, chart.grid, TURN);
      platform = platform.turned(turn, 0);
      now = new Projection(chart.grid, platform);
    }
    carry(now, kernels);

    float[] landNow = chart.draw(large);
    shade(landNow, chart.grid);
    Set<Blob> ashore = new HashSet<>(large);
    for (Blob patch : patches) {
      if (mean(land, chart, patch) > ASHORE
          || (memory > 0 && (frames == 0 || mean(lit, chart, patch) > 0.5))) {
        ashore.add(patch);
      }
    }
    frames++;
    blend(lit, litNow, 1f / Math.min(frames, Math.max(MEMORY, memory)), chart, cells);
    blend(land, landNow, 1f / Math.min(frames, MEMORY), chart, cells);
    ashore.forEach(patch -> patch.runs.fill(cells.power, 0));
    patches.removeAll(ashore);
    return platform;
  }

  private void learnUsualArea(List<Blob> patches) {
    double full = patches.stream().mapToDouble(patch -> patch.peak).max().orElse(0);
    int[] areas =
        patches.stream()
            .filter(patch -> patch.peak > full / 2)
            .mapToInt(patch -> patch.runs.cells)
            .sorted()
            .toArray();
    if (areas.length > 0) {
      double median = areas[(areas.length - 1) / 2];
      usualArea += (median - usualArea) / (usualArea == 0 ? 1 : Math.min(frames + 1, MEMORY));
    }
  }

  private boolean isLarge(Blob patch, Geometry grid) {
    if (patch.runs.cells > LARGE * usualArea) {
      return true;
    }
    if (grid.kind() != Geometry.Kind.RANGE_AZIMUTH || patch.runs.cells < usualArea / 2) {
      return false;
    }
    double across = grid.transposed() ? patch.spread.rows() : patch.spread.cols();
    double degrees = Math.sqrt(12 * across) * Math.abs(grid.across().step());
    double range = grid.along().coordinate(grid.transposed() ? patch.col : patch.row);
    return Math.toRadians(degrees - WIDEST) * range > LONGEST;
  }

  /** What a radar shows just behind a shore is more of the land. */
  private static void shade(float[] shares, Geometry grid) {
    Axis range = grid.along();
    if (grid.kind() != Geometry.Kind.RANGE_AZIMUTH || range.step() < 0) {
      return;
    }
    double[] shadeEnd = new double[grid.across().count()];
    for (int a = 0; a < range.count(); a++) {
      double metres = range.coordinate(a + 0.5);
      for (int b = 0; b < shadeEnd.length; b++) {
        int m = grid.transposed() ? b * range.count() + a : a * shadeEnd.length + b;
        if (shares[m] > 0.5) {
          shadeEnd[b] = metres + Math.min(LONGEST, metres / 2);
        } else if (metres < shadeEnd[b]) {
          shares[m] = 1;
        }
      }
    }
  }

  private void carry(Projection now, ParticleKernels kernels) {
    if (view == null) {
      lit = new float[now.grid().cells()];
      land = new float[lit.length];
    } else if (!view.coincides(now)) {
      float[][] moved = Warp.apply(kernels, view, now, lit, land);
      lit = moved[0];
      land = moved[1];
    }
    view = now;
  }

  private static double mean(float[] map, Chart chart, Blob patch) {
    double[] sum = {0};
    patch.runs.forEach(
        (from, to) -> chart.forEach(from, to, (m, cells) -> sum[0] += map[m] * cells));
    return sum[0] / patch.runs.cells;
  }

  /** Moves a map toward this frame's, except where the frame's cells are missing. */
  private static void blend(float[] map, float[] now, float rate, Chart chart, Workspace cells) {
    Lattice coarse = chart.coarse;
    double rowScale = (double) cells.lattice.rows() / coarse.rows();
    double colScale = (double) cells.lattice.cols() / coarse.cols();
    for (int row = 0, m = 0; row < coarse.rows(); row++) {
      int line = cells.lattice.cols() * (int) ((row + 0.5) * rowScale);
      for (int col = 0; col < coarse.cols(); col++, m++) {
        if (now[m] != map[m] && !Float.isNaN(cells.power[line + (int) ((col + 0.5) * colScale)])) {
          float value = map[m] + rate * (now[m] - map[m]);
          map[m] = value < 1e-3f ? 0 : value;
        }
      }
    }
  }

  static LandMap read(StateReader in) {
    LandMap map = new LandMap();
    map.frames = in.getLong();
    map.usualArea = in.getDouble();
    if (in.getBoolean()) {
      Projection view = Projection.read(in);
      map.view = view;
      map.lit = in.getFloats();
      map.land = in.getFloats();
      in.require(map.lit.length == view.grid().cells() && map.land.length == map.lit.length);
    }
    return map;
  }

  void write(StateWriter out) {
    out.putLong(frames);
    out.putDouble(usualArea);
    out.putBoolean(view != null);
    if (view != null) {
      view.write(out);
      out.putFloats(lit, lit.length);
      out.putFloats(land, land.length);
    }
  }
}
