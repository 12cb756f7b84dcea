package org.weir.benchmarks.solver;

import java.util.Comparator;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;
import org.weir.benchmarks.Clock;
import org.weir.solver.Problem;
import org.weir.solver.Solution;
import org.weir.solver.WarmStart;

/**
 * Newton, to the very gap that a peer's answer proves. The yardstick is that peer. If the peer does not reach the
 * benchmarks' gap within its time, newton must, and the yardstick is the time that the peer spent in vain.
 */
@State(Scope.Thread)
@Warmup(iterations = 0)
@Measurement(iterations = 3, time = 1, timeUnit = TimeUnit.MILLISECONDS)
public class PeerBenchmark {
    private static final int DOUBLINGS = 11;
    private static final int BISECTIONS = 3;
    private static final int NEWTON_SOLVES = 5;

    @Param("wide-area-linear")
    public String workload = "";

    @Param(Pdlp.NAME)
    public String peerName = Pdlp.NAME;

    @Param("python3")
    public String python = "";

    /** The search for enough iterations ends after an attempt that took this long. */
    @Param("30")
    public int peerSeconds;

    @Param("WALL")
    public Clock clock = Clock.WALL;

    private Problem problem;
    private Peer peer;
    private int iterations;
    /** The attempt with that many iterations. */
    private Peer.Attempt found;

    @Setup
    public void setUp() {
        problem = Workloads.load(workload);
        peer = peerName.equals(Pdlp.NAME)
                ? new Pdlp(problem, clock) : new InteriorPoint(peerName, python, problem, clock);
        findFewestIterations();
        // Native code needs no warming, so only newton gets it.
        Clock.warmUp(this::newton);
    }

    @TearDown
    public void tearDown() {
        peer.close();
    }

    /** Gives the peer hindsight: it stops, to within an eighth, as soon as its answer proves the gap. */
    private void findFewestIterations() {
        iterations = peer.fewestIterations();
        found = peer.attempt(iterations);
        for (int i = 0; i < DOUBLINGS && !proves(found) && found.millis < 1000.0 * peerSeconds; i++) {
            iterations *= 2;
            found = peer.attempt(iterations);
        }
        int step = iterations / 4;
        for (int i = 0; i < BISECTIONS && proves(found); i++, step /= 2) {
            Peer.Attempt earlier = peer.attempt(iterations - step);
            if (proves(earlier)) {
                iterations -= step;
                found = earlier;
            }
        }
    }

    private static boolean proves(Peer.Attempt attempt) {
        return attempt.solution.gap() <= Method.GAP;
    }

    @Benchmark
    public void solve(Reading reading) {
        double peerMillis = proves(found) ? peer.attempt(iterations).millis : found.millis;
        reading.take(Stream.generate(this::newton).limit(NEWTON_SOLVES)
                .sorted(Comparator.comparingDouble(Solution::solveMillis)).skip(NEWTON_SOLVES / 2)
                .findFirst().orElseThrow(), peerMillis);
        reading.yardstickGap = found.solution.gap();
    }

    private Solution newton() {
        double gap = Math.min(Method.GAP, found.solution.gap());
        return Method.NEWTON.solver().solve(problem, Method.NEWTON.options(clock).withGap(gap), WarmStart.none());
    }
}
