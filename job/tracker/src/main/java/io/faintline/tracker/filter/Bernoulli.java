package io.faintline.tracker.filter;

import io.faintline.tracker.state.StateReader;
import io.faintline.tracker.state.StateWriter;

/** One object that may exist. */
public final class Bernoulli {
  public final long label;
  public final ParticleCloud cloud;
  public double existence;

  /** Frames since its first. */
  public int frames;

  // The rest holds within one frame only, and is not stored.

  public double predictedExistence;

  /** How many equally weighted particles the cloud is worth. */
  public double effectiveSize;

  /** How many equally likely cells the predicted cloud is worth. */
  double effectiveCells;

  public Bernoulli(long label, ParticleCloud cloud, double existence) {
    this.label = label;
    this.cloud = cloud;
    this.existence = existence;
    effectiveSize = cloud.size;
  }

  /** Reads what {@link #write} wrote. */
  public static Bernoulli read(StateReader in) {
    Bernoulli bernoulli = new Bernoulli(in.getLong(), ParticleCloud.read(in), in.getDouble());
    bernoulli.frames = in.getInt();
    return bernoulli;
  }

  /** Writes all that the next frame depends on. */
  public void write(StateWriter out) {
    out.putLong(label);
    cloud.write(out);
    out.putDouble(existence);
    out.putInt(frames);
  }
}
