/** The built-in latent processes, noise laws and thread runner. Not part of the public API. */
@NullMarked
package org.nsvt.core.internal;

import org.jspecify.annotations.NullMarked;
