package io.faintline.tracker.baselines;

import io.faintline.tracker.filter.ParticleCloud;
import io.faintline.tracker.state.StateReader;
import io.faintline.tracker.state.StateWriter;

/** One Bernoulli of a multi-Bernoulli filter. */
final class Hypothesis {
  final long label;
  final ParticleCloud cloud;
  double existence;

  /** Frames since its first. */
  int frames;

  // The rest holds within one frame only, and is not stored.
  double predictedExistence;
  double effectiveSize;

  Hypothesis(long label, ParticleCloud cloud, double existence) {
    this.label = label;
    this.cloud = cloud;
    this.existence = existence;
  }

  static Hypothesis read(StateReader in) {
    Hypothesis hypothesis = new Hypothesis(in.getLong(), ParticleCloud.read(in), in.getDouble());
    hypothesis.frames = in.getInt();
    return hypothesis;
  }

  void write(StateWriter out) {
    out.putLong(label);
    cloud.write(out);
    out.putDouble(existence);
    out.putInt(frames);
  }
}
