package org.nsvt.api;

/** A value cannot be computed to its stated accuracy. It is thrown in place of a wrong number. */
public class NumericalException extends ArithmeticException {
  private static final long serialVersionUID = 1L;

  /** Creates one whose message names the computation and its arguments. */
  public NumericalException(String message) {
    super(message);
  }
}
