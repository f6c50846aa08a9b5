package io.faintline.tracker.frontend;

import io.faintline.tracker.state.StateReader;
import io.faintline.tracker.state.StateWriter;
import org.jspecify.annotations.Nullable;

/** What the front end has learnt about one sensor, for one geometry and value scale. */
public final class FrontEndState {
  /** What has been learnt about the cells of one grid; a change of pooling starts it afresh. */
  static final class Learning {
    final int rows;
    final int cols;
    long frames;
    Background background;
    ClutterMap map = new ClutterMap(0);
    NoiseTail tail = new NoiseTail();
    NoiseMemory memory = new NoiseMemory();
    Lobes rowLobes = new Lobes();
    Lobes colLobes = new Lobes();
    Trails trails = new Trails();

    Learning(int rows, int cols, Background background) {
      this.rows = rows;
      this.cols = cols;
      this.background = background;
    }
  }

  ScaleCheck check = new ScaleCheck();
  private @Nullable Learning learning;

  /** Reads what {@link #write} wrote. */
  public static FrontEndState read(StateReader in) {
    FrontEndState state = new FrontEndState();
    state.check = ScaleCheck.read(in);
    if (in.getBoolean()) {
      Learning learnt = new Learning(in.getInt(), in.getInt(), Background.read(in));
      in.require(learnt.background.fits(learnt.rows, learnt.cols));
      learnt.frames = in.getLong();
      in.require(learnt.frames >= 0);
      learnt.map = ClutterMap.read(in);
      learnt.tail = NoiseTail.read(in, learnt.rows * learnt.cols);
      learnt.memory = NoiseMemory.read(in);
      learnt.rowLobes = Lobes.read(in);
      learnt.colLobes = Lobes.read(in);
      learnt.trails = Trails.read(in);
      state.learning = learnt;
    }
    return state;
  }

  /** Writes all that the next frame depends on. */
  public void write(StateWriter out) {
    check.write(out);
    Learning learnt = learning;
    out.putBoolean(learnt != null);
    if (learnt != null) {
      out.putInt(learnt.rows);
      out.putInt(learnt.cols);
      learnt.background.write(out);
      out.putLong(learnt.frames);
      learnt.map.write(out);
      learnt.tail.write(out);
      learnt.memory.write(out);
      learnt.rowLobes.write(out);
      learnt.colLobes.write(out);
      learnt.trails.write(out);
    }
  }

  /** Returns what has been learnt on a grid of this shape. */
  Learning learning(Lattice lattice) {
    int rows = lattice.rows();
    int cols = lattice.cols();
    if (learning == null || learning.rows != rows || learning.cols != cols) {
      learning = new Learning(rows, cols, new Background(rows, cols));
    }
    return learning;
  }
}
