/** The paper's model in p dimensions: one gamma process scales every series. */
@NullMarked
package org.nsvt.multivariate.internal.common;

import org.jspecify.annotations.NullMarked;
