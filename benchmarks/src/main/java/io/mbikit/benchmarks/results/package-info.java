/** What a run measured: its file, its report and the comparison of two runs. */
@NullMarked
package io.mbikit.benchmarks.results;

import org.jspecify.annotations.NullMarked;
