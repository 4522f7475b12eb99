/**
 * The extension points of NSVt and the immutable values that cross them.
 *
 * <p>Every model has the form {@code Y_t = x_t'β + σ·exp(h_t/2)·ε_t}, where {@code h} follows a
 * {@link org.nsvt.api.LatentProcess} and {@code ε} a {@link org.nsvt.api.Noise}. Components are
 * shared between threads. An object that a component binds belongs to one thread at a time.
 */
@NullMarked
package org.nsvt.api;

import org.jspecify.annotations.NullMarked;
