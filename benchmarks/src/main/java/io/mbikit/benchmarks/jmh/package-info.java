/** The JMH benchmarks. The suites run them, and so can {@code bench jmh}. */
@NullMarked
package io.mbikit.benchmarks.jmh;

import org.jspecify.annotations.NullMarked;
