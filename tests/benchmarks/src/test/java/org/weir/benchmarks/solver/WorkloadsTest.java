package org.weir.benchmarks.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.weir.benchmarks.Clock;
import org.weir.solver.Problem;
import org.weir.solver.Solution;
import org.weir.solver.Utility;
import org.weir.solver.WarmStart;

/** A benchmark means nothing if its problem is trivial, or if the peer solves another one. */
class WorkloadsTest {
    @Test
    void aWideAreaHasAFewFullArcsAndAFatTreeMany() {
        assertThat(shareOfFullArcs(new WideArea().problem(20_000, Mix.LOG, false))).isBetween(0.01, 0.1);
        assertThat(shareOfFullArcs(FatTree.problem(8, 3_000, Utility::log))).isBetween(0.25, 0.75);
    }

    @Test
    void theNextPeriodReplacesOneFlowInAHundredAndMovesTheOthers() {
        WideArea network = new WideArea();
        Problem before = network.problem(1000, Mix.MIXED, false);
        Problem after = network.problem(1000, Mix.MIXED, true);

        int[] kept = IntStream.range(0, 1000).filter(flow -> before.flowId(flow).equals(after.flowId(flow))).toArray();

        assertThat(kept).hasSize(990);
        for (int flow : kept) {
            assertThat(after.path(flow)).isEqualTo(before.path(flow));
            assertThat(after.max(flow) / before.max(flow)).isBetween(0.9, 1.1).isNotEqualTo(1);
        }
    }

    @Test
    void pdlpSolvesTheSameProblem() {
        // The margin 3 meets the marginal non-reliability 1 + 0.5·load at a load of 4.
        Problem.Builder builder = Problem.builder();
        int[] path = {builder.addArc("a", 10, 1, 0.25)};
        builder.addFlow("f", path, 0, Double.POSITIVE_INFINITY, Utility.linear(0, 3));
        Pdlp pdlp = new Pdlp(builder.build());

        Solution solution = pdlp.certify(pdlp.solve(1000));

        assertThat(solution.rate(0)).isCloseTo(4, within(1e-6));
        assertThat(solution.price(0)).isCloseTo(3, within(1e-6));
        assertThat(solution.gap()).isLessThan(1e-6);
    }

    private static double shareOfFullArcs(Problem problem) {
        Solution solution = Method.NEWTON.solver().solve(problem, Method.NEWTON.options(Clock.WALL), WarmStart.none());
        return IntStream.range(0, problem.arcCount()).filter(arc -> solution.load(arc) > 0.99 * problem.capacity(arc))
                .count() / (double) problem.arcCount();
    }
}
