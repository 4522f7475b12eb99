/**
 * The SIMD kernels behind the tuned ₂F₁ evaluator, and the array arithmetic that other NSVt modules
 * share with them. Not part of the public API.
 */
@NullMarked
package org.nsvt.special.internal;

import org.jspecify.annotations.NullMarked;
