package org.weir.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every hard family reaches a gap of 1e-6, by the independent judge. */
class HardFamiliesTest {
    private static final double GAP = 1e-6;

    private final Random random = new Random(1);

    @ParameterizedTest
    @EnumSource(Families.class)
    void seededFamily(Families family) {
        for (int seed = 0; seed < 100; seed++) {
            Solves.optimal(family.problem(seed), GAP);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.1, 0.5, 1, 2, 8})
    void fatTreeWithThousandsOfFullArcs(double alpha) {
        Networks tree = Networks.fatTree(random, 16, 20_000, 10);
        Problem problem = Families.plain(tree, () -> Utility.alphaFair(1 + random.nextInt(3), alpha));
        assertThat(fullArcs(Solves.optimal(problem, GAP))).isGreaterThan(2000);
    }

    @Test
    void fatTreeOfTiedLinearFlows() {
        Networks tree = Networks.fatTree(random, 16, 4000, 10);
        Problem problem = Families.plain(tree, () -> Utility.linear(0, 1 + random.nextInt(3)));
        assertThat(fullArcs(Solves.optimal(problem, GAP))).isGreaterThan(1000);
    }

    @Test
    void fatTreeOfMixedFlows() {
        Solves.optimal(Families.mixed(random, Networks.fatTree(random, 8, 3000, 1000)), GAP);
    }

    @Test
    void theControllersLargestProblem() {
        Problem problem = Families.controller(random, Networks.fatTree(random, 16, 100_000, 10_000));
        assertThat(fullArcs(Solves.optimal(problem, GAP))).isGreaterThan(1000);
    }

    private static long fullArcs(Solution solution) {
        return IntStream.range(0, solution.problem().arcCount())
                .filter(arc -> solution.load(arc) > 0.999 * solution.problem().capacity(arc)).count();
    }
}
