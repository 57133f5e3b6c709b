package io.mbikit.core.internal.search;

import io.mbikit.core.internal.agents.Block;
import io.mbikit.core.internal.agents.Decomposition;
import io.mbikit.core.internal.agents.GroupTask;
import io.mbikit.core.internal.agents.GroupTask.Easement;
import io.mbikit.core.internal.agents.GroupTask.Pin;
import io.mbikit.core.internal.agents.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** The variables that one joint move may change: its core's bodies and the gates around them. */
final class Group {
  private final Decomposition parts;
  private final Gates gates;
  private final int[] core;
  private final TreeMap<Integer, BitSet> freed = new TreeMap<>();
  private final Set<Integer> clusters = new TreeSet<>();
  private final List<Pin> pins = new ArrayList<>();

  /** Takes the core, whose first agent leads the move. */
  Group(Decomposition parts, Gates gates, int[] core) {
    this.parts = parts;
    this.gates = gates;
    this.core = core;
    for (int agent : core) {
      freedOf(agent).or(gates.body(agent));
      IntList around = gates.clustersOf(agent);
      for (int n = 0; n < around.size(); n++) {
        freeCluster(around.get(n));
      }
    }
  }

  /** Returns a group that also frees every gate that its core owns. */
  static Group ofWholeAgents(Decomposition parts, Gates gates, int[] core) {
    var group = new Group(parts, gates, core);
    for (int agent : core) {
      parts.problem().variablesOf(agent).forEach(variable -> group.free(variable.index()));
    }
    return group;
  }

  /** Frees one more of the problem's variables, with its cluster if it is a gate. */
  void free(int variable) {
    freedOf(parts.owner(variable)).set(parts.place(variable));
    if (gates.isGate(variable)) {
      freeCluster(gates.clusterOf(variable));
    }
  }

  void pin(int variable, double value) {
    free(variable);
    pins.add(new Pin(parts.owner(variable), parts.place(variable), value));
  }

  private void freeCluster(int cluster) {
    if (clusters.add(cluster)) {
      IntList variables = gates.variablesOf(cluster);
      for (int n = 0; n < variables.size(); n++) {
        freedOf(parts.owner(variables.get(n))).set(parts.place(variables.get(n)));
      }
    }
  }

  private BitSet freedOf(int agent) {
    return freed.computeIfAbsent(agent, key -> new BitSet());
  }

  int[] core() {
    return core;
  }

  int bodyVariables() {
    return Arrays.stream(core).map(agent -> gates.body(agent).cardinality()).sum();
  }

  /** Returns the core and the owners of the gates, ascending. */
  int[] members() {
    return freed.keySet().stream().mapToInt(Integer::intValue).toArray();
  }

  boolean frees(int variable) {
    BitSet places = freed.get(parts.owner(variable));
    return places != null && places.get(parts.place(variable));
  }

  /** Returns the coupling rows of the core and of its gates, ascending. */
  int[] couplings() {
    var all = new IntList();
    for (int agent : core) {
      Block block = parts.block(agent);
      for (int link = 0; !gates.body(agent).isEmpty() && link < block.links(); link++) {
        all.add(block.coupling(link));
      }
    }
    for (int cluster : clusters) {
      IntList couplings = gates.couplingsOf(cluster);
      for (int n = 0; n < couplings.size(); n++) {
        all.add(couplings.get(n));
      }
    }
    all.sortFrom(0);
    int[] sorted = all.toArray();
    int count = 0;
    for (int coupling : sorted) {
      if (count == 0 || sorted[count - 1] != coupling) {
        sorted[count++] = coupling;
      }
    }
    return Arrays.copyOf(sorted, count);
  }

  GroupTask task(List<Easement> easements, boolean warm, long nodes, double absoluteGap) {
    BitSet[] places = freed.values().toArray(new BitSet[0]);
    return new GroupTask(
        core[0], members(), places, List.copyOf(pins), easements, warm, nodes, absoluteGap);
  }
}
