/** The pure-Java back end: a dual active-set QP solver under branch and bound. */
@NullMarked
package io.mbikit.solver.builtin;

import org.jspecify.annotations.NullMarked;
