package org.weir.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.weir.solver.Solves.optimal;

import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class WarmStartTest {
    private final Random random = new Random(1);
    private final Networks tree = Networks.fatTree(random, 6, 2000, 1000);

    @Test
    void storedPricesSolveTheSameProblemInAnyOrderAtOnce() {
        Problem problem = Families.controller(random, tree);
        WarmStart stored = WarmStart.ofPrices(optimal(problem, 1e-6).warmStart().prices());
        assertThat(optimal(Problems.shuffled(problem, random), 1e-4, stored).iterations()).isZero();
    }

    @Test
    void aChangedProblemTakesFewerStepsWarmThanCold() {
        Problem problem = Families.controller(random, tree);
        Problem next = Problems.churned(problem, random, 0.01, 0.1);
        assertThat(optimal(next, 1e-4, optimal(problem, 1e-4).warmStart()).iterations())
                .isLessThan(optimal(next, 1e-4).iterations());
    }

    @Test
    void linearFlowsCarryTheirRatesOverBecausePricesLeaveThemOpen() {
        Problem problem = Families.plain(tree, () -> Utility.linear(0, 1 + random.nextInt(3)));
        WarmStart start = optimal(problem, 1e-7).warmStart();
        Problem same = Problems.shuffled(problem, random);
        assertThat(optimal(same, 1e-4, start).iterations()).isLessThan(3);
        assertThat(optimal(same, 1e-4, WarmStart.ofPrices(start.prices())).iterations()).isGreaterThan(3);
    }

    @Test
    void theLevelsPriceCarriesOver() {
        Problem ordinary = Families.controller(random, tree);
        Problem problem = Problems.withLevel(ordinary, optimal(ordinary, 1e-4).nonReliability() / 10);
        assertThat(optimal(problem, 1e-4, optimal(problem, 1e-8).warmStart()).iterations()).isZero();
    }

    @Test
    void anArcThatComesBackIsUsedAgain() {
        Solution whileDown = optimal(oneFlowOver(0), 1e-6);
        assertThat(optimal(oneFlowOver(10), 1e-6, whileDown.warmStart()).rate(0)).isGreaterThan(9.999);
    }

    @Test
    void aPriceThatIsNoNumberIsRefusedByArc() {
        assertThatIllegalArgumentException().isThrownBy(() -> WarmStart.ofPrices(Map.of("a", Double.NaN)))
                .withMessage("the price of arc a must be a finite number, not NaN");
    }

    private static Problem oneFlowOver(double capacity) {
        Problem.Builder builder = Problem.builder();
        builder.addFlow("f", new int[] {builder.addArc("a", capacity, 0, 0)}, 0, 50, Utility.alphaFair(1, 0.95));
        return builder.build();
    }
}
