/**
 * One inheritable JUnit 5 test class for each SPI. Extend it and name your component:
 *
 * <pre>{@code
 * class MyProcessTest extends LatentProcessContract {
 *   MyProcessTest() {
 *     super(Plugins.load(), "my-process");
 *   }
 * }
 * }</pre>
 *
 * <p>Every check is seeded, so it passes or fails for good.
 */
@NullMarked
package org.nsvt.contract;

import org.jspecify.annotations.NullMarked;
