package io.mbikit.core.internal.search;

/** What the phases that move groups share. {@code weight} is the price of a soft row. */
record Neighbourhoods(Gates gates, Wishes wishes, Grower grower, double weight) {
  static Neighbourhoods of(Run run, Gates gates, Wishes wishes) {
    return new Neighbourhoods(
        gates, wishes, new Grower(run, gates, wishes), Descent.weightFor(run.parts));
  }
}
