package io.faintline.tracker.filter;

import io.faintline.tracker.SensorProfile;
import io.faintline.tracker.frontend.NormalizedFrame;
import io.faintline.tracker.kernels.Kernels;
import io.faintline.tracker.kernels.ParticleKernels;
import io.faintline.tracker.state.StateReader;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * PMBF-AC and PMBF-A of Kropfreiter, Williams and Meyer, "Association-Based Track-Before-Detect
 * with Object Contribution Probabilities". docs/filter.md gives the equations and the departures.
 */
public final class PmbFilter implements Filter {
  private final ParticleKernels kernels;
  private final GainPrior prior;
  private final ParticleBudget budget;
  private final Prediction prediction;
  private final Contributions contributions;
  private final Births births;
  private final BeliefPropagation association = new BeliefPropagation();
  private final Update update;
  private final Admission admission;
  private final NewBernoullis newBernoullis;
  private final Recycling recycling;
  private final Estimation estimation;
  private final CellWeights cells = new CellWeights();
  private @Nullable CellLocator lastLocator;

  public PmbFilter(SensorProfile profile) {
    kernels = Kernels.of(profile).particles();
    prior = new GainPrior(profile);
    budget = new ParticleBudget(profile);
    Resampling resampling = new Resampling(kernels);
    prediction = new Prediction(kernels, prior, profile);
    contributions = new Contributions(kernels, profile);
    births = new Births(kernels, prior);
    update = new Update(kernels);
    admission = new Admission(profile, budget.bernoullis());
    newBernoullis = new NewBernoullis(kernels, births, resampling);
    recycling = new Recycling(births, resampling);
    estimation = new Estimation(kernels, resampling, budget);
  }

  @Override
  public double widening() {
    return budget.widening();
  }

  @Override
  public Posterior initial() {
    return new PmbState();
  }

  @Override
  public Posterior read(StateReader in) {
    return PmbState.read(in);
  }

  @Override
  public Belief step(Posterior posterior, NormalizedFrame frame, Motion motion, long seed) {
    PmbState state = (PmbState) posterior;
    Scan scan = new Scan(locator(frame), motion, new Draws(seed));
    int poissonSize = budget.poisson(frame.grid().cells());

    prediction.advance(state, motion, scan.draws());
    List<Footprint> footprints = weigh(state, frame, poissonSize, scan);
    Footprint poisson = footprints.get(state.bernoullis.size());
    BeliefPropagation marginals = association.solve(cells.graph);
    update.bernoullis(state, footprints, cells.graph, marginals);
    admission.decide(state, cells, marginals);
    addNewBernoullis(state, poisson, marginals, scan);
    update.poisson(state, poisson, cells, marginals);
    recycling.apply(state, admission.dropped, cells, marginals.cellTotal, poissonSize, scan);
    admission.dropped.forEach(bernoulli -> newBernoullis.release(bernoulli.cloud));
    return new Belief(estimation.components(state, scan), admission.overflow);
  }

  private List<Footprint> weigh(PmbState state, NormalizedFrame frame, int poissonSize, Scan scan) {
    Motion motion = scan.motion();
    cells.begin(frame, prior.maxPower());
    List<Footprint> footprints =
        contributions.weigh(state, scan.locator(), births.meanPower(frame, motion), cells);
    double particleMass = (state.undetected + motion.births()) / poissonSize;
    int mostCells = 4 * (poissonSize + budget.bernoullis());
    births.draw(frame, motion, particleMass, mostCells, cells, scan.draws());
    births.weigh(frame, motion, contributions, cells);
    return footprints;
  }

  private void addNewBernoullis(
      PmbState state, Footprint poisson, BeliefPropagation marginals, Scan scan) {
    if (admission.count == 0) {
      return;
    }
    newBernoullis.index(state.poisson, poisson, cells.graph);
    int size = budget.ceiling(state.bernoullis.size() + admission.count);
    for (int k = 0; k < admission.count; k++) {
      int slot = admission.slots[k];
      double existence = Math.min(1, Admission.existence(cells, marginals, slot));
      ParticleCloud cloud = newBernoullis.found(state.poisson, poisson, cells, slot, size, scan);
      state.bernoullis.add(new Bernoulli(state.nextLabel++, cloud, existence));
    }
  }

  private CellLocator locator(NormalizedFrame frame) {
    if (lastLocator == null || !lastLocator.grid().equals(frame.grid())) {
      lastLocator = new CellLocator(kernels, frame.grid());
    }
    return lastLocator;
  }
}
