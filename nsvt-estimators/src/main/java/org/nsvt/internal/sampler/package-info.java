/** The built-in samplers. They know a density, and nothing of the model behind it. */
@NullMarked
package org.nsvt.internal.sampler;

import org.jspecify.annotations.NullMarked;
