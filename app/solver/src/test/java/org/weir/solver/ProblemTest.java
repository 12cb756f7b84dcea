package org.weir.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.List;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

/** The values that callers hand in. */
class ProblemTest {
    private static final Utility LOG = Utility.log(1);

    private final Problem.Builder builder = Problem.builder(0, 0);

    @Test
    void aProblemKeepsWhatItWasGivenAndNothingLater() {
        int[] path = new int[30];
        for (int arc = 0; arc < path.length; arc++) {
            path[arc] = builder.addArc("a" + arc, arc, 2, 3);
        }
        builder.addFlow("empty", new int[0], 0, 0, LOG);
        int flow = builder.addFlow("long", path, 1, Double.POSITIVE_INFINITY, Utility.alphaFair(2, 3));
        Problem problem = builder.build();
        path[0] = 7;
        problem.path(flow)[0] = 7;
        builder.maxNonReliability(1).addFlow("late", path, 0, 1, LOG);

        assertThat(problem.flowCount()).isEqualTo(2);
        assertThat(problem.path(flow)).hasSize(30).startsWith(0, 1);
        assertThat(problem.utility(flow)).isEqualTo(Utility.alphaFair(2, 3)).isNotEqualTo(Utility.alphaFair(2, 4));
        assertThat(problem.max(flow)).isInfinite();
        assertThat(problem.arcId(29)).isEqualTo("a29");
        assertThat(problem.nonReliability(0, 10)).isEqualTo(320);
        assertThat(problem.maxNonReliability()).isEmpty();
        assertThat(new Sweep(problem).run()).isEqualTo(30 * 30);
    }

    @Test
    void marginalIsTheSlopeOfValue() {
        for (Utility utility : List.of(Utility.log(2), Utility.alphaFair(2, 1), Utility.alphaFair(2, 0.5),
                Utility.alphaFair(2, 3), Utility.linear(1, 2), Utility.quadratic(1, 2, -3))) {
            assertThat((utility.value(2.0001) - utility.value(1.9999)) / 0.0002)
                    .as("%s", utility).isCloseTo(utility.marginal(2), within(1e-6));
        }
        assertThat(Utility.alphaFair(2, 3).value(2)).isEqualTo(-0.25);
        assertThat(Utility.quadratic(1, 2, -3).value(2)).isEqualTo(-7);
    }

    @Test
    void badArcsAndFlowsAreRefusedByNameAndLeaveNoTrace() {
        refused(() -> builder.addArc("a", -1, 0, 0), "arc a: capacity must be a finite number of at least 0, not -1.0");
        refused(() -> builder.addArc("a", Double.POSITIVE_INFINITY, 0, 0), "arc a: capacity");
        refused(() -> builder.addArc("a", 1, Double.NaN, 0), "arc a: linear non-reliability");
        refused(() -> builder.addArc("a", 1, 0, -1), "arc a: quadratic non-reliability");
        refused(() -> builder.addFlow("f", new int[] {0}, 0, 1, LOG), "flow f: there is no arc number 0");
        refused(() -> builder.addFlow("f", new int[0], -1, 1, LOG), "flow f: min");
        refused(() -> builder.addFlow("f", new int[0], 2, 1, LOG), "flow f: max must be at least min (2.0), not 1.0");
        refused(() -> builder.addFlow("f", new int[0], 0, Double.NaN, LOG), "flow f: max");
        refused(() -> builder.maxNonReliability(-1), "maxNonReliability");
        assertThat(builder.build().arcCount() + builder.build().flowCount()).isZero();
    }

    @Test
    void badUtilitiesAndOptionsAreRefusedByName() {
        refused(() -> Utility.log(0), "weight");
        refused(() -> Utility.alphaFair(1, 0), "alpha");
        refused(() -> Utility.linear(0, Double.NaN), "linear");
        refused(() -> Utility.quadratic(0, 1, 0.5), "quadratic must be at most 0 for a concave utility, not 0.5");
        refused(() -> SolveOptions.defaults().withGap(-1), "gap");
        refused(() -> SolveOptions.defaults().withBudget(Duration.ofMillis(-1)), "budget");
        refused(() -> SolveOptions.defaults().withThreads(0), "threads");
        refused(() -> GradientOptions.published().withLambda(0), "lambda");
        refused(() -> GradientOptions.published().withEpsilon(1, 2), "epsilon factor");
        refused(() -> GradientOptions.published().withMaxPasses(0), "max passes");
    }

    private static void refused(ThrowingCallable call, String start) {
        assertThatIllegalArgumentException().isThrownBy(call).withMessageStartingWith(start);
    }
}
