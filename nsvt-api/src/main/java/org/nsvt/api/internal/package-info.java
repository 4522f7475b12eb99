/** What the modules share about the extension points. Not API. */
@NullMarked
package org.nsvt.api.internal;

import org.jspecify.annotations.NullMarked;
