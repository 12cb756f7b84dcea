package org.weir.solver;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Flows with several paths. */
class SplitTest {
    private static final String SEED = "1993";

    @Property(seed = SEED, tries = 300)
    void thePricesProveTheGap(@ForAll SplitFamilies family, @ForAll long seed) {
        assertProven(solve(family.problem(seed), WarmStart.none()));
    }

    private static void assertProven(Solution solution) {
        assertThat(solution.gap()).isLessThanOrEqualTo(1e-6);
        assertThat(new TierJudge(solution).assertFeasible().gap(0)).isBetween(-1e-8, solution.gap() + 1e-8);
    }

    private static Solution solve(Problem problem, WarmStart start) {
        Solution solution = Solver.newton().solve(problem, SolveOptions.defaults(), start);
        assertThat(solution.status()).as("%s", solution).isEqualTo(Status.OPTIMAL);
        return solution;
    }
}
