package org.weir.agent.enforce;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.onlab.packet.MacAddress;
import org.onosproject.net.PortNumber;
import org.onosproject.net.flow.DefaultFlowRule;
import org.onosproject.net.flow.DefaultTrafficSelector;
import org.onosproject.net.flow.DefaultTrafficTreatment;
import org.onosproject.net.flow.FlowRule;
import org.onosproject.net.flow.TrafficSelector;
import org.weir.agent.model.ArcId;
import org.weir.agent.model.Flow;
import org.weir.agent.model.IntentRules;
import org.weir.agent.route.Mesh;

/** How routes come and go. The intent runs over switches 1, 2 and 3, and the detour over 1, 4, 5 and 3. */
class RouteSafetyTest {

    private final Mesh mesh = new Mesh().link(1, 2, 10).link(2, 3, 10).link(1, 4, 10).link(4, 5, 10).link(5, 3, 10);
    private final Flow flow = mesh.flow("a", List.of(1, 2, 3));
    private final List<ArcId> detour = Mesh.over(flow, 1, 4, 5, 3);
    private final RouteRig rig = new RouteRig(mesh, 5, flow);

    private void move() {
        rig.want(detour);
        rig.run(100);
    }

    /** Returns another application's rule for IPv6. Port 0 is any as an input, and none as an output. */
    private static FlowRule foreign(int device, int priority, int in, int out, int host) {
        TrafficSelector.Builder selector = DefaultTrafficSelector.builder().matchEthType((short) 0x86dd)
                .matchEthDst(MacAddress.valueOf(host));
        return DefaultFlowRule.builder().fromApp(Rig.OTHER).forDevice(Mesh.device(device)).withPriority(priority)
                .withSelector((in == 0 ? selector : selector.matchInPort(PortNumber.portNumber(in))).build())
                .withTreatment(out == 0 ? DefaultTrafficTreatment.emptyTreatment()
                        : DefaultTrafficTreatment.builder().setOutput(PortNumber.portNumber(out)).build())
                .makePermanent().build();
    }

    @Test
    void aRouteIsBuiltFromTheEgressBackAndEnteredLast() {
        rig.device(5).stall();
        move();
        assertThat(rig.hops()).map(FlowRule::deviceId).containsExactly(Mesh.device(3));
        assertThat(rig.trace()).isEqualTo(flow.path());
        assertThat(rig.progress().entered()).isFalse();

        rig.device(5).resume();
        rig.run(100);

        assertThat(rig.trace()).isEqualTo(detour);
        assertThat(rig.progress().entered()).isTrue();
    }

    @Test
    void aRouteStaysWhileItsEntranceMayStillBeThere() {
        move();
        rig.device(1).stall();
        rig.want(flow.path());
        rig.run(3_000);
        assertThat(rig.trace()).isEqualTo(detour);

        rig.device(1).resume();
        rig.run(1_000);

        assertThat(rig.trace()).isEqualTo(flow.path());
        assertThat(rig.hops()).isEmpty();
    }

    @Test
    void aFailedLinkIsLeftWithNoWordFromTheLeaderOrTheOtherNode() {
        move();
        rig.messagesLost = true;

        rig.cut(4, 5);
        rig.run(10);

        assertThat(rig.trace()).isEqualTo(flow.path());
    }

    @Test
    void nothingIsLeftOfARouteOntoWhichOnosHasPutTheIntent() {
        move();

        rig.reroute(1, 4, 5, 3);
        rig.run(3_000);

        assertThat(rig.trace()).isEqualTo(detour);
        assertThat(rig.hops()).isEmpty();
        assertThat(rig.holdsRoutes()).isFalse();
    }

    @Test
    void aGroupStaysUntilTheMeteredCopyHasAnotherOutput() {
        rig.split(flow.path(), detour);
        rig.run(100);
        assertThat(rig.progress().entered()).isTrue();

        rig.device(1).stall();
        move();
        assertThat(rig.groups).hasSize(1);

        rig.device(1).resume();
        rig.run(100);
        assertThat(rig.trace()).isEqualTo(detour);
        assertThat(rig.groups).isEmpty();
    }

    @Test
    void aWithdrawalTakesEveryHopWithIt() {
        move();

        rig.withdraw();
        rig.run(100);

        assertThat(rig.switches).allMatch(device -> device.rules.isEmpty());
    }

    @ParameterizedTest
    @CsvSource({"0", "1"})
    void aNewEnforcerTakesOverARouteAsItIs(int node) {
        move();
        rig.onos.poll();
        rig.switches.forEach(device -> device.afterEach = () -> assertThat(rig.trace()).isEqualTo(detour));

        rig.restart(node);
        rig.run(5_000);

        assertThat(rig.trace()).isEqualTo(detour);
        assertThat(rig.progress().entered()).isTrue();
    }

    @ParameterizedTest
    @CsvSource({
        "a filter that the route would go around, 2, 200, 0, 0, 101, false",
        "a filter on the route, 4, 200, 0, 0, 101, false",
        "a lower filter that the route would outrank, 4, 50, 1, 0, 101, false",
        "a rule that would feed the route, 4, 50, 9, 5, 101, false",
        "a filter that the intent outranks, 2, 50, 1, 0, 101, true",
        "a filter at another port, 4, 200, 9, 0, 101, true",
        "a filter for another host, 4, 200, 0, 0, 7, true"})
    void aRouteGivesWayToRulesThatConcernItsPackets(String what, int device, int priority, int in, int out, int host,
            boolean allowed) {
        move();
        rig.onos.rules.applyFlowRules(foreign(device, priority, in, out, host));
        rig.run(500);
        assertThat(rig.trace()).as("after %s has come", what).isEqualTo(allowed ? detour : flow.path());

        move();
        rig.run(3_000);
        assertThat(rig.trace()).as("with %s", what).isEqualTo(allowed ? detour : flow.path());
        assertThat(rig.hops()).hasSize(allowed ? 3 : 0);
    }

    @Test
    void aRuleThatFeedsTheIntentsOwnPathIsNoHindrance() {
        mesh.link(4, 2, 10);
        rig.onos.rules.applyFlowRules(foreign(2, 50, 9, 3, 101));
        List<ArcId> rejoining = Mesh.over(flow, 1, 4, 2, 3);

        rig.want(rejoining);
        rig.run(100);

        assertThat(rig.trace()).isEqualTo(rejoining);
    }

    @Test
    void aRouteDoesNotForkWhereAnotherIntentHasJoinedItsIntentsPath() {
        Mesh longer = new Mesh().link(1, 2, 10).link(2, 3, 10).link(3, 4, 10).link(3, 5, 10).link(5, 4, 10);
        Flow far = longer.flow("a", List.of(1, 2, 3, 4));
        RouteRig joined = new RouteRig(longer, 5, far);
        joined.onos.rules.applyFlowRules(foreign(2, 50, 9, 3, 101));

        joined.want(Mesh.over(far, 1, 2, 3, 5, 4));
        joined.run(100);

        assertThat(joined.trace()).isEqualTo(far.path());
        assertThat(joined.progress().fault().reason()).contains("may send the same packets");
    }

    @Test
    void aDropInTheVeryPlaceOfTheIntentsRuleIsNotGoneAround() {
        FlowRule intents = IntentRules.of(flow).at(Mesh.device(2));
        rig.onos.rules.applyFlowRules(DefaultFlowRule.builder().fromApp(Rig.OTHER).forDevice(intents.deviceId())
                .withPriority(intents.priority()).withSelector(intents.selector()).makePermanent().build());

        move();

        assertThat(rig.hops()).isEmpty();
        assertThat(rig.progress().fault().reason()).contains("matches some of the same packets");
    }

    @Test
    void aRouteIsLeftWhenANewMasterDropsItsRulesWhileTheNextRouteWaits() {
        Mesh wide = new Mesh().link(1, 2, 10).link(2, 3, 10).link(1, 4, 10).link(4, 3, 10).link(1, 5, 10)
                .link(5, 3, 10);
        Flow moving = wide.flow("a", List.of(1, 2, 3));
        RouteRig taken = new RouteRig(wide, 5, moving);
        taken.want(Mesh.over(moving, 1, 4, 3));
        taken.run(100);
        taken.device(5).stall();
        taken.want(Mesh.over(moving, 1, 5, 3));
        taken.run(100);

        taken.takeOver(4);
        taken.run(100);

        assertThat(taken.trace()).isEqualTo(moving.path());
    }

    @ParameterizedTest
    @CsvSource({"true, 1", "false, 0"})
    void removalSparesOnlyTheHopsThatASilentMastersSwitchStillFeeds(boolean silent, long spared) {
        move();
        rig.messagesLost = silent;
        rig.run(3_000);

        rig.deactivate(0);

        assertThat(rig.trace()).isEqualTo(silent ? detour : flow.path());
        assertThat(rig.hops().stream().filter(hop -> hop.deviceId().equals(Mesh.device(4))).count()).isEqualTo(spared);
    }

    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("seeds", 60));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void noSingleMessageLosesAPacketOrMakesALoop(int seed) {
        Random random = new Random(seed);
        Mesh drawn = Mesh.random(random, 7);
        RouteRig busy = new RouteRig(drawn, 7, drawn.flow("a", random, 7));
        List<List<ArcId>> paths = drawn.candidates(busy.flow, 4);
        busy.switches.forEach(device -> device.afterEach = busy::trace);

        for (int step = 0; step < 60; step++) {
            FakeSwitch device = busy.device(1 + random.nextInt(7));
            List<Runnable> events = List.of(device::stall, device::resume, device::resume, busy.onos::poll,
                    () -> busy.switches.forEach(FakeSwitch::resume),
                    () -> busy.messagesLost = random.nextInt(3) == 0,
                    () -> busy.want(busy.flow.path()),
                    () -> busy.want(paths.get(random.nextInt(paths.size()))),
                    () -> busy.want(paths.get(random.nextInt(paths.size()))));
            events.get(random.nextInt(events.size())).run();
            busy.run(random.nextInt(4) == 0 ? random.nextInt(3_000) : random.nextInt(50));
            busy.trace();
        }

        busy.messagesLost = false;
        busy.switches.forEach(FakeSwitch::resume);
        List<ArcId> last = paths.get(paths.size() - 1);
        busy.want(last);
        busy.run(10_000);
        assertThat(busy.trace()).isEqualTo(last);
        assertThat(busy.hops()).hasSize(last.equals(busy.flow.path()) ? 0 : last.size() - 2);
    }
}
