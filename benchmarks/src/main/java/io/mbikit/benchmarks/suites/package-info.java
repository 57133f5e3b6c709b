/** Sets of benchmarks, each of which answers one question with tables and charts. */
@NullMarked
package io.mbikit.benchmarks.suites;

import org.jspecify.annotations.NullMarked;
