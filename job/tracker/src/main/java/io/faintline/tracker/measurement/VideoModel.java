package io.faintline.tracker.measurement;

import io.faintline.tracker.Geometry;
import io.faintline.tracker.geometry.Lattice;
import io.faintline.tracker.state.StateReader;
import io.faintline.tracker.state.StateWriter;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/**
 * The echoes of thresholded, saturated video. A black cell lay below the threshold, which counts
 * against an object there. A lit patch has lost its true height, but a stronger echo lights more
 * cells. So its power is how rarely stray patches of its mass fall at that very place:
 *
 * <pre>e = -ln(stray patches a cell x the area of its bell) + 2 ln(1 + mass / usual stray mass).
 * </pre>
 */
final class VideoModel {
  /** Stray patches are counted in this many bands of range, since sea clutter lies near. */
  private static final int BANDS = 16;

  private static final int MEMORY = 10;

  /** No patch is weaker than this, or it would not have passed the radar's threshold. */
  private static final double THRESHOLD = 4;

  /** An antenna's near sidelobes lie within these degrees, and light at most this share of mass. */
  private static final double LOBE_DEGREES = 12;

  private static final double LOBE_SHARE = 0.1;

  /** Saturation flattens the glints, so a centre has this share of the variance it would have. */
  private static final double STEADIER = 0.5;

  private double[] strays = new double[BANDS];
  private double strayMass;
  private double full;
  private long frames;

  /** The spread of the usual compact echo, which is the beam's and the pulse's. */
  Extent beam = Extent.NONE;

  /** Makes an echo of every blob, and gives its cells the echo's power. */
  void measure(Workspace cells, Geometry grid, List<Blob> blobs, Echoes echoes) {
    learn(blobs, grid);
    double cellsInBand = (double) cells.lattice.cells() / BANDS;
    Set<Blob> lobes = sidelobes(blobs, grid, cells.lattice);
    for (Blob blob : blobs) {
      if (lobes.contains(blob)) {
        blob.runs.fill(cells.power, Float.NaN);
        continue;
      }
      Extent doubt =
          Extent.NONE.plus(
              Segmentation.doubt(blob, Extent.CELL).plus(beam, Segmentation.GLINT), STEADIER);
      double density = (strays[band(blob, grid)] + 0.5) / cellsInBand;
      double rarity = 2 * StrictMath.log1p(blob.mass / (strayMass > 0 ? strayMass : full));
      float power = (float) Math.max(THRESHOLD, rarity - StrictMath.log(density * doubt.area()));
      echoes.addLarge(blob, doubt, blob.body, power);
      blob.runs.fill(cells.power, power);
    }
  }

  /** Returns the specks at the range of a far heavier echo and beside it, which say nothing. */
  private static Set<Blob> sidelobes(List<Blob> blobs, Geometry grid, Lattice lattice) {
    Set<Blob> lobes = new HashSet<>();
    if (grid.kind() != Geometry.Kind.RANGE_AZIMUTH) {
      return lobes;
    }
    NavigableMap<Double, List<Blob>> byRange =
        blobs.stream()
            .collect(
                Collectors.groupingBy(
                    blob -> along(blob, grid), TreeMap::new, Collectors.toList()));
    for (Blob main : blobs) {
      double depth = Math.sqrt(3 * (grid.transposed() ? main.spread.cols() : main.spread.rows()));
      double range = along(main, grid);
      for (List<Blob> level : byRange.subMap(range - depth, range + depth).values()) {
        for (Blob blob : level) {
          double beams =
              grid.transposed()
                  ? lattice.rowStep(blob.row - main.row)
                  : lattice.colStep(blob.col - main.col);
          if (blob.mass < LOBE_SHARE * main.mass
              && Math.abs(beams * grid.across().step()) < LOBE_DEGREES) {
            lobes.add(blob);
          }
        }
      }
    }
    return lobes;
  }

  private static double along(Blob blob, Geometry grid) {
    return grid.transposed() ? blob.col : blob.row;
  }

  private void learn(List<Blob> blobs, Geometry grid) {
    double rate = 1.0 / Math.min(++frames, MEMORY);
    List<Blob> stray = blobs.stream().filter(blob -> blob.owner == null).toList();
    for (int band = 0; band < BANDS; band++) {
      strays[band] *= 1 - rate;
    }
    stray.forEach(blob -> strays[band(blob, grid)] += rate);
    if (!stray.isEmpty()) {
      strayMass += (strayMass == 0 ? 1 : rate) * (median(stray, blob -> blob.mass) - strayMass);
    }
    full = blobs.stream().mapToDouble(blob -> blob.peak).max().orElse(full);
    List<Blob> strong = blobs.stream().filter(blob -> blob.peak > full / 2).toList();
    if (!strong.isEmpty()) {
      Extent usual =
          new Extent(median(strong, b -> b.spread.rows()), median(strong, b -> b.spread.cols()), 0);
      beam = beam.toward(usual, rate);
    }
  }

  private static double median(List<Blob> blobs, ToDoubleFunction<Blob> value) {
    return blobs.stream().mapToDouble(value).sorted().toArray()[(blobs.size() - 1) / 2];
  }

  private static int band(Blob blob, Geometry grid) {
    return Math.max(
        0, Math.min(BANDS - 1, (int) (along(blob, grid) * BANDS / grid.along().count())));
  }

  static VideoModel read(StateReader in) {
    VideoModel model = new VideoModel();
    model.strays = in.getDoubles();
    in.require(model.strays.length == BANDS);
    model.strayMass = in.getDouble();
    model.full = in.getDouble();
    model.frames = in.getLong();
    model.beam = Extent.read(in);
    return model;
  }

  void write(StateWriter out) {
    out.putDoubles(strays);
    out.putDouble(strayMass);
    out.putDouble(full);
    out.putLong(frames);
    beam.write(out);
  }
}
