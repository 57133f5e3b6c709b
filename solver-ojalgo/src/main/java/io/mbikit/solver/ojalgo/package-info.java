/** The ojAlgo back end. */
@NullMarked
package io.mbikit.solver.ojalgo;

import org.jspecify.annotations.NullMarked;
