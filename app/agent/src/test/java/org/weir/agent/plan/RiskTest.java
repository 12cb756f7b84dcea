package org.weir.agent.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.weir.agent.plan.Scene.link;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.weir.agent.allocate.Share;
import org.weir.agent.model.Arc;

class RiskTest {
    private static final long HALF_LIFE = 300_000;

    private final Scene scene = new Scene(20).fixedShares().flows("a");

    private double load() {
        return scene.cycle().use(link(0)).load();
    }

    private double loadAfter(long packets, long errors, long flaps) {
        scene.now += 5000;
        scene.changeArc(link(0), arc -> arc.packets(packets).errors(errors).flaps(flaps));
        return load();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', value = {
        "0 | 'log'", "30 | 'log'", "3 | {'type': 'alphaFair', 'alpha': 4}", "3 | 'linear'",
        "3 | {'type': 'quadratic', 'linear': 5, 'quadratic': -0.1}"})
    void aTargetLoadHoldsForAnyNumberOfFlowsAndAnyUtility(int more, String utility) {
        for (int flow = 0; flow < more; flow++) {
            scene.flows("f" + flow);
        }
        scene.policy = Scene.policy("{'classes': [{'name': 'f', 'match': {'intentKey': 'f*'}, 'weight': 2, 'utility': "
                + utility + "}], 'links': {'" + link(0) + "': {'targetLoad': 0.7}}}");

        assertThat(load()).isCloseTo(14, withinPercentage(0.5));
    }

    @Test
    void aFlowThatIsSatedBelowTheTargetDoesNotKeepSteepUtilitiesFromIt() {
        for (int flow = 0; flow < 30; flow++) {
            scene.flows("f" + flow);
        }
        scene.policy = Scene.policy("{'classes': ["
                + "{'name': 'f', 'match': {'intentKey': 'f*'}, 'utility': {'type': 'alphaFair', 'alpha': 8}},"
                + "{'name': 'a', 'match': {}, 'utility': {'type': 'quadratic', 'linear': 1.125, 'quadratic': -0.125}}],"
                + "'links': {'" + link(0) + "': {'targetLoad': 0.7}}}");

        assertThat(load()).isCloseTo(14, withinPercentage(0.5));
    }

    @Test
    void rawCoefficientsGoToTheSolver() {
        // 1/x = 0.1 + 2·0.01·x
        scene.firstLink("{'nonReliability': {'linear': 0.1, 'quadratic': 0.01}}");

        assertThat(load()).isCloseTo(5, withinPercentage(0.5));
        assertThat(scene.share("a").bound()).isEqualTo(Share.Bound.RISK);
    }

    @Test
    void guaranteesOutrankTheLevelOfNonReliability() {
        scene.policy = Scene.policy("{'classes': [{'name': 'g', 'match': {}, 'guarantee': 8}],"
                + "'links': {'" + link(0) + "': {'nonReliability': {'linear': 1}}}}");
        scene.set(settings -> settings.maxNonReliability(2));

        assertThat(load()).isCloseTo(8, withinPercentage(0.5));
        assertThat(scene.allocation.warnings()).singleElement().asString().contains("exceed maxNonReliability");
    }

    @Test
    void errorsRelieveAnArcUntilTheyFade() {
        assertThat(loadAfter(5_000_000, 90_000, 40)).as("old counts").isCloseTo(20, withinPercentage(0.5));
        assertThat(loadAfter(5_010_000, 90_001, 40)).as("a stray error").isCloseTo(20, withinPercentage(0.5));

        assertThat(loadAfter(5_020_000, 90_500, 40)).isCloseTo(10, withinPercentage(0.5));
        assertThat(scene.use(link(0)).risk()).contains("errors");
        scene.now += HALF_LIFE;
        assertThat(load()).isCloseTo(15, withinPercentage(0.5));
        scene.now += 4 * HALF_LIFE;
        assertThat(load()).isCloseTo(20, withinPercentage(0.5));
        assertThat(scene.use(link(0)).risk()).isNull();
    }

    @Test
    void flapsAreRememberedWhileTheArcIsDownAndTheFirstIsForgiven() {
        load();
        assertThat(loadAfter(0, 0, 1)).isCloseTo(20, withinPercentage(0.5));

        Arc arc = scene.arcs.remove(link(0));
        scene.flows.clear();
        scene.cycle();
        scene.arcs.put(link(0), arc);
        scene.flows("a");
        assertThat(loadAfter(0, 0, 3)).isCloseTo(15, withinPercentage(1));
        assertThat(scene.use(link(0)).risk()).contains("going down");
    }

    @Test
    void learningCanBeTurnedOff() {
        scene.set(settings -> settings.learnRisk(false));
        load();

        assertThat(loadAfter(10_000, 5000, 9)).isCloseTo(20, withinPercentage(0.5));
    }
}
