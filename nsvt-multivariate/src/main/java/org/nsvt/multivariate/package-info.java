/** Models of several series at once, and the risk of a portfolio of them. */
@NullMarked
package org.nsvt.multivariate;

import org.jspecify.annotations.NullMarked;
