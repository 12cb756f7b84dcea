package org.weir.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.weir.solver.Families.NO_MAX;
import static org.weir.solver.Solves.honest;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GradientMethodTest {
    private static final GradientOptions PUBLISHED = GradientOptions.published();
    private static final Utility QUADRATIC = Utility.quadratic(0, 8, -1);

    /**
     * At price y the flow takes (8 − y)/3 and the arc (y − 1)/3, with λ = 1 and centres of 0. From y = 1 the gradient
     * is 7/3, so y = 2.4; then 1.4, so y = 3.24; then 0.84, which is below ε = 1 and ends the first outer step.
     */
    @Test
    void uzawaTakesThePublishedSteps() {
        Solution solution = honest(Solver.uzawa(PUBLISHED.withLambda(1))
                .solve(oneArc(QUADRATIC, 1), SolveOptions.defaults().withGap(0.2), WarmStart.none()));
        assertThat(solution.iterations()).isEqualTo(1);
        assertThat(solution.price(0)).isCloseTo(3.24, within(1e-12));
        assertThat(solution.rate(0)).isCloseTo((8 - 3.24) / 3, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource({"0.5, 1", "0.9, 1", "0.9, 100"})
    void uzawaAgreesWithNewtonOnEveryUtility(double lambda, double startPrice) {
        Solver uzawa = Solver.uzawa(PUBLISHED.withLambda(lambda).withStartPrice(startPrice));
        for (Utility utility : List.of(QUADRATIC, Utility.linear(1, 4), Utility.log(3), Utility.alphaFair(3, 2))) {
            assertAgreesWithNewton(uzawa, oneArc(utility, 1));
        }
    }

    @Test
    void dualAgreesWithNewtonOnStrictlyConcaveUtilities() {
        for (Utility utility : List.of(QUADRATIC, Utility.log(3), Utility.alphaFair(3, 2))) {
            assertAgreesWithNewton(Solver.dual(PUBLISHED), oneArc(utility, 1));
        }
    }

    @Test
    void tooLongAStepIsReportedAndStillFeasible() {
        GradientOptions reckless = PUBLISHED.withStep(50).withMaxPasses(500);
        for (Solver solver : List.of(Solver.uzawa(reckless), Solver.dual(reckless))) {
            Solution solution = solve(solver, oneArc(QUADRATIC, 1));
            assertThat(solution.status()).isEqualTo(Status.NOT_CONVERGED);
            assertThat(solution.passes()).isBetween(500, 505);
        }
    }

    @Test
    void aBudgetStopsUzawaFeasibly() {
        Solution solution =
                honest(Solver.uzawa(PUBLISHED).solve(Families.MIXED.problem(1), Solves.ticks(40), WarmStart.none()));
        assertThat(solution.status()).isEqualTo(Status.BUDGET);
    }

    @Test
    void dualRefusesLinearFunctionsByName() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> solve(Solver.dual(PUBLISHED), oneArc(Utility.linear(0, 1), 1)))
                .withMessageContaining("flow f has a linear utility");
        assertThatIllegalArgumentException().isThrownBy(() -> solve(Solver.dual(PUBLISHED), oneArc(QUADRATIC, 0)))
                .withMessageContaining("arc a has a non-reliability with no quadratic term");
    }

    @Test
    void bothRefuseALevel() {
        for (Solver solver : List.of(Solver.uzawa(PUBLISHED), Solver.dual(PUBLISHED))) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> solve(solver, Problems.withLevel(oneArc(QUADRATIC, 1), 1)))
                    .withMessageContaining("cannot take maxNonReliability");
        }
    }

    private static void assertAgreesWithNewton(Solver solver, Problem problem) {
        Solution solution = solve(solver, problem);
        assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
        assertThat(solution.rate(0)).isCloseTo(Solves.optimal(problem, 1e-10).rate(0), within(0.01));
    }

    private static Solution solve(Solver solver, Problem problem) {
        return honest(solver.solve(problem, SolveOptions.defaults(), WarmStart.none()));
    }

    private static Problem oneArc(Utility utility, double quadratic) {
        Problem.Builder builder = Problem.builder();
        builder.addFlow("f", new int[] {builder.addArc("a", 10, 1, quadratic)}, 0, NO_MAX, utility);
        return builder.build();
    }
}
