/** SCIP's C API through JavaCPP. Not for use outside this project. */
@NullMarked
package io.mbikit.solver.scip.internal;

import org.jspecify.annotations.NullMarked;
