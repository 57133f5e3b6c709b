package io.mbikit.core.internal.search.lns;

import io.mbikit.api.spi.Program;
import io.mbikit.core.internal.decomposition.AgentModel;
import io.mbikit.core.internal.decomposition.Decomposition;
import io.mbikit.core.internal.decomposition.GroupTask;
import io.mbikit.core.internal.decomposition.GroupTask.Pin;
import io.mbikit.core.internal.decomposition.GroupTask.RowRelaxation;
import io.mbikit.core.internal.decomposition.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;

/**
 * The variables that one joint move may change: its core's plain variables and the indicators
 * around them.
 */
public final class Neighbourhood {
  private final Decomposition parts;
  private final IndicatorVariables indicators;
  private final int[] core;
  private final TreeMap<Integer, BitSet> freed = new TreeMap<>();
  private final Set<Integer> clusters = new TreeSet<>();
  private final IntList whole = new IntList();
  private final List<Pin> pins = new ArrayList<>();

  /** Takes the core, whose first agent leads the move. */
  public Neighbourhood(Decomposition parts, IndicatorVariables indicators, int[] core) {
    this.parts = parts;
    this.indicators = indicators;
    this.core = core;
    for (int agent : core) {
      freedOf(agent).or(indicators.plainVariables(agent));
      IntList around = indicators.clustersOf(agent);
      for (int n = 0; n < around.size(); n++) {
        freeCluster(around.get(n));
      }
    }
  }

  /** Returns a group that also frees every indicator that its core owns. */
  public static Neighbourhood ofWholeAgents(
      Decomposition parts, IndicatorVariables indicators, int[] core) {
    var group = new Neighbourhood(parts, indicators, core);
    for (int agent : core) {
      parts.problem().variablesOf(agent).forEach(variable -> group.free(variable.index()));
    }
    return group;
  }

  /** Returns a group of these agents' own variables, with no indicator of any other. */
  public static Neighbourhood exactly(
      Decomposition parts, IndicatorVariables indicators, int[] agents) {
    var group = new Neighbourhood(parts, indicators, new int[0]);
    for (int agent : agents) {
      group.freedOf(agent).set(0, parts.model(agent).program().variableCount());
      group.whole.add(agent);
    }
    return group;
  }

  void freePlaces(int agent, BitSet places) {
    freedOf(agent).or(places);
  }

  /** Frees one more of the problem's variables, with its cluster if it is an indicator. */
  public void free(int variable) {
    freedOf(parts.owner(variable)).set(parts.place(variable));
    if (indicators.isIndicator(variable)) {
      freeCluster(indicators.clusterOf(variable));
    }
  }

  public void pin(int variable, double value) {
    if (!frees(variable)) {
      free(variable);
    }
    pins.add(new Pin(parts.owner(variable), parts.place(variable), value));
  }

  private void freeCluster(int cluster) {
    if (clusters.add(cluster)) {
      IntList variables = indicators.variablesOf(cluster);
      for (int n = 0; n < variables.size(); n++) {
        freedOf(parts.owner(variables.get(n))).set(parts.place(variables.get(n)));
      }
    }
  }

  private BitSet freedOf(int agent) {
    return freed.computeIfAbsent(agent, key -> new BitSet());
  }

  public int[] core() {
    return core;
  }

  /** Frees a further agent's continuous variables, so that it can give way to the core. */
  void letYield(int agent) {
    Program own = parts.model(agent).program();
    for (int place = 0; place < own.variableCount(); place++) {
      if (!own.isInteger(place)) {
        freedOf(agent).set(place);
      }
    }
  }

  /** Counts the freed variables that are not indicators. */
  public int plainVariableCount() {
    int count = 0;
    for (Map.Entry<Integer, BitSet> member : freed.entrySet()) {
      var plain = (BitSet) member.getValue().clone();
      plain.and(indicators.plainVariables(member.getKey()));
      count += plain.cardinality();
    }
    return count;
  }

  /** Returns the core and the owners of the indicators, ascending. */
  public int[] members() {
    return freed.keySet().stream().mapToInt(Integer::intValue).toArray();
  }

  public boolean frees(int variable) {
    BitSet places = freed.get(parts.owner(variable));
    return places != null && places.get(parts.place(variable));
  }

  /** Returns the coupling rows of the core and of its indicators, ascending. */
  public int[] couplings() {
    var all = new IntList();
    for (int agent : core) {
      AgentModel model = parts.model(agent);
      for (int link = 0;
          !indicators.plainVariables(agent).isEmpty() && link < model.links();
          link++) {
        all.add(model.coupling(link));
      }
    }
    for (int agent : whole.toArray()) {
      AgentModel model = parts.model(agent);
      IntStream.range(0, model.links()).forEach(link -> all.add(model.coupling(link)));
    }
    for (int cluster : clusters) {
      IntList couplings = indicators.couplingsOf(cluster);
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

  public GroupTask task(
      List<RowRelaxation> relaxations, boolean warm, long nodes, double absoluteGap) {
    BitSet[] places = freed.values().toArray(new BitSet[0]);
    return new GroupTask(
        core.length == 0 ? freed.firstKey() : core[0],
        members(),
        places,
        List.copyOf(pins),
        relaxations,
        warm,
        nodes,
        absoluteGap);
  }
}
