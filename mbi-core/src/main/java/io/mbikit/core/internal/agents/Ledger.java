package io.mbikit.core.internal.agents;

import java.util.Arrays;

/**
 * The values of some agents, and every member's contribution to the coupling rows that they are in.
 * A row's total is always added up afresh in the order of its members, so every ledger that holds
 * the row agrees on it bit for bit.
 */
public final class Ledger {
  private final Block[] blocks;
  private final int[] agents;
  private final Wiring wiring;
  private final int[][] rows;
  private final int[][] slots;
  private final double[][] values;
  private final double[] shares;
  private final double[] totals;
  private final boolean[] unsettled;
  private final IntList unsettledRows = new IntList();

  /** Takes blocks in ascending order of agent. All values start at zero. */
  public Ledger(Block[] blocks, Wiring wiring) {
    this.blocks = blocks;
    this.wiring = wiring;
    agents = new int[blocks.length];
    rows = new int[blocks.length][];
    slots = new int[blocks.length][];
    values = new double[blocks.length][];
    for (int seat = 0; seat < blocks.length; seat++) {
      Block block = blocks[seat];
      agents[seat] = block.agent();
      values[seat] = new double[block.program().variableCount()];
      rows[seat] = new int[block.links()];
      slots[seat] = new int[block.links()];
      for (int link = 0; link < block.links(); link++) {
        rows[seat][link] = wiring.row(block.coupling(link));
        slots[seat][link] = wiring.slot(rows[seat][link], block.agent());
      }
    }
    shares = new double[wiring.slots()];
    totals = new double[wiring.rows()];
    unsettled = new boolean[wiring.rows()];
  }

  /** Told of each contribution that changes. */
  public interface ShareListener {
    void changed(int row, int agent, double share);
  }

  /** Returns an agent's position among this ledger's blocks, or a negative number. */
  public int seat(int agent) {
    return agent < agents.length && agents[agent] == agent
        ? agent
        : Arrays.binarySearch(agents, agent);
  }

  public int row(int seat, int link) {
    return rows[seat][link];
  }

  public int slot(int seat, int link) {
    return slots[seat][link];
  }

  /** Returns the agent's values. The array is never written to again, by anyone. */
  public double[] values(int seat) {
    return values[seat];
  }

  public double total(int row) {
    return totals[row];
  }

  /** Returns what a move that involves this agent needs to know of it. */
  public Member member(int seat) {
    double[] linkTotals = new double[rows[seat].length];
    for (int link = 0; link < linkTotals.length; link++) {
      linkTotals[link] = totals[rows[seat][link]];
    }
    return new Member(blocks[seat], values[seat], linkTotals);
  }

  /** Changes an agent's values. Totals follow at {@link #settle}. */
  public void assign(int seat, double[] newValues, ShareListener listener) {
    values[seat] = newValues;
    for (int link = 0; link < rows[seat].length; link++) {
      double share = blocks[seat].share(link, newValues);
      if (share != shares[slots[seat][link]]) {
        record(rows[seat][link], slots[seat][link], share);
        listener.changed(rows[seat][link], agents[seat], share);
      }
    }
  }

  /** Records the contribution of an agent that lives elsewhere. */
  void hear(int row, int agent, double share) {
    record(row, wiring.slot(row, agent), share);
  }

  private void record(int row, int slot, double share) {
    shares[slot] = share;
    if (!unsettled[row]) {
      unsettled[row] = true;
      unsettledRows.add(row);
    }
  }

  /** Brings the totals up to date and returns the rows in which a contribution changed. */
  public int[] settle() {
    int[] changed = unsettledRows.toArray();
    unsettledRows.clear();
    for (int row : changed) {
      double total = 0;
      for (int slot = wiring.firstSlot(row); slot < wiring.endSlot(row); slot++) {
        total += shares[slot];
      }
      totals[row] = total;
      unsettled[row] = false;
    }
    return changed;
  }
}
