package org.nsvt.api;

/** A part that a plugin supplies and a user selects by name. Implementations are thread-safe. */
public interface Component {
  /** Returns one line that says what this component is, for listings. */
  String description();
}
