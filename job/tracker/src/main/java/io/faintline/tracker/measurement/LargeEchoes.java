package io.faintline.tracker.measurement;

import io.faintline.tracker.SensorProfile;
import io.faintline.tracker.geometry.Navigation;
import io.faintline.tracker.geometry.Platform;
import io.faintline.tracker.geometry.Projection;
import io.faintline.tracker.kernels.Kernels;
import io.faintline.tracker.measurement.Diagnosis.Fault;
import io.faintline.tracker.settings.MeasurementKeys;
import java.util.List;
import java.util.function.UnaryOperator;

/** Finds the echoes that are larger than a point's, and leaves out those of land. */
final class LargeEchoes {
  /** A large echo's cells have a power that 1 in 400 empty ones pass, and one has SEED. */
  private static final float LIT = 6;

  private static final float SEED = 12;

  /** A further maximum counts from this power, and this share of the greatest. */
  private static final float SECOND = 8;

  private static final float SECOND_SHARE = 1 / 16f;

  /** A body may have dark gaps of this many cells, where echoes spread along both axes. */
  private static final int GAP = 5;

  private final MeasurementKeys.StillEchoes still;
  private final int radius;
  private final Kernels kernels;
  private final Patches patches;
  private final Workspace cells;
  private final Echoes echoes;

  LargeEchoes(SensorProfile profile, Workspace cells, Echoes echoes) {
    still = MeasurementKeys.STILL.in(profile);
    radius = MeasurementKeys.SPREAD_RADIUS.in(profile);
    kernels = Kernels.of(profile);
    patches = new Patches(kernels.cells());
    this.cells = cells;
    this.echoes = echoes;
  }

  /** Makes an echo of every lit patch; {@code memory} is the profile's for clutter. */
  Fault findInVideo(Pass pass, VideoModel video, int memory) {
    UnaryOperator<Blob> weigh = blob -> blob.weigh(cells.power, cells.lattice, 0, Float.MAX_VALUE);
    List<Blob> lit = patches.find(cells.power, cells.lattice, 0, 0, 2 + radius);
    lit.replaceAll(weigh);
    boolean dark = lit.isEmpty();
    clearLand(pass, lit, still == MeasurementKeys.StillEchoes.AUTO && pass.isMarine() ? 0 : memory);
    List<Blob> blobs = Segmentation.blobs(lit, cells.lattice, pass.expect(Extent.CELL), weigh);
    video.measure(cells, pass.locator().grid(), blobs, echoes);
    echoes.threshold(video.beam);
    return dark ? Fault.BLANK : blobs.isEmpty() ? Fault.ASHORE : Fault.NONE;
  }

  /** Makes an echo of every patch with several maxima, and sets the levels to the powers' roots. */
  void findInNoise(Pass pass, Extent point) {
    // A cell weighs no more than a seed, so that the centre does not follow the glints.
    UnaryOperator<Blob> weigh = blob -> blob.weigh(cells.power, cells.lattice, LIT / 2, SEED);
    int gap = Math.min(point.rows(), point.cols()) > 2 * Extent.CELL.rows() ? GAP : 2;
    List<Blob> lit = patches.find(cells.power, cells.lattice, LIT, SEED, gap + radius);
    lit.replaceAll(weigh);
    if (still == MeasurementKeys.StillEchoes.OBJECTS) {
      clearLand(pass, lit, 0);
    }
    kernels
        .cells()
        .eighthRoots(cells.power, cells.level, NoiseLaw.LEAST_POWER, 0, cells.lattice.cells());
    for (Blob blob : Segmentation.blobs(lit, cells.lattice, pass.expect(point), weigh)) {
      Extent known = blob.owner == null ? Extent.NONE : blob.owner.object().extent();
      // Two maxima are more likely two points than one body, unless the profile says otherwise.
      boolean body = maxima(blob) > (radius > 0 ? 1 : 2);
      if (body || known.rows() + known.cols() > 4 * (point.rows() + point.cols())) {
        Extent extent = body ? blob.body : known.toward(Extent.NONE, 0.5);
        echoes.addLarge(blob, Segmentation.doubt(blob, point), extent, blob.peak);
      }
    }
  }

  /** Counts the local maxima that neither noise nor sidelobes explain. */
  private int maxima(Blob blob) {
    float least = Math.max(SECOND, SECOND_SHARE * blob.peak);
    int[] count = {0};
    blob.runs.forEach(
        (from, to) -> {
          for (int m = from; m < to; m++) {
            count[0] += cells.power[m] > least && echoes.uphill(m) == m ? 1 : 0;
          }
        });
    return count[0];
  }

  private void clearLand(Pass pass, List<Blob> lit, int memory) {
    Navigation navigation = pass.state().navigation;
    boolean yaws =
        navigation != null
            && pass.frame().geometry().wraps()
            && !Navigation.hasHeading(pass.frame());
    Projection view = pass.locator().projection();
    Platform platform =
        pass.state().land.clear(cells, lit, view, yaws, memory, kernels.particles());
    if (yaws && navigation != null && platform != null) {
      navigation.steer(pass.frame(), platform);
      pass.locator().aim(platform);
    }
  }
}
