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

/** One method on one problem. The yardstick is a sweep. */
@State(Scope.Thread)
@Warmup(iterations = 0)
@Measurement(iterations = 9, time = 1, timeUnit = TimeUnit.MILLISECONDS)
public class SolveBenchmark {
    @Param("wide-area-log")
    public String workload = "";

    /** The problem whose solution is the warm start; empty for a cold start. */
    @Param("")
    public String previous = "";

    @Param("NEWTON")
    public Method method = Method.NEWTON;

    @Param("NONE")
    public Tenants tenants = Tenants.NONE;

    /** Above 0, the solve asks for a gap of 0, so that it is this budget that stops it. */
    @Param("0")
    public int budgetMillis;

    @Param("WALL")
    public Clock clock = Clock.WALL;

    private Problem problem;
    private Solver solver;
    private SolveOptions options;
    private WarmStart start;
    private SweepClock sweep;

    @Setup
    public void setUp() {
        problem = tenants.share(Workloads.load(workload));
        solver = method.solver();
        options = method.options(clock);
        start = previous.isEmpty()
                ? WarmStart.none() : solver.solve(Workloads.load(previous), options, WarmStart.none()).warmStart();
        if (budgetMillis > 0) {
            options = options.withGap(0).withBudget(Duration.ofMillis(budgetMillis));
        }
        sweep = new SweepClock(problem, clock);
        Clock.warmUp(() -> solve(new Reading()));
    }

    @Benchmark
    public void solve(Reading reading) {
        reading.take(solver.solve(problem, options, start), sweep.millis());
    }
}
