package org.nsvt.core.internal.grid;

import java.util.function.Function;

/**
 * A law on both sides of one parameter's value.
 *
 * @param <L> the kind of law
 * @param plus the law a little above
 * @param minus the law a little below
 * @param distance the difference between the two values
 */
public record Nearby<L>(L plus, L minus, double distance) {
  /** Returns a part of each of the two. */
  public <T> Nearby<T> map(Function<L, T> part) {
    return new Nearby<>(part.apply(plus), part.apply(minus), distance);
  }
}
