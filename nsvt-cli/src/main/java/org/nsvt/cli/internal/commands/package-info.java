/**
 * The commands. Each is one class that extends {@code Subcommand}, and one line in {@code
 * Commands}. Not API.
 */
@NullMarked
package org.nsvt.cli.internal.commands;

import org.jspecify.annotations.NullMarked;
