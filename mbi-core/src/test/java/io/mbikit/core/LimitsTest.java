package io.mbikit.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.mbikit.api.Problem;
import io.mbikit.api.Result;
import io.mbikit.api.Status;
import io.mbikit.api.Stop;
import java.time.Duration;
import java.util.ArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;

class LimitsTest {
  private final Problem problem = RandomProblems.ring(3, 40);

  @Test
  void theRoundLimitStopsTheRun() {
    Result result = Mbi.paper().withRoundLimit(1).solve(problem);
    assertThat(result.rounds()).isEqualTo(1);
    assertThat(result.stop()).isEqualTo(Stop.ROUND_LIMIT);
    assertThat(result.status()).isEqualTo(Status.NO_FEASIBLE_POINT);
  }

  @Test
  void aSpentTimeLimitReturnsTheFeasibleStartAndClaimsNoMore() {
    double[] start = Mbi.paper().solve(problem).point().orElseThrow();
    Result result = Mbi.defaults().withStart(start).withTimeLimit(Duration.ZERO).solve(problem);
    assertThat(result.stop()).isEqualTo(Stop.TIME_LIMIT);
    assertThat(result.status()).isEqualTo(Status.FEASIBLE);
    assertThat(result.point().orElseThrow()).isEqualTo(start);
  }

  @Test
  void cancellingReturnsTheBestPointThatTheListenerSaw() {
    var seen = new ArrayList<Double>();
    var cancelled = new AtomicBoolean();
    Result result =
        Mbi.defaults()
            .withCancellation(cancelled::get)
            .withListener(
                progress -> {
                  progress.objective().ifPresent(seen::add);
                  cancelled.set(seen.size() == 3);
                })
            .solve(problem);
    assertThat(result.stop()).isEqualTo(Stop.INTERRUPTED);
    assertThat(seen).hasSize(3).isSortedAccordingTo(java.util.Comparator.reverseOrder());
    assertThat(result.objective()).isCloseTo(seen.get(2), within(1e-9));
  }

  @Test
  void interruptingTheThreadCancelsTheRun() {
    Thread.currentThread().interrupt();
    Result result = Mbi.defaults().solve(problem);
    assertThat(Thread.interrupted()).isTrue();
    assertThat(result.stop()).isEqualTo(Stop.INTERRUPTED);
  }

  @Test
  void theGapStopsTheRunOnceItIsCertified() {
    Result loose = Mbi.defaults().withGap(0.1).solve(problem);
    assertThat(loose.stop()).isEqualTo(Stop.GAP);
    assertThat(loose.gap().orElseThrow()).isLessThanOrEqualTo(0.1);
    assertThat(loose.rounds()).isLessThan(Mbi.defaults().withBound(true).solve(problem).rounds());
  }

  @Test
  void senselessOptionsAreRefused() {
    assertThatThrownBy(() -> Mbi.defaults().withThreads(0)).hasMessageContaining("threads");
    assertThatThrownBy(() -> Mbi.defaults().withGap(Double.NaN)).hasMessageContaining("gap");
    assertThatThrownBy(() -> Mbi.defaults().withPenalty(0)).hasMessageContaining("penalty");
    assertThatThrownBy(() -> Mbi.defaults().withEffort(-1)).hasMessageContaining("effort");
  }

  @Test
  void aListenersExceptionReachesTheCaller() {
    var failure = new IllegalStateException("from the listener");
    Mbi mbi =
        Mbi.defaults()
            .withListener(
                progress -> {
                  throw failure;
                });
    assertThatThrownBy(() -> mbi.solve(problem)).isSameAs(failure);
  }
}
