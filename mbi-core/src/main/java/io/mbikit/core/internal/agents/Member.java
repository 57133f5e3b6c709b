package io.mbikit.core.internal.agents;

/** An agent as a move sees it: its block, its values, and the total of each of its links. */
@SuppressWarnings("ArrayRecordComponent")
public record Member(Block block, double[] values, double[] totals) {}
