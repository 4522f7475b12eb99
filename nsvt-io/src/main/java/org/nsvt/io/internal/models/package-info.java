/** What lies between a model and the data that it is applied to. Not API. */
@NullMarked
package org.nsvt.io.internal.models;

import org.jspecify.annotations.NullMarked;
