package org.weir.benchmarks.solver;

import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.weir.benchmarks.Clock;
import org.weir.solver.Problem;
import org.weir.solver.SolveOptions;
import org.weir.solver.Solver;
import org.weir.solver.WarmStart;

/** Two threads, at the default gap and under a budget, as in the controller. The yardstick is one thread. */
@State(Scope.Thread)
@Warmup(iterations = 0)
@Measurement(iterations = 5, time = 1, timeUnit = TimeUnit.MILLISECONDS)
public class ThreadsBenchmark {
    /** Longer than the controller's, so that a solve which would miss that shows by how much. */
    static final Duration BUDGET = Duration.ofSeconds(1);

    @Param("wide-area-log")
    public String workload = "";

    /** The problem whose solution is the warm start; empty for a cold start. */
    @Param("")
    public String previous = "";

    private final SolveOptions one = SolveOptions.defaults().withBudget(BUDGET);
    private final SolveOptions two = one.withThreads(2);
    private Problem problem;
    private WarmStart start;

    @Setup
    public void setUp() {
        start = previous.isEmpty() ? WarmStart.none() : Solver.newton()
                .solve(Workloads.load(previous), two.withBudget(BUDGET.multipliedBy(3)), WarmStart.none()).warmStart();
        problem = Workloads.load(workload);
        Clock.warmUp(() -> solve(new Reading()));
    }

    @Benchmark
    public void solve(Reading reading) {
        reading.take(Solver.newton().solve(problem, two, start),
                Solver.newton().solve(problem, one, start).solveMillis());
    }
}
