package org.weir.agent.enforce;

import static org.assertj.core.api.Assertions.assertThat;
import static org.weir.agent.enforce.Rig.AUDIT;
import static org.weir.agent.enforce.Rig.INTENTS;
import static org.weir.agent.enforce.Rig.rule;
import static org.weir.agent.enforce.Rig.to;
import static org.weir.agent.model.MeterState.Phase.METERED;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.weir.agent.enforce.meter.MeterCalls;
import org.weir.agent.enforce.meter.MeterSetting;

/** Whatever happens, in whatever order, the switch ends at its limits once it stops happening. */
class ConvergenceTest {

    private static final int FLOWS = 6;

    static Stream<Integer> seeds() {
        return Stream.iterate(0, seed -> seed + 1).limit(Integer.getInteger("seeds", 60));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void endsInAgreement(int seed) {
        Random random = new Random(seed);
        Rig rig = new Rig();
        double[] rates = new double[FLOWS];
        rig.want(rates);
        for (int step = 0; step < 80; step++) {
            if (random.nextBoolean()) {
                churn(rig, random, rates);
            } else {
                disturb(rig, random, rates);
            }
            if (random.nextInt(3) > 0) {
                rig.run(random.nextInt(10) == 0 ? random.nextInt(20_000) : random.nextInt(200));
            }
        }
        heal(rig);
        rig.runPolled(200_000);

        int limited = 0;
        for (int flow = 1; flow <= FLOWS; flow++) {
            if (rig.flows.containsKey("f" + flow) && rates[flow - 1] > 0) {
                limited++;
                assertThat(rig.held(flow)).as("flow %d", flow).isEqualTo(rates[flow - 1]);
                assertThat(rig.copyOf(flow).treatment()).isEqualTo(rig.ruleOf(flow).treatment());
                assertThat(rig.state(flow).phase()).isEqualTo(METERED);
            }
        }
        assertThat(rig.ownRules()).isEqualTo(limited);
        assertThat(rig.device.meters).hasSize(limited);
        assertThat(rig.onos.meters.getAllMeters()).hasSize(limited)
                .allMatch(meter -> MeterSetting.of(meter).equals(rig.device.meters.get(MeterCalls.idOf(meter))));
        assertThat(rig.report().warnings()).isEmpty();
        rig.device.log.clear();
        rig.runPolled(AUDIT);
        assertThat(rig.device.log).isEmpty();
    }

    private static void churn(Rig rig, Random random, double[] rates) {
        int flow = 1 + random.nextInt(FLOWS);
        if (random.nextBoolean()) {
            rates[flow - 1] = random.nextInt(6);
            rig.want(rates);
        } else if (rig.flows.containsKey("f" + flow) && random.nextBoolean()) {
            rig.withdraw(flow);
        } else {
            rig.install(flow, rule(INTENTS, to(flow), 100, 2 + random.nextInt(2)));
        }
    }

    private static void disturb(Rig rig, Random random, double[] rates) {
        long meter = 1 + random.nextInt(FLOWS);
        boolean on = random.nextInt(3) == 0;
        List<Runnable> faults = List.of(
                rig.onos::poll,
                rig.onos::pollRules,
                () -> rig.device.deleteMeter(meter),
                () -> rig.device.refusesMeters = on,
                () -> rig.device.refusesChanges = on,
                () -> rig.device.refusesMeteredRules = on,
                () -> rig.device.stripsMeters = on,
                () -> rig.storeStalled = on,
                () -> rig.onos.meters.late = on,
                () -> rig.onos.offersProvider = !on,
                () -> rig.onos.offersChannel = !on,
                () -> rig.onos.setMastered(rig.device, !on),
                on ? rig.device::stall : rig.device::resume,
                () -> {
                    rig.device.meters.clear();
                    rig.device.rules.clear();
                    rig.onos.setOnline(rig.device, true);
                },
                () -> {
                    rig.start();
                    rig.want(rates);
                });
        faults.get(random.nextInt(faults.size())).run();
    }

    private static void heal(Rig rig) {
        rig.device.refusesMeters = false;
        rig.device.refusesChanges = false;
        rig.device.refusesMeteredRules = false;
        rig.device.stripsMeters = false;
        rig.storeStalled = false;
        rig.onos.meters.late = false;
        rig.onos.offersProvider = true;
        rig.onos.offersChannel = true;
        rig.device.resume();
        if (!rig.device.mastered) {
            rig.onos.setMastered(rig.device, true);
        }
    }
}
