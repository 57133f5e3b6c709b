package io.mbikit.api;

import io.mbikit.api.spi.Program;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * An immutable multi-agent MIQP: each agent has its own variables, convex objective and local rows,
 * and coupling rows join agents.
 *
 * <p>Agents, variables and rows are numbered in order of creation. A <em>point</em> is a {@code
 * double[]} indexed by {@link Variable#index()}.
 */
public final class Problem {
  /** What {@link #rowAgent} returns for a coupling row. */
  public static final int COUPLING = -1;

  private final Program program;
  private final Sense sense;
  private final List<String> agentNames;
  private final double[] agentConstants;
  private final List<Variable> variables;
  private final List<List<Variable>> variablesByAgent;
  private final Map<String, Variable> variablesByName;
  private final List<String> rowNames;
  private final int[] rowAgents;

  Problem(
      Program program,
      Sense sense,
      List<AgentBuilder> agents,
      List<Variable> variables,
      Map<String, Variable> variablesByName,
      List<String> rowNames,
      int[] rowAgents) {
    this.program = program;
    this.sense = sense;
    this.agentNames = agents.stream().map(AgentBuilder::name).toList();
    this.agentConstants = agents.stream().mapToDouble(agent -> agent.constant).toArray();
    this.variables = List.copyOf(variables);
    this.variablesByName = variablesByName;
    this.rowNames = List.copyOf(rowNames);
    this.rowAgents = rowAgents;
    var owned = new ArrayList<List<Variable>>();
    for (int agent = 0; agent < agents.size(); agent++) {
      owned.add(new ArrayList<>());
    }
    for (Variable variable : variables) {
      owned.get(variable.agent()).add(variable);
    }
    owned.replaceAll(List::copyOf);
    this.variablesByAgent = owned;
  }

  /** Starts a problem in which agent {@code a}'s variable or row {@code x} is named {@code a_x}. */
  public static ProblemBuilder builder() {
    return new ProblemBuilder(true);
  }

  /** Starts a problem whose names are kept as given, so they must differ across agents too. */
  public static ProblemBuilder builderWithExactNames() {
    return new ProblemBuilder(false);
  }

  /** Returns all the numbers as one flat program, which is negated if the sense is to maximise. */
  public Program program() {
    return program;
  }

  /**
   * Returns {@code MAXIMIZE} if every agent with an objective maximises. Otherwise the problem
   * minimises the sum of the costs less the sum of the rewards.
   */
  public Sense sense() {
    return sense;
  }

  public int agentCount() {
    return agentNames.size();
  }

  public String agentName(int agent) {
    return agentNames.get(agent);
  }

  public List<Variable> variables() {
    return variables;
  }

  public List<Variable> variablesOf(int agent) {
    return variablesByAgent.get(agent);
  }

  /** Finds a variable by its {@link Variable#name()}. */
  public Optional<Variable> variable(String name) {
    return Optional.ofNullable(variablesByName.get(name));
  }

  public int rowCount() {
    return rowAgents.length;
  }

  public String rowName(int row) {
    return rowNames.get(row);
  }

  /** Returns the agent that a local row belongs to, or {@link #COUPLING}. */
  public int rowAgent(int row) {
    return rowAgents[row];
  }

  /** Returns the objective at a point, in the problem's own sense, constant included. */
  public double objective(double[] point) {
    requirePoint(point);
    return sense.orient(program.objective(point));
  }

  /** Returns each agent's share of {@link #objective}. */
  public double[] agentObjectives(double[] point) {
    requirePoint(point);
    double[] shares = agentConstants.clone();
    for (Variable variable : variables) {
      shares[variable.agent()] += program.cost(variable.index()) * point[variable.index()];
    }
    for (int k = 0; k < program.quadraticCount(); k++) {
      int first = program.quadraticFirst(k);
      shares[variables.get(first).agent()] +=
          program.quadraticValue(k) * point[first] * point[program.quadraticSecond(k)];
    }
    for (int agent = 0; agent < shares.length; agent++) {
      shares[agent] = sense.orient(shares[agent]);
    }
    return shares;
  }

  /** Checks a point against every bound, integrality and row, with no solver involved. */
  public Check check(double[] point) {
    requirePoint(point);
    return Check.of(this, point);
  }

  int indexOf(Variable variable) {
    int index = variable.index();
    if (index >= variables.size() || !variables.get(index).equals(variable)) {
      throw new ModelException("'" + variable + "' is a variable of another problem");
    }
    return index;
  }

  private void requirePoint(double[] point) {
    Expression.requireLength("values in the point", point.length, variables.size());
  }
}
