package io.faintline.tracker.filter;

import io.faintline.tracker.frontend.NormalizedFrame;
import io.faintline.tracker.state.StateReader;
import io.faintline.tracker.state.StateWriter;
import java.util.List;

/** A multi-object filter. It holds scratch memory only, and serves many sensors in one thread. */
public interface Filter {
  /** One sensor's posterior. */
  interface Posterior {
    /** Writes all that the next frame depends on. */
    void write(StateWriter out);
  }

  /**
   * What a filter believes after a frame.
   *
   * @param components every possible object that it holds, likely or not, by rising label
   * @param overflow how many more it gave up to stay within its limits
   */
  record Belief(List<Component> components, int overflow) {}

  /** Returns the factor on covariances that accounts for the filter's own sampling error. */
  default double widening() {
    return 1;
  }

  /** Returns the posterior before the first frame. */
  Posterior initial();

  /** Reads a posterior that this kind of filter wrote. */
  Posterior read(StateReader in);

  /**
   * Predicts and updates a posterior in place.
   *
   * @param seed the source of all randomness in this frame
   */
  Belief step(Posterior posterior, NormalizedFrame frame, Motion motion, long seed);
}
