package io.faintline.cli;

/** A foreseen failure that is not the input's fault: one sentence, and exit status 1. */
public final class CommandFailure extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Takes a sentence with the cause and the remedy. */
  public CommandFailure(String message) {
    super(message);
  }

  /** Takes that sentence, and the failure that --verbose shows. */
  public CommandFailure(String message, Throwable cause) {
    super(message, cause);
  }
}
