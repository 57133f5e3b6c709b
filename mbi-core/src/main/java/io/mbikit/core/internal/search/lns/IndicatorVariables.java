package io.mbikit.core.internal.search.lns;

import io.mbikit.api.spi.Program;
import io.mbikit.core.internal.decomposition.Buckets;
import io.mbikit.core.internal.decomposition.Decomposition;
import io.mbikit.core.internal.decomposition.IntList;
import io.mbikit.core.internal.search.SearchParameters.Groups;
import io.mbikit.core.internal.search.UnionFind;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * Finds the binaries that switch coupling rows on and off. Such a <em>indicator</em> shares a short
 * coupling row with a variable that is not binary, or is tied to such a binary by rows of binaries
 * alone. Indicators that are tied together form a <em>cluster</em>. Its owners gain nothing by
 * changing it, so it is freed along with any agent that it switches rows of.
 */
public final class IndicatorVariables {
  private static final int NONE = -1;

  private final Decomposition parts;
  private final Program program;
  private final int clusters;
  private final int[] clusterOf;

  private final Buckets variablesByCluster;
  private final Buckets couplingsByCluster;
  private final Buckets agentsByCluster;
  private final Buckets clustersByAgent;

  private final BitSet[] plain;

  public IndicatorVariables(Decomposition parts, boolean sought) {
    this.parts = parts;
    program = parts.program();
    clusterOf = new int[program.variableCount()];
    Arrays.fill(clusterOf, NONE);
    clusters = sought ? findClusters() : 0;
    variablesByCluster = new Buckets(clusters);
    couplingsByCluster = new Buckets(clusters);
    agentsByCluster = new Buckets(clusters);
    clustersByAgent = new Buckets(parts.agents());

    plain = new BitSet[parts.agents()];
    Arrays.setAll(plain, agent -> new BitSet());

    for (int variable = 0; variable < clusterOf.length; variable++) {
      if (isIndicator(variable)) {

        variablesByCluster.add(clusterOf[variable], variable);
        if (program.cost(variable) != 0) {
          attach(parts.owner(variable), clusterOf[variable]);
        }
      } else {
        plain[parts.owner(variable)].set(parts.place(variable));
      }
    }

    for (int row = 0, coupling = 0; clusters > 0 && row < program.rowCount(); row++) {
      boolean couples = coupling < parts.couplings() && parts.problemRow(coupling) == row;
      index(row, couples ? coupling++ : NONE);
    }
  }

  private int findClusters() {
    var seeds = new IntList();
    for (int coupling = 0; coupling < parts.couplings(); coupling++) {
      int row = parts.problemRow(coupling);
      if (isShort(row) && !allBinary(row) && !parts.rowCost(coupling).exists()) {
        for (int entry = program.rowStart(row); entry < program.rowEnd(row); entry++) {
          if (isBinary(program.column(entry))) {
            seeds.add(program.column(entry));
          }
        }
      }
    }
    if (seeds.isEmpty()) {
      return 0;
    }
    int[] roots = tiedBinaries();
    int[] sizes = new int[roots.length];
    for (int root : roots) {
      sizes[root]++;
    }
    int found = 0;
    for (int n = 0; n < seeds.size(); n++) {
      int root = roots[seeds.get(n)];
      if (clusterOf[root] == NONE && sizes[root] <= Groups.LARGEST_CLUSTER) {
        clusterOf[root] = found++;
      }
    }
    for (int variable = 0; variable < roots.length; variable++) {
      clusterOf[variable] = clusterOf[roots[variable]];
    }
    return found;
  }

  /** Returns, for each variable, one that stands for all that rows of binaries tie it to. */
  private int[] tiedBinaries() {
    var tied = new UnionFind(program.variableCount());
    for (int row = 0; row < program.rowCount(); row++) {
      if (allBinary(row)) {
        for (int entry = program.rowStart(row) + 1; entry < program.rowEnd(row); entry++) {
          tied.join(program.column(entry - 1), program.column(entry));
        }
      }
    }
    return IntStream.range(0, program.variableCount()).map(tied::root).toArray();
  }

  private void index(int row, int coupling) {
    for (int entry = program.rowStart(row); entry < program.rowEnd(row); entry++) {
      int indicator = program.column(entry);
      if (!isIndicator(indicator)) {
        continue;
      }
      int cluster = clusterOf[indicator];

      IntList couplings = couplingsByCluster.of(cluster);
      if (coupling != NONE
          && (couplings.isEmpty() || couplings.get(couplings.size() - 1) != coupling)) {
        couplings.add(coupling);
      }
      if (coupling == NONE || isShort(row)) {
        for (int other = program.rowStart(row); other < program.rowEnd(row); other++) {
          if (!isIndicator(program.column(other))) {
            attach(parts.owner(program.column(other)), cluster);
          }
        }
      }
    }
  }

  private void attach(int agent, int cluster) {
    IntList agents = agentsByCluster.of(cluster);
    for (int n = agents.size() - 1; n >= 0; n--) {
      if (agents.get(n) == agent) {
        return;
      }
    }
    agents.add(agent);
    clustersByAgent.add(agent, cluster);
  }

  private boolean isShort(int row) {
    return program.rowEnd(row) - program.rowStart(row) <= Groups.LONGEST_SWITCHED_ROW;
  }

  private boolean isBinary(int variable) {
    return program.isInteger(variable) && program.upper(variable) - program.lower(variable) < 2;
  }

  private boolean allBinary(int row) {
    for (int entry = program.rowStart(row); entry < program.rowEnd(row); entry++) {
      if (!isBinary(program.column(entry))) {
        return false;
      }
    }
    return true;
  }

  public boolean any() {
    return clusters > 0;
  }

  public boolean isIndicator(int variable) {
    return clusterOf[variable] != NONE;
  }

  public int clusterOf(int indicator) {
    return clusterOf[indicator];
  }

  /** Returns the places of an agent's variables that are not indicators. Not to be changed. */
  public BitSet plainVariables(int agent) {
    return plain[agent];
  }

  /** Returns the clusters that switch rows of an agent or that it pays for. */
  public IntList clustersOf(int agent) {
    return clustersByAgent.of(agent);
  }

  public IntList agentsOf(int cluster) {
    return agentsByCluster.of(cluster);
  }

  public IntList variablesOf(int cluster) {
    return variablesByCluster.of(cluster);
  }

  public IntList couplingsOf(int cluster) {
    return couplingsByCluster.of(cluster);
  }
}
