/**
 * The filter's inner loops, each as a scalar kernel and in the Vector API. The two agree to 1e-12,
 * and {@link org.nsvt.core.internal.simd.Kernels} holds the ones in use. Data are laid out in
 * blocks of eight nodes, whatever the width of the processor's vectors. Not API.
 */
@NullMarked
package org.nsvt.core.internal.simd;

import org.jspecify.annotations.NullMarked;
