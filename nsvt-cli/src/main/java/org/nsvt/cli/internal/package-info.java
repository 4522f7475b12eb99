/** What every command runs in: streams, warnings, progress and the exit status. Not API. */
@NullMarked
package org.nsvt.cli.internal;

import org.jspecify.annotations.NullMarked;
