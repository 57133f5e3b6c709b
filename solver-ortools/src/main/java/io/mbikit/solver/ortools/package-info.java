/** The OR-Tools back end. */
@NullMarked
package io.mbikit.solver.ortools;

import org.jspecify.annotations.NullMarked;
