/** The entry points of the command line, which parses arguments, calls the library, and prints. */
@NullMarked
package org.nsvt.cli;

import org.jspecify.annotations.NullMarked;
