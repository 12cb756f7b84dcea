package org.weir.agent.estimate;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;
import org.weir.agent.plan.Scene;
import org.weir.solver.Problem;
import org.weir.solver.SolveOptions;
import org.weir.solver.Solver;
import org.weir.solver.Utility;
import org.weir.solver.WarmStart;

/** Fourteen UDP flows over six links, whose demands all change at once, as in {@code tests/bench replay}. */
class ChangingDemandsTest {
    private static final double CAPACITY = 10;
    private static final int LINKS = 6;
    private static final int[][] ENDS = {{0, 1}, {1, 2}, {2, 3}, {3, 4}, {4, 5}, {0, 3}, {3, 6}, {1, 3}, {4, 6}, {0, 2},
        {2, 4}, {5, 6}, {4, 5}, {5, 6}};
    private static final int STEPS = 3;
    private static final int PERIODS_PER_STEP = 6;

    private double shortfall;
    private double loss;

    @RepeatedTest(3)
    void littleIsLostAndTheUtilityIsNearTheBestInHindsight(RepetitionInfo repetition) {
        replay(network(repetition.getCurrentRepetition()).withoutWeir());
        double bareLoss = loss;
        double bareShortfall = shortfall;
        replay(network(repetition.getCurrentRepetition()));

        assertThat(loss).isLessThan(bareLoss / 10);
        assertThat(shortfall).isLessThan(bareShortfall / 5);
    }

    private static Simulation network(int seed) {
        return new Simulation(seed, IntStream.range(0, LINKS).mapToDouble(link -> CAPACITY).toArray());
    }

    private void replay(Simulation network) {
        Random dice = network.random;
        Sender[] senders = IntStream.range(0, ENDS.length)
                .mapToObj(n -> network.udp(network.flow("f" + n, ENDS[n][0], ENDS[n][1]), 0)).toArray(Sender[]::new);
        network.settle();
        shortfall = 0;
        for (int step = 0; step < STEPS; step++) {
            for (int n = 0; n < senders.length; n++) {
                senders[n].wants = dice.nextDouble() < 0.15 ? 0 : (6.7 - 0.3 * n) * (0.3 + 1.4 * dice.nextDouble());
            }
            for (int period = 0; period < PERIODS_PER_STEP; period++) {
                double[] rates = network.rates(5, senders);
                double utility = IntStream.range(0, rates.length).filter(n -> senders[n].wants > 0)
                        .mapToDouble(n -> Math.log(rates[n])).sum();
                shortfall += (best(senders) - utility) / (STEPS * PERIODS_PER_STEP);
            }
        }
        double dropped = IntStream.range(0, LINKS).mapToDouble(link -> network.link(Scene.link(link)).dropped).sum();
        loss = dropped / (dropped + Arrays.stream(senders).mapToDouble(sender -> sender.delivered).sum());
    }

    private static double best(Sender[] senders) {
        Problem.Builder problem = Problem.builder(LINKS, senders.length);
        IntStream.range(0, LINKS).forEach(link -> problem.addArc("link" + link, CAPACITY, 0, 0));
        for (int n = 0; n < senders.length; n++) {
            if (senders[n].wants > 0) {
                problem.addFlow("f" + n, IntStream.range(ENDS[n][0], ENDS[n][1]).toArray(), 0, senders[n].wants,
                        Utility.log(1));
            }
        }
        return Solver.newton().solve(problem.build(), SolveOptions.defaults(), WarmStart.none()).utility();
    }
}
