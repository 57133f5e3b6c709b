package io.mbikit.core.internal.search;

/** A part of the search that a benchmark can leave out, to measure what it buys. */
public enum Ingredient {
  ADMM,
  RELAX_AND_FIX,
  REPAIR,
  GROUPS,
  INDICATORS,

  YIELDING,
  CONSENSUS,
  SLICES,
  MASTER,
  CROSSOVER,
  CLUSTERS,
  EXTRA_PASSES
}
