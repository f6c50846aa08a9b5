package io.faintline.recordings;

import io.faintline.tracker.Frame;
import org.jspecify.annotations.Nullable;

/** One pass over a recording, in bounded memory. */
public interface FrameReader extends AutoCloseable {
  /**
   * Returns the next frame, which is the caller's to keep, or null after the last.
   *
   * @throws io.faintline.tracker.InvalidInputException if the file turns out to be damaged
   */
  @Nullable Frame next();

  @Override
  void close();
}
