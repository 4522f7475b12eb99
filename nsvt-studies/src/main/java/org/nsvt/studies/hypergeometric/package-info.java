/** Trials of the evaluators of the hypergeometric function. Not API. */
@NullMarked
package org.nsvt.studies.hypergeometric;

import org.jspecify.annotations.NullMarked;
