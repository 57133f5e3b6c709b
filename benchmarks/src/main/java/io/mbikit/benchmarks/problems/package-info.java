/** Seeded generators of multi-agent problems, each feasible by construction. */
@NullMarked
package io.mbikit.benchmarks.problems;

import org.jspecify.annotations.NullMarked;
