package io.mbikit.solver.builtin.internal.linalg;

/** A block's equalities E·x = b, solved for some of its variables. */
public sealed interface EqualityElimination permits ForwardSubstitution, GaussJordan {
  static EqualityElimination of(BlockMatrices matrices) {
    ForwardSubstitution triangular = ForwardSubstitution.tryFor(matrices);
    return triangular != null ? triangular : new GaussJordan(matrices);
  }

  /** Tells whether no equality is solved for a variable. */
  boolean isFree(int variable);

  /** Returns a new basis of the null space of E: for each free variable, its effect on all. */
  double[][] nullSpace();

  /** Writes a solution of E·vector = misses, leaving out equalities that the others imply. */
  void solve(double[] misses, double[] vector);

  /** Writes the multipliers y with E'y = gradient. Overwrites the gradient. */
  void multipliers(double[] gradient, double[] into);
}
