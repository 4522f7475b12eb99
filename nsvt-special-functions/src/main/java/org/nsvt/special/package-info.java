/** Gauss's ₂F₁ by several methods, and the Bessel, Kummer and Laguerre functions of the models. */
@NullMarked
package org.nsvt.special;

import org.jspecify.annotations.NullMarked;
