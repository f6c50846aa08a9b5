package io.faintline.wire;

import io.faintline.tracker.InvalidInputException;

/** Input that is well formed, but past a limit on size. */
public final class OversizedException extends InvalidInputException {
  private static final long serialVersionUID = 1;

  /** Creates the exception with a sentence that names the size and the limit. */
  public OversizedException(String message) {
    super(message);
  }
}
