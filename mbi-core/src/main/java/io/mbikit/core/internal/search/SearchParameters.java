package io.mbikit.core.internal.search;

import io.mbikit.core.internal.decomposition.ObjectiveScale;

/**
 * Every number that tunes the coordinated search, by phase. Fractions of a cost are fractions of
 * its {@link ObjectiveScale#magnitude}. Work is limited by nodes and never by time, so runs repeat.
 */
public final class SearchParameters {
  private SearchParameters() {}

  /** The decoupled solutions, the ADMM start and relax-and-fix. */
  public static final class Construction {
    public static final long DECOUPLED_NODES = 2_000;

    /** With integers the relaxation is only a guide. Without, it is the problem. */
    public static final int ROUGH_ROUNDS = 24;

    public static final double ROUGH_TOLERANCE = 0.01;
    public static final int INTEGER_ROUNDS = 4;
    public static final int CONVEX_ROUNDS = 2_000;

    /** Relax-and-fix places this many agents at a time. */
    public static final int GROUP_SIZE = 8;

    public static final long GROUP_NODES = 100;

    /** For each group of a round, this many others may collide with one before it is closed. */
    public static final int COLLISIONS = 2;

    private Construction() {}
  }

  /** ADMM with held integers, and the steps of a receding horizon. */
  public static final class Settling {
    /** Single-agent moves crawl under shared costs, so ADMM first goes nearly all the way. */
    public static final int ROUNDS = 200;

    public static final double TOLERANCE = 1e-5;

    /** A step's plan is revised a step later, so it need not be exact. */
    public static final int STEP_ROUNDS = 60;

    public static final double STEP_TOLERANCE = 0.003;

    /** Rounds with free integers and a growing ρ, while a coupling row is broken. */
    public static final int MENDING_ROUNDS = 8;

    /** A step's single-agent moves end with a round that gains less than this part of the cost. */
    public static final double LEAST_GAIN = 1e-4;

    private Settling() {}
  }

  /** Breakout repair. */
  public static final class Repair {
    public static final long NODES = 200;

    /** A row's first weight as a multiple of its price, so that cheap repairs come first. */
    public static final double OVER_PRICE = 2;

    /** A row that stays broken grows heavier by this factor, within this range of the penalty. */
    public static final double GROWTH = 1.5;

    public static final double WEIGHT_RANGE = 1e4;

    /** A move is dropped if those taken before it leave less than this part of its gain. */
    public static final double KEPT_GAIN = 0.3;

    /** A round makes progress if it leaves less than this part of the least violation so far. */
    public static final double PROGRESS = 0.9;

    public static final int FRUITLESS_ROUNDS = 80;

    /** The most members of a broken row that solve in one round. */
    public static final int MOST_MEMBERS = 2_000;

    private Repair() {}
  }

  /** Which variables a joint move frees. */
  public static final class Groups {
    /** A binary switches a coupling row only if the row has at most this many terms. */
    public static final int LONGEST_SWITCHED_ROW = 12;

    /** A larger set of tied binaries does not count as indicators. */
    public static final int LARGEST_CLUSTER = 1_000;

    /** No group has more agents than this, not counting those that own only indicators. */
    public static final int LARGEST = 12;

    /** A group of three or more stops growing at this many variables, indicators aside. */
    public static final int MOST_VARIABLES = 450;

    /** Under either-or coupling, neighbours give way until they and the group reach these sizes. */
    public static final int YIELDING = 12;

    public static final int YIELDING_VARIABLES = 700;
    public static final int MOST_SCORED_IN_A_ROW = 16;

    /** The weights with which a member's neighbours are drawn. */
    public static final double TIGHT_NEIGHBOUR = 0.5;

    public static final double NEIGHBOUR = 0.1;
    public static final double INDICATOR_NEIGHBOUR = 0.02;

    private Groups() {}
  }

  /** Large-neighbourhood search. Level k has k times the nodes and a k-th squared of the gap. */
  public static final class Lns {
    public static final long NODES = 100;
    public static final long EITHER_OR_NODES = 200;
    public static final long GIVEN_MOVE_NODES = 500;
    public static final int FIRST_SIZE = 5;

    /** The same where neighbours give way around the group. */
    public static final int FIRST_YIELDING_SIZE = 4;

    /** An agent that only gave way to a gain keeps this part of the patience it had used up. */
    public static final double YIELDING_KEEPS = 0.5;

    /** An agent stops leading groups once this many have come to nothing. */
    public static final double PATIENCE = 2;

    /** The certified gap that ends the search. */
    public static final double CLOSE_ENOUGH = 0.004;

    /** An agent's part of this is the gain that is worth a move. */
    public static final double WORTHWHILE = 0.005;

    /** Within this certified gap little is left to win, so the first level searches lightly. */
    public static final double NEARLY_DONE = 0.015;

    public static final int LIGHT_SIZE = 4;

    public static final double LIGHT_PATIENCE = 0.5;

    /** A solve of this many variables times nodes uses up one unit of its leader's patience. */
    public static final double FULL_WORK = 8_000;

    /** The root counts as this many nodes, and no solve uses up less than this much patience. */
    public static final int ROOT_NODES = 10;

    public static final double LEAST_CHARGE = 0.2;

    /** Groups that touch may share a round up to this number, so small problems use threads. */
    public static final int LEAST_GROUPS = 2;

    /** The agents of a row with more members than this first move simultaneously. */
    public static final int WIDE_ROW = 200;

    /** That ends with a round that gains less than this part of the cost. */
    public static final double SIMULTANEOUS_GAIN = 1e-5;

    /** Exchanges between tied sets try every pair of this many steps up and this many down. */
    public static final int EXCHANGED_SETS = 2;

    /** A step is repeated only if so many more, at its last gain, would make up for the loss. */
    public static final double EXCHANGE_REACH = 2;

    /** Slices are used if they hold at most this part of their agents' variables. */
    public static final double SLICE_SHARE = 0.5;

    public static final int SLICE_VARIABLES = 600;
    public static final long SLICE_NODES = 20;

    /** The gap to which slices are solved, and the gain of a sweep that calls for another. */
    public static final double SLICE_GAP = 0.0001;

    public static final double SLICE_GAIN = 0.002;

    private Lns() {}
  }

  /** Column generation. The gap is that to the bound, and a master's is its agents' regret. */
  public static final class Master {
    /** Each agent's cheapest plans at the best prices are kept, up to this many. */
    public static final int PLANS = 40;

    public static final int AGENTS = 20;

    /** A bundle step's τ, as a multiple of its master's gap for each price. */
    public static final double STEP = 10;

    /**
     * Pricing ends when it promises less than this part of the gap: in a search, and for a bound.
     */
    public static final double ACCURACY = 0.02;

    public static final double FINAL_ACCURACY = 0.002;

    /** The tabu search's moves for each agent: as a rule, and in a wide gap. */
    public static final int MOVES = 25;

    public static final int LONG_MOVES = 100;

    /** A plan that is given up is tabu for between one and two times this many moves. */
    public static final int TENURE = 3;

    /** A row's weight changes by one of these factors in each move. */
    public static final double WEIGHT_GROWTH = 1.3;

    public static final double WEIGHT_DECAY = 0.95;

    /** The least weight, as a part of the gap for each row and unit of spread, and their range. */
    public static final double LEAST_WEIGHT = 0.1;

    public static final double WEIGHT_RANGE = 1e6;

    /** A master's gap is wide above this part of its cost and this part of the mean gap. */
    public static final double WIDE_GAP = 0.02;

    public static final double FOCUS = 0.9;

    /** Then so many rounds at random prices take turns with a long search. */
    public static final int SAMPLES = 5;

    /** That ends once so many turns in a row have closed less than this part of the gap. */
    public static final int PATIENCE = 4;

    public static final double NOTABLE_GAIN = 0.1;

    /** Their deviation over the gap for each row and unit of spread. It doubles in each round. */
    public static final double NOISE = 1;

    /** Enough to wake other threads for. */
    public static final long EXPECTED_NANOS = 1_000_000;

    private Master() {}
  }

  /** Lagrangian decomposition of knapsack rows. */
  public static final class Splitting {
    /** A longer row counts as no knapsack, since each is solved by enumeration. */
    public static final int MOST_ITEMS = 12;

    /** The rounds of one portion, and the subgradient steps before each. */
    public static final int ROUNDS = 5;

    public static final int STEPS = 300;

    /** The first step's length, as a part of a master's gap for each row. It falls to 0. */
    public static final double STEP = 0.2;

    /** The weight of the latest subgradient in the direction. */
    public static final double AVERAGING = 0.3;

    /** It ends when a portion's last steps promise less than this part of the gap. */
    public static final double SETTLED = 0.02;

    private Splitting() {}
  }

  /** Passes, for each step of effort. */
  public static final class Pass {
    public static final int MOST = 6;

    /**
     * With two neighbourhoods' worth of agents, the first pass needs no confirmation if it gained
     * under this part on its start, or took this many nodes for each agent.
     */
    public static final int FEW_AGENTS = 2 * Groups.YIELDING;

    public static final double GOOD_START = 0.001;
    public static final int THOROUGH_NODES = 60;

    /** Costs are the same if they differ by less than this part of an agent's mean cost. */
    public static final double SAME_SHARE = 0.005;

    /** Without prices, one pass in so many begins from a new start, and the others from a ruin. */
    public static final int RESTART_PERIOD = 2;

    /** Their searches rise by a level after so many passes. */
    public static final int PASSES_A_LEVEL = 4;

    /** A ruin takes out about this part of the agents, in groups of neighbours. */
    public static final double RUINED_SHARE = 0.5;

    public static final int RUINED_GROUP = 4;
    public static final int RECREATED_GROUP = 2;

    private Pass() {}
  }

  /** The bound. */
  public static final class Bound {
    /** These cost less than the groups that a closer bound makes needless. */
    public static final int BEFORE_SEARCH = 15;

    /** They are tried only within this certified gap. */
    public static final double WORTH_PRICING = 0.1;

    /** One portion of price rounds, and one where indicators may make them useless. */
    public static final int ROUNDS = 60;

    public static final int TRIAL_ROUNDS = 10;

    /** The portions at the end of a run, for each step of effort. */
    public static final int PORTIONS = 6;

    /** Under a time limit, the bound gets this multiple of the search's time. */
    public static final double TIME_SHARE = 2;

    /** A cluster's first solve gets this many nodes times variables, and each later one more. */
    public static final long CLUSTER_WORK = 20_000;

    public static final int CLUSTER_GROWTH = 2;

    /** A cluster is tried although its parts are open once they have had this many solves. */
    public static final int CLUSTER_ATTEMPTS = 2;

    public static final int CLUSTER_VARIABLES = 1_500;

    /** What a row that does not bind counts for when clusters are paired. */
    public static final double SLACK_ROW_WEIGHT = 0.01;

    private Bound() {}
  }
}
