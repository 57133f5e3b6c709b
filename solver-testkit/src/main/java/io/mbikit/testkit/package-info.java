/**
 * The contract suite that every back end passes: extend {@link io.mbikit.testkit.SolverContract}.
 */
@NullMarked
package io.mbikit.testkit;

import org.jspecify.annotations.NullMarked;
