/** Priors, the posterior density that samplers see, and what is made of their draws. */
@NullMarked
package org.nsvt.internal.bayes;

import org.jspecify.annotations.NullMarked;
