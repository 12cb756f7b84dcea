package org.weir.agent.enforce;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.weir.agent.enforce.Rig.AUDIT;
import static org.weir.agent.enforce.Rig.DEVICE;
import static org.weir.agent.enforce.Rig.WEIR;
import static org.weir.agent.model.MeterState.Phase.METERED;

import java.util.List;
import java.util.Map;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.onosproject.net.flow.FlowRule;
import org.weir.agent.enforce.meter.MeterCalls;
import org.weir.agent.enforce.meter.MeterSetting;
import org.weir.agent.model.Limit;
import org.weir.agent.model.Settings;

/** Starting, stopping, changing master and leaving. */
class LifecycleTest {

    private final Rig rig = new Rig();

    @Test
    void holdsWhatItFindsUntilItIsToldOtherwise() {
        rig.limit(10, 20);
        rig.start();
        rig.runPolled(2 * AUDIT);
        assertThat(rig.device.log).isEmpty();
        assertThat(rig.state(2).phase()).isEqualTo(METERED);
        assertThat(rig.state(2).limit()).isEqualTo(20);

        rig.want(10, 5);
        rig.run(0);
        assertThat(rig.device.log).containsExactly("change meter 2");
    }

    @Test
    void correctsAnAdoptedMeterThatDiffersFromTheStore() {
        rig.limit(10);
        rig.device.meters.put(1L, new MeterSetting(77, 77));
        rig.start();
        rig.want(10);
        rig.run(500);

        assertThat(rig.held(1)).isEqualTo(10);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aNewMasterKeepsARateThatTheStoreHasYetToLearn(boolean knowsTheLimits) {
        rig.limit(10);
        rig.want(4);
        rig.run(0);
        rig.start();
        if (knowsTheLimits) {
            rig.want(4);
        }
        rig.run(5_000);

        assertThat(rig.device.log).containsExactly("change meter 1");
        assertThat(rig.storedLimits()).containsExactly(4.0);
    }

    @Test
    void writesNothingWhileTheConnectionHasAnotherRole() {
        rig.limit(10, 10);
        rig.device.takesWrites = false;
        rig.want(5, 0);
        rig.run(5_000);
        assertThat(rig.device.log).isEmpty();

        rig.device.takesWrites = true;
        rig.run(200);
        assertThat(rig.device.log).containsExactly("change meter 1", "delete rule 2", "delete meter 2");
    }

    @Test
    void removalReturnsWhileTheMeterStoreIsStalledAndEndsLater() {
        rig.limit(10);
        Semaphore store = new Semaphore(0);
        rig.onos.meters.beforeListing = store::acquireUninterruptibly;
        rig.removeAll();
        assertThat(rig.device.meteredRules()).isZero();

        store.release(Integer.MAX_VALUE);
        await().until(() -> rig.onos.meters.getAllMeters().isEmpty());
    }

    @Test
    void sweepsOrphansAtTheStartAndSparesOtherMeters() {
        rig.limit(10, 20);
        long foreign = MeterCalls.idOf(rig.addForeignMeter());
        rig.stop();
        rig.withdraw(2);
        rig.start();
        rig.run(0);
        assertThat(rig.ownRules()).isEqualTo(1);

        rig.run(3_000);
        assertThat(rig.device.meters).containsOnlyKeys(1L, foreign);
    }

    @Test
    void onlyTheMasterWrites() {
        rig.limit(10);
        rig.onos.setMastered(rig.device, false);
        rig.want(5);
        rig.run(AUDIT);
        assertThat(rig.device.log).isEmpty();
        assertThat(rig.reports()).isEmpty();

        rig.onos.setMastered(rig.device, true);
        rig.run(500);
        assertThat(rig.device.log).containsExactly("change meter 1");
    }

    @Test
    void takesUpOpenFlowWhenItStartsLater() {
        rig.onos.offersChannel = false;
        rig.onos.offersProvider = false;
        rig.limit(10);
        rig.onos.offersChannel = true;
        rig.onos.offersProvider = true;
        rig.install(2);
        rig.want(5, 5);
        rig.run(500);

        assertThat(rig.meterOf(1)).isEqualTo(1);
        assertThat(List.of(rig.held(1), rig.held(2))).containsOnly(5.0);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void removalTakesRulesThenMetersAndNothingElse(boolean provider) {
        rig.limit(10);
        long foreign = MeterCalls.idOf(rig.addForeignMeter());
        rig.device.log.clear();
        rig.onos.offersProvider = provider;
        rig.removeAll();

        assertThat(rig.device.log).containsExactly("delete rule 1", "delete meter 1");
        assertThat(rig.onos.meters.getAllMeters()).extracting(MeterCalls::idOf).containsExactly(foreign);
        assertThat(rig.device.rules).containsOnlyKeys(rig.ruleOf(1));
    }

    @Test
    void removalLeavesAnotherNodesSwitchAlone() {
        rig.limit(10);
        rig.onos.setMastered(rig.device, false);
        rig.removeAll();

        assertThat(rig.device.log).isEmpty();
        assertThat(rig.onos.meters.getAllMeters()).hasSize(1);
    }

    @ParameterizedTest
    @CsvSource({"false, true", "true, true", "true, false"})
    void aSwitchThatWasOfflineAtRemovalIsCleanedWhenItReturns(boolean largeCluster, boolean wasMaster) {
        rig.onos.rules.largeCluster = largeCluster;
        rig.limit(10);
        rig.onos.setMastered(rig.device, wasMaster);
        rig.start();
        rig.run(100);
        rig.onos.setOnline(rig.device, false);
        FlowRule original = rig.ruleOf(1);
        rig.catalog(1, null);
        rig.run(100);
        rig.removeAll();
        rig.onos.setOnline(rig.device, true);
        rig.onos.poll();

        assertThat(rig.device.meters).isEmpty();
        assertThat(rig.onos.rules.getFlowEntries(DEVICE)).containsExactly(rig.onos.rules.getFlowEntry(original));
    }

    @Test
    void runsOnItsOwnThreadsAndLeavesNoneBehind() {
        rig.stop();
        rig.install(1);
        Enforcer enforcer = new Enforcer(rig.services, WEIR, id -> rig.flows, () -> Settings.DEFAULTS, () -> { });
        enforcer.start();
        enforcer.want(Map.of(DEVICE, List.of(Limit.of("f1", 10)))).join();
        await().until(() -> enforcer.reports().get(DEVICE).meters().get("f1").phase() == METERED);

        enforcer.stop();
        assertThat(rig.held(1)).isEqualTo(10);
        assertThat(rig.onos.listeners()).isZero();
        assertThat(enforcer.want(Map.of())).isCompleted();
        await().until(() -> Thread.getAllStackTraces().keySet().stream()
                .noneMatch(thread -> thread.getName().matches("weir-enforcer|weir-meter-writer")));

        enforcer.removeAll();
        assertThat(rig.device.meters).isEmpty();
    }
}
