package io.faintline.tracker.filter;

import io.faintline.tracker.state.StateReader;
import io.faintline.tracker.state.StateWriter;
import java.util.ArrayList;
import java.util.List;

/** One sensor's posterior: a Poisson part for objects not yet detected, and Bernoullis. */
final class PmbState implements Filter.Posterior {
  /** By rising label. */
  final List<Bernoulli> bernoullis = new ArrayList<>();

  ParticleCloud poisson = new ParticleCloud();

  /** The mass of the Poisson part: the expected number of undetected objects. */
  double undetected;

  long nextLabel;

  static PmbState read(StateReader in) {
    PmbState state = new PmbState();
    state.nextLabel = in.getLong();
    state.undetected = in.getDouble();
    state.poisson = ParticleCloud.read(in);
    for (int count = in.getCount(Long.BYTES); count > 0; count--) {
      state.bernoullis.add(Bernoulli.read(in));
    }
    return state;
  }

  @Override
  public void write(StateWriter out) {
    out.putLong(nextLabel);
    out.putDouble(undetected);
    poisson.write(out);
    out.putInt(bernoullis.size());
    bernoullis.forEach(bernoulli -> bernoulli.write(out));
  }
}
