/** The Gurobi adapter's parts. Not for use outside this project. */
@NullMarked
package io.mbikit.solver.gurobi.internal;

import org.jspecify.annotations.NullMarked;
