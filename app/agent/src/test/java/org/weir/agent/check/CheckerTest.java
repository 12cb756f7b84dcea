package org.weir.agent.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.when;
import static org.weir.agent.plan.Scene.device;
import static org.weir.agent.plan.Scene.link;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.onosproject.app.ApplicationService;
import org.onosproject.cfg.ComponentConfigService;
import org.onosproject.cfg.ConfigProperty;
import org.onosproject.net.AnnotationKeys;
import org.onosproject.net.DefaultAnnotations;
import org.onosproject.net.DefaultDevice;
import org.onosproject.net.Device;
import org.onosproject.net.config.NetworkConfigService;
import org.onosproject.net.device.DeviceService;
import org.onosproject.net.host.HostService;
import org.onosproject.net.intent.IntentService;
import org.weir.agent.model.CapacityMistake;
import org.weir.agent.model.MeterState;
import org.weir.agent.model.SkippedIntent;
import org.weir.agent.model.SwitchReport;
import org.weir.agent.plan.Scene;
import org.weir.api.ArcInfo.CapacitySource;
import org.weir.api.Finding;
import org.weir.api.Remedy;
import org.weir.api.Status;

/** The findings that the lab cannot easily cause. The system tests run the commands of the others. */
class CheckerTest {

    private final Platform onos = new Platform.Builder().applications(mock(ApplicationService.class))
            .settings(mock(ComponentConfigService.class)).config(mock(NetworkConfigService.class))
            .devices(mock(DeviceService.class)).hosts(mock(HostService.class)).intents(mock(IntentService.class))
            .build();
    private final Scene scene = new Scene(10).flows("a", "b");
    private final List<CapacityMistake> mistakes = new ArrayList<>();

    @BeforeEach
    void connect() {
        when(onos.devices().getAvailableDevices()).thenReturn(List.of(switchAt(0, "OF_13"), switchAt(1, "OF_13")));
    }

    @Test
    void aSoundSetUpHasNoFindingsAndAnExemptFlowIsNone() {
        scene.classes("{'name': 'free', 'match': {'intentKey': 'a'}, 'exempt': true}");

        assertThat(check()).isEmpty();
    }

    @Test
    void withoutOpenFlowTheApplicationIsNamed() {
        when(onos.devices().getAvailableDevices()).thenReturn(List.of());

        assertThat(only("no-switches").commands()).extracting(Remedy::text)
                .containsExactly("app activate org.onosproject.openflow");
    }

    @Test
    void onlyASwitchAtWhichTrafficEntersNeedsMetersAndItsFlowsAreNotListedAgain() {
        scene.switches.put(device(1), new SwitchReport.Builder().meterRoom(0).fault("the second has none").build());
        assertThat(check()).isEmpty();

        scene.switches.put(device(0), new SwitchReport.Builder().meterRoom(0).fault("the first has none").build());
        assertThat(only("no-meters").message()).endsWith("because the first has none");

        when(onos.devices().getAvailableDevices()).thenReturn(List.of(switchAt(0, "OF_10")));
        assertThat(only("old-openflow").message()).isEqualTo("Switch of:0 speaks OpenFlow 1.0, which has no meters");
    }

    @Test
    void aSwitchThatHasMetersIsNotBlamedForTheProtocolOnRecord() {
        when(onos.devices().getAvailableDevices()).thenReturn(List.of(switchAt(0, "OF_10")));
        scene.switches.put(device(0), new SwitchReport.Builder().meterRoom(100).build());

        assertThat(check()).isEmpty();
    }

    @Test
    void flowsAreGatheredByReasonAndTheListStaysShort() {
        MeterState blocked = new MeterState.Builder().phase(MeterState.Phase.BLOCKED).reason("a rule wins").build();
        scene.meters.put("a", blocked);
        scene.meters.put("b", blocked);
        assertThat(only("unmetered-flows").message()).isEqualTo("2 flows cannot be metered, such as a: a rule wins");

        IntStream.range(0, 100).forEach(number -> scene.skipped.add(skipped("cause " + number)));
        assertThat(check()).extracting(Finding::message).hasSize(6)
                .endsWith("There are 102 such flows in all, with 96 more reasons");
    }

    @Test
    void anExemptClassIsAdvisedOnlyWhereItWouldEndTheFinding() {
        scene.meters.put("a", new MeterState.Builder().phase(MeterState.Phase.BLOCKED).reason("a rule wins").build());
        assertThat(only("unmetered-flows").advice()).endsWith("exempt class");

        scene.classes("{'name': 'free', 'match': {}, 'exempt': true}").skipped.add(skipped("it has no rules"));
        assertThat(only("unmetered-flows").advice()).isEqualTo("Remove the cause");
    }

    @Test
    void anUnknownCapacityIsFoundOnceAndComesBeforeOtherWarnings() {
        scene.classes("{'name': 'idle', 'match': {'intentKey': 'z'}}");
        scene.changeArc(link(0), arc -> arc.capacity(0).capacitySource(CapacitySource.UNKNOWN));

        List<Finding> findings = check();

        assertThat(findings).extracting(Finding::kind).containsExactly("capacity-unknown", Finding.OTHER);
        assertThat(findings.get(0).commands().get(0).text())
                .contains("\"of:0/1\":{\"bandwidthCapacity\":{\"capacityMbps\":MBPS}}", "\"of:1/2\"");
    }

    @ParameterizedTest
    @CsvSource({"2500000, 2.5", "20000, MBPS", "2e12, MBPS"})
    void aCapacityIsTakenForBitsOnlyIfThatIsPlausible(double written, String mbps) {
        mistakes.add(new CapacityMistake.Builder().addEnds(link(0).src()).capacity(written).exceededSpeed(10_000)
                .sentence("Too much").build());

        assertThat(only("capacity-above-speed").commands().get(0).text()).contains("\"capacityMbps\":" + mbps + "}");
    }

    @Test
    void flowObjectivesAreBlamedOnlyWhenAnIntentIsSkipped() {
        String compilers = "org.onosproject.net.intent.impl.compiler.IntentConfigurableRegistrator";
        when(onos.settings().getComponentNames()).thenReturn(Set.of(compilers));
        when(onos.settings().getProperty(compilers, "useFlowObjectives")).thenReturn(ConfigProperty.setProperty(
                ConfigProperty.defineProperty("useFlowObjectives", ConfigProperty.Type.BOOLEAN, "false", ""), "true"));
        assertThat(check()).isEmpty();

        scene.skipped.add(skipped("its driver has a pipeline"));
        assertThat(check()).flatExtracting(Finding::commands).extracting(Remedy::text)
                .containsExactly("cfg set " + compilers + " useFlowObjectives false");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', value = {"web-1 | do web-1", "a b; $(c) | do 'a b; $(c)'",
        "it's |", "-p |", "\"\" |", "back\\ |", "\"two\nlines\" |"})
    void aUsersTextIsOneWordOfACommandOrThereIsNoCommand(String key, String command) {
        assertThat(Remedies.console("do", key)).extracting(Remedy::text)
                .isEqualTo(command == null ? List.of() : List.of(command));
    }

    private List<Finding> check() {
        scene.cycle();
        Status status = new Status.Builder().mode(Status.Mode.ENFORCING).leader("n").flows(2).meteredFlows(2)
                .pendingFlows(0).unmeteredFlows(0).arcs(1).cycles(1).failedCycles(0).budgetStops(0).meterChanges(0)
                .meterFailures(0).warnings(scene.allocation.warnings()).build();
        return new Checker(onos, () -> mistakes).check(status, scene.allocation, scene.reports()).findings();
    }

    private Finding only(String kind) {
        List<Finding> findings = check();
        assertThat(findings).extracting(Finding::kind).containsExactly(kind);
        return findings.get(0);
    }

    private static SkippedIntent skipped(String reason) {
        return new SkippedIntent.Builder().id("app/" + reason).app("app").intentKey(reason).reason(reason).build();
    }

    private static Device switchAt(int number, String protocol) {
        return new DefaultDevice(null, device(number), Device.Type.SWITCH, "", "", "", "", null,
                DefaultAnnotations.builder().set(AnnotationKeys.PROTOCOL, protocol).build());
    }
}
