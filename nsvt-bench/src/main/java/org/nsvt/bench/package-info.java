/** JMH benchmarks, and their comparison with other libraries. {@code ./benchmark} runs them. */
@NullMarked
package org.nsvt.bench;

import org.jspecify.annotations.NullMarked;
