package io.faintline.tracker;

/** Input or configuration that cannot be used. The message is one sentence that names the cause. */
public class InvalidInputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  /** Creates the exception with a sentence fit to show to the user. */
  public InvalidInputException(String message) {
    super(message);
  }

  /** Creates the exception with a sentence fit to show to the user, and the failure behind it. */
  public InvalidInputException(String message, Throwable cause) {
    super(message, cause);
  }
}
