/**
 * One description of each result, from which its text, CSV, JSON and the tables of its report are
 * made. Not API.
 */
@NullMarked
package org.nsvt.io.internal.results;

import org.jspecify.annotations.NullMarked;
