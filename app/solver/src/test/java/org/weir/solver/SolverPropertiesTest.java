package org.weir.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.weir.solver.Solves.honest;
import static org.weir.solver.Solves.optimal;
import static org.weir.solver.Solves.ticks;

import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;

/** What must hold for any problem of any family. */
class SolverPropertiesTest {
    private static final String SEED = "2928";

    @Property(seed = SEED, tries = 200)
    void theOptimalityConditionsHold(@ForAll long seed) {
        Problem problem = Families.MIXED.problem(seed);
        Solution solution = optimal(problem, 1e-11);
        double tolerance = 1e-4 * new Judge(solution).scale / problem.flowCount();
        for (int flow = 0; flow < problem.flowCount(); flow++) {
            double rate = solution.rate(flow);
            double margin = problem.utility(flow).marginal(rate) - Judge.pathPrice(solution, flow);
            double couldMove = margin > 0 ? Math.min(problem.max(flow) - rate, 1) : rate - problem.min(flow);
            assertThat(Math.abs(margin) * couldMove).as("stationarity of flow %d", flow).isLessThan(tolerance);
        }
        for (int arc = 0; arc < problem.arcCount(); arc++) {
            double scarcity = solution.price(arc) - solution.marginalNonReliability(arc);
            double couldMove = scarcity > 0 ? problem.capacity(arc) - solution.load(arc) : solution.load(arc);
            assertThat(Math.abs(scarcity) * couldMove).as("slackness of arc %d", arc).isLessThan(10 * tolerance);
        }
    }

    @Property(seed = SEED, tries = 300)
    void stoppedAtAnyMomentItIsFeasibleHonestAndNeverWorseForMoreTime(
            @ForAll Families family, @ForAll long seed, @ForAll boolean levelled) {
        Problem problem = levelled ? levelled(family.problem(seed), 0.5) : family.problem(seed);
        Judge optimum = new Judge(optimal(problem, 1e-6));
        Solution former = null;
        for (int budget = 0; former == null || former.status() == Status.BUDGET; budget += 1 + budget / 2) {
            Solution stopped = honest(Solver.newton().solve(problem, ticks(budget), WarmStart.none()));
            Judge judge = new Judge(stopped);
            assertThat(optimum.objective - judge.objective).isLessThanOrEqualTo((stopped.gap() + 1e-9) * judge.scale);
            if (former != null) {
                // The last answer, in which every rate is right, replaces any other that proves the gap.
                double slack = stopped.status() == Status.OPTIMAL ? stopped.gap() : 0;
                assertThat(stopped.gap()).isLessThanOrEqualTo(former.gap() + slack);
                assertThat(judge.objective)
                        .isGreaterThanOrEqualTo(new Judge(former).objective - (1e-12 + slack) * judge.scale);
            }
            former = stopped;
        }
        assertThat(former.status()).isEqualTo(Status.OPTIMAL);
    }

    @Property(seed = SEED, tries = 200)
    void orderDoesNotChangeTheOptimum(@ForAll Families family, @ForAll long seed) {
        Problem problem = family.problem(seed);
        Judge original = new Judge(optimal(problem, 1e-7));
        Judge shuffled = new Judge(optimal(Problems.shuffled(problem, new Random(seed)), 1e-7));
        assertThat(shuffled.objective).isCloseTo(original.objective, within(2e-7 * original.scale));
    }

    /** Strictly concave utilities have one optimum, so the rates themselves must agree. */
    @Property(seed = SEED, tries = 200)
    void neitherOrderNorUnitsChangeTheRates(@ForAll long seed, @ForAll boolean asController,
            @ForAll @IntRange(min = -9, max = 9) int rateDigits, @ForAll @IntRange(min = -12, max = 12) int digits) {
        Problem problem = (asController ? Families.CONTROLLER : Families.WIDE_RANGE_LOG).problem(seed);
        double unit = Math.pow(10, rateDigits);
        Problem other = Problems.shuffled(Problems.inUnits(problem, unit, Math.pow(10, digits)).build(), new Random(1));
        Map<String, Double> expected = ratesById(optimal(problem, 1e-11));
        ratesById(optimal(other, 1e-11)).forEach((flow, rate) -> assertThat(rate / unit / expected.get(flow))
                .as(flow).isCloseTo(1, within(1e-3)));
    }

    /** Scaling by a power of two is exact, so a method that is blind to units takes the very same steps. */
    @Property(seed = SEED, tries = 100)
    void unitsDoNotChangeTheWork(@ForAll long seed, @ForAll @IntRange(min = -40, max = 40) int bits) {
        Problem problem = Families.WIDE_RANGE_LINEAR.problem(seed);
        double unit = Math.scalb(1.0, bits);
        Solution original = optimal(problem, 1e-6);
        Solution scaled = optimal(Problems.inUnits(problem, unit, 1).build(), 1e-6);
        assertThat(scaled.iterations()).isEqualTo(original.iterations());
        assertThat(scaled.rate(0) / unit).isCloseTo(original.rate(0), within(1e-9 * original.rate(0)));
    }

    @Property(seed = SEED, tries = 200)
    void aWarmStartSurvivesChurn(@ForAll Families family, @ForAll long seed,
            @ForAll @DoubleRange(max = 1) double replaced) {
        Problem problem = family.problem(seed);
        Problem next = Problems.churned(problem, new Random(seed), replaced, 0.5);
        optimal(next, 1e-6, optimal(problem, 1e-6).warmStart());
    }

    @Property(seed = SEED, tries = 200)
    void absurdStartPricesOnlyCostTime(@ForAll Families family, @ForAll long seed) {
        Problem problem = family.problem(seed);
        Random random = new Random(seed);
        Map<String, Double> prices = new HashMap<>();
        for (int arc = 0; arc < problem.arcCount(); arc++) {
            prices.put(problem.arcId(arc), (random.nextInt(4) - 1) * Families.spread(random, 1e-30, 1e30));
        }
        optimal(problem, 1e-6, WarmStart.ofPrices(prices));
    }

    /** Within the level that the ordinary optimum reaches, no rates have more utility than it has. */
    @Property(seed = SEED, tries = 100)
    void theTwoFormsAgree(@ForAll long seed) {
        Problem problem = Families.MIXED.problem(seed);
        Solution ordinary = optimal(problem, 1e-8);
        Solution levelled = optimal(Problems.withLevel(problem, ordinary.nonReliability()), 1e-8);
        assertThat(levelled.utility()).isCloseTo(ordinary.utility(), within(3e-8 * new Judge(ordinary).scale));
    }

    @Property(seed = SEED, tries = 100)
    void aTighterLevelNeverGivesMoreUtility(
            @ForAll long seed, @ForAll @DoubleRange(min = 0.01, max = 20) double share) {
        Problem problem = Families.MIXED.problem(seed);
        Solution loose = optimal(levelled(problem, share), 1e-6);
        Solution tight = optimal(levelled(problem, share / 2), 1e-6, loose.warmStart());
        assertThat(tight.utility()).isLessThanOrEqualTo(new Judge(loose).bound + 1e-9 * new Judge(loose).scale);
    }

    /** Sets a level that far from what the guarantees cause toward what the ordinary optimum causes, and a little. */
    private static Problem levelled(Problem problem, double share) {
        double[] minima = new double[problem.flowCount()];
        double least = Solver.given(minima, new double[problem.arcCount()])
                .solve(problem, SolveOptions.defaults(), WarmStart.none()).nonReliability();
        return Problems.withLevel(problem, least + share * (optimal(problem, 1e-6).nonReliability() - least) + 1e-3);
    }

    private static Map<String, Double> ratesById(Solution solution) {
        Map<String, Double> rates = new HashMap<>();
        for (int flow = 0; flow < solution.problem().flowCount(); flow++) {
            rates.put(solution.problem().flowId(flow), solution.rate(flow));
        }
        return rates;
    }
}
