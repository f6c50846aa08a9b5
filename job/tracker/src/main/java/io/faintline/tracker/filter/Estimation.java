package io.faintline.tracker.filter;

import io.faintline.tracker.Geometry;
import io.faintline.tracker.geometry.CellSize;
import io.faintline.tracker.geometry.Lattice;
import io.faintline.tracker.geometry.Projection;
import io.faintline.tracker.kernels.ParticleKernels;
import io.faintline.tracker.measurement.Extent;
import io.faintline.tracker.measurement.NormalizedFrame;
import java.util.ArrayList;
import java.util.List;

/** Takes each Bernoulli's moments, and then resamples those that need it. */
final class Estimation {
  /** A cloud is resampled when it is worth less than this share of the particles that it wants. */
  private static final double DEPLETED = 0.5;

  /** For this many frames, later cells still sharpen when a Bernoulli's object was born. */
  private static final int DATING_FRAMES = 8;

  /** A velocity rests on about this many frames, or on all that there were. */
  private static final int SETTLING_FRAMES = 10;

  /** The gains that a clutter map's errors do not reach, nor clutter that drifts. */
  private static final double FAINT = 6;

  private static final double RESTLESS = 100;

  /** A Bernoulli is lost when its variance is this many times that of its echo and a cell. */
  private static final double LOST = 6;

  /** An echo reaches this squared distance in its outline. */
  private static final double FLANK = 16;

  private static final int EARLIEST_FRAMES = 32;
  private static final double[] UNDATED = {};

  private final ParticleKernels kernels;
  private final Priors priors;
  private final Moments moments;
  private final Resampling resampling;
  private final ParticleBudget budget;

  /** The echoes of the older Bernoullis that are likely and have been seen apart. */
  private final List<Outline> established = new ArrayList<>();

  private record Outline(Geometry.Cell centre, Extent extent) {}

  Estimation(ParticleKernels kernels, Priors priors, Resampling resampling, ParticleBudget budget) {
    this.kernels = kernels;
    this.priors = priors;
    moments = new Moments(kernels);
    this.resampling = resampling;
    this.budget = budget;
  }

  List<Component> components(PmbState state, NormalizedFrame frame, Scan scan) {
    List<Component> components = new ArrayList<>(state.bernoullis.size());
    int ceiling = budget.ceiling(state.bernoullis.size());
    established.clear();
    for (Bernoulli bernoulli : state.bernoullis) {
      ParticleCloud cloud = bernoulli.cloud;
      moments.measure(cloud);
      double[] place = moments.mean.clone();
      place[0] += scan.locator().originX();
      place[1] += scan.locator().originY();
      CellSize cell = CellSize.at(place, scan.locator().projection());
      double[] earlier = bernoulli.frames <= DATING_FRAMES ? existedEarlier(bernoulli) : UNDATED;
      components.add(
          moments.component(
              bernoulli.label,
              bernoulli.existence,
              bernoulli.predictedExistence,
              earlier,
              traits(bernoulli, state, frame, place, cell, scan),
              scan.locator()));
      int wanted = budget.wanted(bernoulli, ceiling);
      if (bernoulli.effectiveSize < DEPLETED * wanted
          || (bernoulli.frames > 0 && cloud.size > Math.min(ceiling, 2 * wanted))) {
        resampling.renew(cloud, moments, wanted, scan.draws());
        if (bernoulli.blur > 0) {

          double seconds =
              scan.motion().seconds() * Math.max(1, Math.min(SETTLING_FRAMES, bernoulli.frames));
          resampling.roughen(
              cloud,
              cell,
              2 * bernoulli.blur / Math.sqrt(bernoulli.effectiveSize),
              seconds,
              scan.draws());
        }
      }
    }
    return components;
  }

  private Component.Traits traits(
      Bernoulli bernoulli,
      PmbState state,
      NormalizedFrame frame,
      double[] place,
      CellSize cell,
      Scan scan) {
    ParticleCloud cloud = bernoulli.cloud;
    Extent point = frame.echoes().point();
    double[] size = {0, 0};
    Projection view = scan.locator().projection();
    if (bernoulli.extent.exceeds(point)) {
      Geometry.Cell at = view.cell(place);
      size = bernoulli.extent.plus(point, -1).size(view.jacobian(at.row(), at.col()));
    }
    double age = bernoulli.frames > 0 ? 0 : kernels.sum(cloud.weight, cloud.age, cloud.size);
    // Frames that are pooled count as one.
    if (bernoulli.frames % priors.pooledFrames == 0) {
      bernoulli.headway.follow(place, age * scan.motion().seconds() / scan.motion().frames(), cell);
    }
    double gain = 1 / moments.inverseScale - 1;
    boolean ground =
        switch (frame.ground()) {
          case CLEAR -> false;
          case MAPPED -> gain < FAINT && bernoulli.headway.isStanding();
          case RESTLESS ->
              gain < FAINT
                  ? !bernoulli.headway.isUnderWay()
                  : gain < RESTLESS && bernoulli.headway.hasAlwaysStood();
        };
    Extent outline = point.plus(bernoulli.extent, 1);
    double vagueness =
        moments.covariance[0] / (cell.x() * cell.x())
            + moments.covariance[5] / (cell.y() * cell.y());
    boolean lost = priors.confirms && vagueness > LOST * (1 + outline.rows() + outline.cols());
    boolean twin =
        (frame.echoes().spread() || priors.confirms)
            && isTwin(bernoulli, new Outline(view.cell(place), outline), frame);
    return new Component.Traits(
        priors.confirms ? state.population.confirmation.chance(bernoulli) : 1,
        lost || ground || twin,
        priors.learnsAgility
            ? Math.sqrt(
                kernels.product(cloud.weight, cloud.agility, 0, cloud.agility, 0, cloud.size))
            : 0,
        bernoulli.extent,
        size[0],
        size[1],
        bernoulli.isResolved(),
        bernoulli.headway.isUnderWay());
  }

  /**
   * Returns whether a new Bernoulli lies on an older one's echo, which noise may have split. It has
   * to be seen apart first, or else to outlive the other and take its id.
   */
  private boolean isTwin(Bernoulli bernoulli, Outline own, NormalizedFrame frame) {
    if (bernoulli.isResolved()) {
      if (bernoulli.existence > 0.5) {
        established.add(own);
      }
      return false;
    }
    Lattice lattice = Lattice.of(frame.grid());
    return bernoulli.existence > 0.5
        && bernoulli.rung < Confirmation.RUNGS
        && established.stream()
            .anyMatch(
                older ->
                    older
                            .extent()
                            .distance(
                                lattice.rowStep(own.centre().row() - older.centre().row()),
                                lattice.colStep(own.centre().col() - older.centre().col()))
                        < FLANK);
  }

  private static double[] existedEarlier(Bernoulli bernoulli) {
    ParticleCloud cloud = bernoulli.cloud;
    double[] older = new double[EARLIEST_FRAMES];
    for (int i = 0; i < cloud.size; i++) {
      int earlier = Math.min(EARLIEST_FRAMES, (int) cloud.age[i] - bernoulli.frames);
      if (earlier > 0) {
        older[earlier - 1] += cloud.weight[i];
      }
    }
    for (int k = EARLIEST_FRAMES - 2; k >= 0; k--) {
      older[k] += older[k + 1];
    }
    return older;
  }
}
