/** Tests that cross modules: plugin loading, the example plugin and the order of the modules. */
@NullMarked
package org.nsvt.it;

import org.jspecify.annotations.NullMarked;
