package io.faintline.tracker.frontend;

import io.faintline.tracker.state.StateReader;
import io.faintline.tracker.state.StateWriter;

/** What the front end has learnt about one sensor, for one geometry and value scale. */
public final class FrontEndState {
  long frames;

  /** Reads what {@link #write} wrote. */
  public static FrontEndState read(StateReader in) {
    FrontEndState state = new FrontEndState();
    state.frames = in.getLong();
    return state;
  }

  /** Writes all that the next frame depends on. */
  public void write(StateWriter out) {
    out.putLong(frames);
  }
}
