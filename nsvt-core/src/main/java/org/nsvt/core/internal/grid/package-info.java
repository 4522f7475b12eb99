/**
 * Integration over the latent state on a grid, written against the SPIs alone. Not API.
 *
 * <p>Start at {@link org.nsvt.core.internal.grid.Chain}: a model at fixed parameters as a hidden
 * Markov chain, whose few steps are the only filter there is.
 *
 * <ol>
 *   <li><b>Where the nodes are.</b> An {@code Axis} holds one process's nodes, spaced by {@code
 *       NodeSpacing} and {@code Sharpness}. A {@code Grid} is one axis or two. {@code Masses} are
 *       values on it, kept only in a window that moves with the state.
 *   <li><b>An observation.</b> {@code Evidence} gives its density at each node, and {@code
 *       BayesRule} multiplies, normalises and narrows the window.
 *   <li><b>A step in time.</b> A {@code Transition} is banded, Gaussian under leverage, or a copula
 *       along the first axis, and a {@code CrossTransition} along the second. Their inner loops are
 *       in {@link org.nsvt.core.internal.simd}.
 *   <li><b>Passes.</b> {@code ForwardBackward} runs over a series, {@code StepFilter} takes one
 *       observation at a time, and {@code PairQuadrature} sums over pairs.
 *   <li><b>Results.</b> {@code Slopes} holds the gradient. {@code StateLaw} turns masses into
 *       volatilities and, through {@code Atoms} and {@code Moments}, into the {@code Mixture} that
 *       a return follows.
 *   <li><b>Checks.</b> {@code QuadratureCheck}, {@code BayesRule}, {@code EdgeWatch} and {@code
 *       Edges} each throw {@code Unresolved} with a better {@code Resolution}, and {@code
 *       Chain.adapt} runs the pass again on that. What no resolution mends is an error.
 * </ol>
 */
@NullMarked
package org.nsvt.core.internal.grid;

import org.jspecify.annotations.NullMarked;
