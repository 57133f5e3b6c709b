/** The benchmark of worker processes against threads. */
@NullMarked
package io.mbikit.benchmarks.cluster;

import org.jspecify.annotations.NullMarked;
