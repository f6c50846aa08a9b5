package io.faintline.tracker.smoothing;

import io.faintline.tracker.filter.Component;
import io.faintline.tracker.filter.Matrices;
import io.faintline.tracker.state.StateReader;
import io.faintline.tracker.state.StateWriter;
import org.jspecify.annotations.Nullable;

/** What the filter believed of one object in one frame. */
final class Node {
  final Gaussian state;
  final double existence;
  final double predictedExistence;
  final double gain;

  /** Worked out when first needed, and used for as long as the node is within the lag. */
  private @Nullable Link link;

  /**
   * How the next frame's state bears on this one.
   *
   * @param predicted the next state, as predicted from this one
   * @param gain the Rauch-Tung-Striebel gain, P F' / (F P F' + Q)
   */
  record Link(Gaussian predicted, double[] gain) {}

  Node(Gaussian state, double existence, double predictedExistence, double gain) {
    this.state = state;
    this.existence = existence;
    this.predictedExistence = predictedExistence;
    this.gain = gain;
  }

  static Node of(Component component) {
    Gaussian state = new Gaussian(component.mean(), component.covariance());
    return new Node(state, component.existence(), component.predictedExistence(), component.gain());
  }

  static Node read(StateReader in) {
    return new Node(Gaussian.read(in), in.getDouble(), in.getDouble(), in.getDouble());
  }

  void write(StateWriter out) {
    state.write(out);
    out.putDouble(existence);
    out.putDouble(predictedExistence);
    out.putDouble(gain);
  }

  /** Returns the link over the transition that follows this node's frame. */
  Link link(Transition transition, double[] scratch) {
    if (link == null) {
      Gaussian predicted = transition.predict(state);
      double[] smootherGain = new double[16];
      Matrices.timesTransposed(state.covariance(), transition.forward, smootherGain);
      Matrices.cholesky(predicted.covariance(), scratch);
      for (int row = 0; row < 16; row += 4) {
        Matrices.solve(scratch, smootherGain, row);
      }
      link = new Link(predicted, smootherGain);
    }
    return link;
  }
}
