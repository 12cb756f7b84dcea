package org.weir.agent.estimate;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;

/** Floods and TCP in turn, as in the demo, on links so slow that each rewrite hands out much of a second's traffic. */
class CrowdTest {
    private static final int[][] ENDS = {{0, 1}, {1, 2}, {2, 3}, {3, 4}, {4, 5}, {0, 3}, {3, 6}, {1, 3}, {4, 6}, {0, 2},
        {2, 4}, {5, 6}, {1, 5}, {5, 6}};
    private static final int TICKS = 200;
    private static final double TICK = 0.1;
    private static final double LEAST_BUCKET = 0.53;

    @RepeatedTest(10)
    void theLimitsComeToRestSoThatFloodsKeepToThemAndTcpReachesThem(RepetitionInfo repetition) {
        int seed = repetition.getCurrentRepetition();
        Simulation network = new Simulation(seed, 5, 5, 5, 5, 5, 5);
        Sender[] senders = IntStream.range(0, ENDS.length).mapToObj(n -> {
            SimulatedFlow flow = network.flow("f" + n, ENDS[n][0], ENDS[n][1]);
            return floods(n) ? network.udp(flow, 6.7 - 0.3 * n) : network.tcp(flow, 40, seed % 2 == 0 ? 1 : 10);
        }).toArray(Sender[]::new);
        network.run(20);

        double[] allowed = new double[senders.length];
        double[] delivered = new double[senders.length];
        for (int tick = 0; tick < TICKS; tick++) {
            double[] rates = network.rates(TICK, senders);
            for (int n = 0; n < rates.length; n++) {
                delivered[n] += TICK * rates[n];
                allowed[n] += TICK * network.scene.limit("f" + n);
            }
        }
        for (int n = 0; n < senders.length; n++) {
            // One bucket is itself 5% of what the slowest flood may send in this time.
            assertThat(delivered[n]).as("f" + n)
                    .isBetween((floods(n) ? 0.95 : 0.8) * allowed[n], 1.05 * allowed[n] + LEAST_BUCKET);
        }
    }

    private static boolean floods(int flow) {
        return flow % 2 == 0;
    }
}
