/** The SCIP back end. */
@NullMarked
package io.mbikit.solver.scip;

import org.jspecify.annotations.NullMarked;
