package io.mbikit.api;

import io.mbikit.api.Polynomial.Product;
import io.mbikit.api.spi.Program;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Builds one {@link Problem}. Each method throws {@link ModelException} for input that it refuses,
 * and then leaves the model as it was. Not thread-safe.
 */
public final class ProblemBuilder {
  private final Object origin = new Object();
  private final boolean prefixNames;
  private final Program.Builder program = Program.builder();
  private final List<AgentBuilder> agents = new ArrayList<>();
  private final Set<String> agentNames = new HashSet<>();
  private final List<Variable> variables = new ArrayList<>();
  private final Map<String, Variable> variablesByName = new HashMap<>();
  private final List<String> rowNames = new ArrayList<>();
  private final Set<String> takenRowNames = new HashSet<>();
  private int[] rowAgents = new int[16];
  private boolean built;

  ProblemBuilder(boolean prefixNames) {
    this.prefixNames = prefixNames;
  }

  /** Adds an agent. */
  public AgentBuilder agent(String name) {
    requireOpen();
    if (!agentNames.add(requireName("An agent", name))) {
      throw new ModelException("Duplicate agent name '" + name + "'");
    }
    var agent = new AgentBuilder(this, agents.size(), name);
    agents.add(agent);
    return agent;
  }

  /** Adds a linear coupling row. All agents whose variables it holds become neighbours. */
  public ProblemBuilder couple(String name, Constraint constraint) {
    addRow(null, name, constraint);
    return this;
  }

  /** Adds the rows Cᵢxᵢ + Cⱼxⱼ ≤ d, each named by appending its index. */
  public ProblemBuilder couple(
      String name, double[][] ci, Variable[] xi, double[][] cj, Variable[] xj, double[] d) {
    Expression.requireLength("rows of the first C in '" + name + "'", ci.length, d.length);
    Expression.requireLength("rows of the second C in '" + name + "'", cj.length, d.length);
    for (int row = 0; row < d.length; row++) {
      Expression body = Expression.dot(ci[row], xi).plus(Expression.dot(cj[row], xj));
      couple(name + row, body.atMost(d[row]));
    }
    return this;
  }

  /** Checks convexity and returns the problem. The builder cannot be used afterwards. */
  public Problem build() {
    requireOpen();
    boolean allMaximize =
        agents.stream().anyMatch(agent -> agent.sense == Sense.MAXIMIZE)
            && agents.stream().noneMatch(agent -> agent.sense == Sense.MINIMIZE);
    var problem =
        new Problem(
            program.build(),
            allMaximize ? Sense.MAXIMIZE : Sense.MINIMIZE,
            agents,
            variables,
            variablesByName,
            rowNames,
            Arrays.copyOf(rowAgents, rowNames.size()));
    Convexity.require(problem);
    built = true;
    return problem;
  }

  Variable addVariable(
      AgentBuilder agent, String ownName, double lower, double upper, boolean integer) {
    requireOpen();
    String name = fullName(agent, requireName("A variable", ownName));
    requireRange("Variable", name, lower, upper);
    var variable = new Variable(origin, variables.size(), agent.index(), name);
    if (variablesByName.putIfAbsent(name, variable) != null) {
      throw new ModelException("Duplicate variable name '" + name + "'");
    }
    variables.add(variable);
    program.addVariable(lower, upper, integer);
    return variable;
  }

  void addObjective(AgentBuilder agent, Sense sense, Polynomial objective) {
    requireOpen();
    String kind = "The objective of agent";
    if (agent.sense != null && agent.sense != sense) {
      throw new ModelException(kind + " '" + agent.name() + "' is both minimised and maximised");
    }
    requireLinearTerms(kind, agent.name(), objective, agent);
    for (Product product : objective.products) {
      requireTerm(kind, agent.name(), product.first(), product.coefficient(), null);
      if (product.first().agent() != product.second().agent()) {
        throw new ModelException(
            "The quadratic term %s*%s joins agents '%s' and '%s'; objectives must be separable"
                .formatted(
                    product.first(),
                    product.second(),
                    ownerName(product.first()),
                    ownerName(product.second())));
      }
      requireTerm(kind, agent.name(), product.first(), product.coefficient(), agent);
    }
    agent.sense = sense;
    agent.constant += sense.orient(objective.constant);
    program.addConstant(sense.orient(objective.constant));
    for (int i = 0; i < objective.variables.length; i++) {
      program.addCost(objective.variables[i].index(), sense.orient(objective.coefficients[i]));
    }
    for (Product product : objective.products) {
      program.addQuadratic(
          product.first().index(), product.second().index(), sense.orient(product.coefficient()));
    }
  }

  void addRow(@Nullable AgentBuilder agent, String ownName, Constraint constraint) {
    requireOpen();
    String name = fullName(agent, requireName("A row", ownName));
    Polynomial body = constraint.body;
    if (body.products.length > 0) {
      throw new ModelException("Row '" + name + "' is quadratic; rows must be linear");
    }
    requireLinearTerms("Row", name, body, agent);
    requireRange("Row", name, constraint.lower, constraint.upper);
    if (!takenRowNames.add(name)) {
      throw new ModelException("Duplicate row name '" + name + "'");
    }
    for (int i = 0; i < body.variables.length; i++) {
      program.addEntry(body.variables[i].index(), body.coefficients[i]);
    }
    int row = program.endRow(constraint.lower - body.constant, constraint.upper - body.constant);
    if (row == rowAgents.length) {
      rowAgents = Arrays.copyOf(rowAgents, 2 * row);
    }
    rowAgents[row] = agent == null ? Problem.COUPLING : agent.index();
    rowNames.add(name);
  }

  private void requireLinearTerms(
      String kind, String name, Polynomial body, @Nullable AgentBuilder owner) {
    for (int i = 0; i < body.variables.length; i++) {
      requireTerm(kind, name, body.variables[i], body.coefficients[i], owner);
    }
    if (!Double.isFinite(body.constant)) {
      throw new ModelException(kind + " '" + name + "' has the constant " + body.constant);
    }
  }

  private void requireTerm(
      String kind,
      String name,
      Variable variable,
      double coefficient,
      @Nullable AgentBuilder owner) {
    if (variable.origin != origin) {
      throw new ModelException(
          "%s '%s' uses '%s', a variable of another problem".formatted(kind, name, variable));
    }
    if (!Double.isFinite(coefficient)) {
      throw new ModelException(
          "%s '%s' has the coefficient %s on '%s'".formatted(kind, name, coefficient, variable));
    }
    if (owner != null && variable.agent() != owner.index()) {
      throw new ModelException(
          "%s '%s' uses '%s' of agent '%s'; only coupling rows may join agents"
              .formatted(kind, name, variable, ownerName(variable)));
    }
  }

  private static void requireRange(String kind, String name, double lower, double upper) {
    if (Double.isNaN(lower) || Double.isNaN(upper)) {
      throw new ModelException(kind + " '" + name + "' has a bound that is NaN");
    }
    if (lower > upper || lower == Double.POSITIVE_INFINITY || upper == Double.NEGATIVE_INFINITY) {
      throw new ModelException(
          "%s '%s' has crossed bounds: lower %s, upper %s".formatted(kind, name, lower, upper));
    }
  }

  private static String requireName(String kind, String name) {
    if (name.isBlank()) {
      throw new ModelException(kind + " needs a name that is not blank");
    }
    return name;
  }

  private String ownerName(Variable variable) {
    return agents.get(variable.agent()).name();
  }

  private String fullName(@Nullable AgentBuilder agent, String name) {
    return prefixNames && agent != null ? agent.name() + '_' + name : name;
  }

  private void requireOpen() {
    if (built) {
      throw new IllegalStateException("This problem is already built; start a new builder");
    }
  }
}
