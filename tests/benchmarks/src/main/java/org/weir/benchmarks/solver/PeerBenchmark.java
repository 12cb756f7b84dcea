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

/** Newton, to the very gap that PDLP's answer proves. The yardstick is PDLP. */
@State(Scope.Thread)
@Warmup(iterations = 0)
@Measurement(iterations = 3, time = 1, timeUnit = TimeUnit.MILLISECONDS)
public class PeerBenchmark {
    private static final int FEWEST_ITERATIONS = 64;
    private static final int MOST_ITERATIONS = 1 << 17;
    private static final int BISECTIONS = 3;

    @Param("wide-area-linear")
    public String workload = "";

    @Param("WALL")
    public Clock clock = Clock.WALL;

    private Problem problem;
    private Pdlp pdlp;
    private int iterations;
    private double gap;

    @Setup
    public void setUp() {
        problem = Workloads.load(workload);
        pdlp = new Pdlp(problem);
        findFewestIterations();
        // Native code needs no warming, so only newton gets it.
        Clock.warmUp(this::newton);
    }

    /** Gives PDLP hindsight: it stops, to within an eighth, as soon as its answer proves the gap. */
    private void findFewestIterations() {
        iterations = FEWEST_ITERATIONS;
        gap = gapAfter(iterations);
        while (gap > Method.GAP && iterations < MOST_ITERATIONS) {
            iterations *= 2;
            gap = gapAfter(iterations);
        }
        int step = iterations / 4;
        for (int i = 0; i < BISECTIONS && gap <= Method.GAP; i++, step /= 2) {
            double earlier = gapAfter(iterations - step);
            if (earlier <= Method.GAP) {
                iterations -= step;
                gap = earlier;
            }
        }
    }

    private double gapAfter(int limit) {
        return pdlp.certify(pdlp.solve(limit)).gap();
    }

    @Benchmark
    public void solve(Reading reading) {
        long wallStarted = System.nanoTime();
        long started = clock.nanos();
        double pdlpSeconds = Pdlp.log(pdlp.solve(iterations)).getSolveTimeSec();
        // PDLP times itself by the wall, and runs on this thread.
        double pdlpMillis = 1000 * pdlpSeconds * (clock.nanos() - started) / (System.nanoTime() - wallStarted);
        reading.take(newton(), pdlpMillis);
        reading.yardstickGap = gap;
    }

    private Solution newton() {
        return Method.NEWTON.solver().solve(problem, Method.NEWTON.options(clock).withGap(gap), WarmStart.none());
    }
}
