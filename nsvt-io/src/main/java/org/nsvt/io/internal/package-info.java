/** JSON, CSV and safe files for the other modules of NSVt. No part of the public API. */
@NullMarked
package org.nsvt.io.internal;

import org.jspecify.annotations.NullMarked;
