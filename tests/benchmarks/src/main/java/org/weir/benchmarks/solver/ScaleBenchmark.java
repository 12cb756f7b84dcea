package org.weir.benchmarks.solver;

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
import org.weir.solver.Solution;
import org.weir.solver.WarmStart;

/** Ten times the flows on the same wide-area network. The yardstick is the mean solve of the usual number. */
@State(Scope.Thread)
@Warmup(iterations = 0)
@Measurement(iterations = 5, time = 1, timeUnit = TimeUnit.MILLISECONDS)
public class ScaleBenchmark {
    private static final int SMALL_SOLVES = 4;

    @Param("LOG")
    public Mix mix = Mix.LOG;

    @Param("WALL")
    public Clock clock = Clock.WALL;

    private Problem small;
    private Problem large;

    @Setup
    public void setUp() {
        WideArea network = new WideArea();
        small = network.problem(Workloads.WIDE_AREA_FLOWS, mix, false);
        large = network.problem(Workloads.MILLION, mix, false);
        Clock.warmUp(() -> solve(small));
        solve(large);
    }

    @Benchmark
    public void solve(Reading reading) {
        double smallMillis = 0;
        for (int i = 0; i < SMALL_SOLVES; i++) {
            smallMillis += solve(small).solveMillis() / SMALL_SOLVES;
        }
        reading.take(solve(large), smallMillis);
    }

    private Solution solve(Problem problem) {
        return Method.NEWTON.solver().solve(problem, Method.NEWTON.options(clock), WarmStart.none());
    }
}
