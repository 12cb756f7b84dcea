package org.weir.offline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.weir.offline.Invocation.weir;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.weir.offline.PaperFamily.Case;
import org.weir.offline.PaperFamily.Law;
import org.weir.solver.Problem;

class PaperTest {
    @Test
    void hasThePublishedCoefficients() {
        Problem quadratic = new PaperFamily(Case.Q, Law.UNIFORM, false).problem(310, 620, 1);
        Problem linear = new PaperFamily(Case.L, Law.UNIFORM, true).problem(310, 620, 1);

        assertThat(quadratic.capacity(1)).isCloseTo(7.5364, within(1e-4));
        assertThat(quadratic.nonReliability(1, 2)).isCloseTo(2 * 3.41615 + 4 * 2.51360, within(1e-4));
        assertThat(quadratic.max(1)).isCloseTo(6.8903, within(1e-4));
        assertThat(quadratic.utility(1).value(2)).isCloseTo(2 * 3.51360 - 4 * 1.98999, within(1e-4));
        assertThat(linear.utility(1).value(2)).isCloseTo(1.75680 + 2 * 1.28224, within(1e-4));
        assertThat(linear.nonReliability(1, 2)).isCloseTo(0.02 * quadratic.nonReliability(1, 2), within(1e-12));
    }

    @Test
    void theNormalLawCrowdsTheMiddleArcs() {
        assertThat(shareOfMiddleThird(Law.UNIFORM)).isCloseTo(0.33, within(0.03));
        assertThat(shareOfMiddleThird(Law.NORMAL)).isCloseTo(0.68, within(0.03));
    }

    @Test
    void printsATableForEachFamily() {
        Invocation run = weir("paper", "--gap", "1e-2", "--max-passes", "150");
        String[] sections = run.out.split("\\R\\R");

        assertThat(run.exitCode).isZero();
        assertThat(sections).hasSize(2 + 8);
        assertThat(sections[0]).contains("Konnov");
        assertThat(sections[2]).startsWith("Q-case, uniform law, as published").hasLineCount(2 + 7 * 2);
        assertThat(sections[2].lines().skip(2).findFirst().orElseThrow())
                .matches(" +310 x 310 +\\d+ +0 +1( +\\d+/\\d+ +\\S+ ms){5}");
        assertThat(sections[9]).startsWith("L-case, normal law, congested").contains("failed", "refuses linear");
    }

    private static double shareOfMiddleThird(Law law) {
        Problem problem = new PaperFamily(Case.Q, law, false).problem(1240, 300, 1);
        return IntStream.range(0, problem.flowCount()).flatMap(flow -> Arrays.stream(problem.path(flow)))
                .filter(arc -> arc >= 100 && arc < 200).count() / (double) problem.hopCount();
    }
}
