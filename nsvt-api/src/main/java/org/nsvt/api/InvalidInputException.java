package org.nsvt.api;

/** Data, an argument or a combination of components cannot be used. The message says why. */
public class InvalidInputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  /** Creates one whose message gives what was wrong, the value, and what would work. */
  public InvalidInputException(String message) {
    super(message);
  }

  /** Creates one that keeps the failure behind it. */
  public InvalidInputException(String message, Throwable cause) {
    super(message, cause);
  }
}
