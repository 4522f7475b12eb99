package org.nsvt.core.internal.grid;

import org.nsvt.api.NumericalException;

/** A discretisation cannot represent what a pass has met. */
final class Unresolved extends NumericalException {
  private static final long serialVersionUID = 1L;

  private final String reason;
  private final transient Resolution better;

  Unresolved(String reason, Resolution better) {
    super("the filter's grid cannot be made accurate at these parameters: " + reason);
    this.reason = reason;
    this.better = better;
  }

  String reason() {
    return reason;
  }

  Resolution better() {
    return better;
  }
}
