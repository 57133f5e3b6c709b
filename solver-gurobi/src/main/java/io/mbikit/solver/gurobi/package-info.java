/** The Gurobi back end. */
@NullMarked
package io.mbikit.solver.gurobi;

import org.jspecify.annotations.NullMarked;
