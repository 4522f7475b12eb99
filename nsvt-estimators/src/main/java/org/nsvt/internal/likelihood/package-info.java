/** The built-in likelihoods: closed forms where a model has them, and a grid where it does not. */
@NullMarked
package org.nsvt.internal.likelihood;

import org.jspecify.annotations.NullMarked;
