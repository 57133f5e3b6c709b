package io.mbikit.solver.ortools;

import com.google.ortools.linearsolver.MPModelRequest;
import com.google.ortools.linearsolver.MPSolutionResponse;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolverResponseStatus;
import io.mbikit.api.SolverException;
import io.mbikit.api.spi.Answer;
import io.mbikit.api.spi.Engine;
import io.mbikit.api.spi.Limits;
import io.mbikit.api.spi.Outcome;
import io.mbikit.api.spi.Program;
import io.mbikit.api.spi.Workspace;
import io.mbikit.api.spi.Workspaces;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Solves by request and response, the only way in for a quadratic term. Java cannot interrupt that
 * call, so it gets one second in this process, and a longer solve is repeated in a {@link Child}.
 */
final class OrToolsEngine implements Engine {
  private static final String IN_PROCESS = "in-process";
  private static final double SLICE_SECONDS = 1;

  /** Option sets that both engines have taken, since trying them takes two solves. */
  private static final Set<Map<String, String>> ACCEPTED = ConcurrentHashMap.newKeySet();

  private final Requests requests;
  private final boolean inProcess;

  private OrToolsEngine(Map<String, String> options) {
    var parameters = new HashMap<>(options);
    String choice = parameters.remove(IN_PROCESS);
    if (choice != null && !choice.equals("true") && !choice.equals("false")) {
      throw new SolverException(
          "Option 'in-process' of solver 'ortools' takes true or false, not '" + choice + "'");
    }
    inProcess = Boolean.parseBoolean(choice);
    requests = new Requests(parameters);
    if (!parameters.isEmpty() && !ACCEPTED.contains(parameters)) {
      tryOptions(parameters);
      ACCEPTED.add(Map.copyOf(parameters));
    }
  }

  static Workspace open(Program program, Map<String, String> options) {
    if (NativeCode.PROBLEM.isPresent()) {
      throw new SolverException("Solver 'ortools' is not available: " + NativeCode.PROBLEM.get());
    }
    return Workspaces.rebuilding(program, new OrToolsEngine(options));
  }

  private void tryOptions(Map<String, String> parameters) {
    for (boolean integer : new boolean[] {false, true}) {
      Program.Builder tiny = Program.builder();
      tiny.addVariable(0, 1, integer);
      MPSolutionResponse response =
          MPSolver.solveWithProto(requests.of(tiny.build(), null, Limits.none()));
      if (response.getStatus() == MPSolverResponseStatus.MPSOLVER_MODEL_INVALID_SOLVER_PARAMETERS) {
        throw new SolverException(
            "Solver 'ortools' refuses the options "
                + parameters
                + " ("
                + response.getStatusStr().strip()
                + "). Use glop.FIELD for GLOP, and SCIP's parameters by their names.");
      }
    }
  }

  @Override
  public Answer solve(Program program, double @Nullable [] start, Limits limits) {
    MPModelRequest request = requests.of(program, start, limits);
    boolean sliced = !inProcess && limits.secondsLeft() > 2 * SLICE_SECONDS;
    long began = System.nanoTime();
    MPSolutionResponse response =
        MPSolver.solveWithProto(within(request, sliced ? SLICE_SECONDS : limits.secondsLeft()));
    boolean sliceEnded = sliced && (System.nanoTime() - began) / 1e9 >= 0.9 * SLICE_SECONDS;
    if (sliceEnded
        && proof(response) == null
        && !reachedTarget(response, limits)
        && !limits.cancelled()) {
      // From scratch, so that the answer does not depend on how far the slice came.
      MPSolutionResponse longer = Child.solve(request, limits);
      boolean better =
          proof(longer) != null
              || !hasPoint(response)
              || (hasPoint(longer)
                  && (!stopped(limits)
                      || longer.getObjectiveValue() <= response.getObjectiveValue()));
      response = better ? longer : response;
    }
    return answer(program, response, limits);
  }

  static MPModelRequest within(MPModelRequest request, double seconds) {
    // To OR-Tools a limit of 0 is none.
    return Double.isFinite(seconds)
        ? request.toBuilder().setSolverTimeLimitSeconds(Math.max(seconds, 1e-3)).build()
        : request;
  }

  private static Answer answer(Program program, MPSolutionResponse response, Limits limits) {
    Outcome proof = proof(response);
    Answer answer = Answer.of(proof != null ? proof : stop(response, limits));
    boolean linear = Requests.isLinear(program);
    if (!hasPoint(response) || (linear && proof == null)) {
      return answer;
    }
    answer = answer.withPoint(array(response.getVariableValueList(), program.variableCount()));
    if (linear) {
      return response.getDualValueCount() == program.rowCount()
          ? answer.withDuals(array(response.getDualValueList(), program.rowCount()))
          : answer;
    }
    double bound = response.getBestObjectiveBound();
    return Math.abs(bound) < 1e20 ? answer.withBound(bound) : answer;
  }

  private static @Nullable Outcome proof(MPSolutionResponse response) {
    return switch (response.getStatus()) {
      case MPSOLVER_OPTIMAL -> Outcome.OPTIMAL;
      // Both engines' "infeasible or unbounded" arrives as infeasible, so it is left to be settled.
      case MPSOLVER_INFEASIBLE, MPSOLVER_UNBOUNDED -> Outcome.UNBOUNDED;
      case MPSOLVER_MODEL_INVALID,
          MPSOLVER_MODEL_INVALID_SOLVER_PARAMETERS,
          MPSOLVER_SOLVER_TYPE_UNAVAILABLE ->
          throw new SolverException(
              "Solver 'ortools' refuses this problem: "
                  + response.getStatusStr().strip()
                  + " Choose another solver.");
      default -> null;
    };
  }

  /** OR-Tools does not say which limit ended a solve. */
  private static Outcome stop(MPSolutionResponse response, Limits limits) {
    if (reachedTarget(response, limits)) {
      return Outcome.TARGET;
    }
    if (stopped(limits)) {
      return limits.cancelled() ? Outcome.INTERRUPTED : Outcome.TIME_LIMIT;
    }
    boolean broke = response.getStatus() == MPSolverResponseStatus.MPSOLVER_ABNORMAL;
    return limits.nodes() < Long.MAX_VALUE && !broke ? Outcome.NODE_LIMIT : Outcome.UNKNOWN;
  }

  private static boolean stopped(Limits limits) {
    return limits.cancelled() || limits.secondsLeft() < 0.01;
  }

  private static boolean reachedTarget(MPSolutionResponse response, Limits limits) {
    return hasPoint(response) && response.getObjectiveValue() <= limits.target() + 1e-9;
  }

  private static boolean hasPoint(MPSolutionResponse response) {
    return response.getVariableValueCount() > 0
        && (response.getStatus() == MPSolverResponseStatus.MPSOLVER_OPTIMAL
            || response.getStatus() == MPSolverResponseStatus.MPSOLVER_FEASIBLE);
  }

  private static double[] array(List<Double> values, int count) {
    return values.stream().limit(count).mapToDouble(Double::doubleValue).toArray();
  }
}
