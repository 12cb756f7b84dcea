package org.weir.agent.openflow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.ArgumentMatchers.anyIterable;
import static org.mockito.Mockito.CALLS_REAL_METHODS;
import static org.mockito.Mockito.doAnswer;
import static org.mockito.Mockito.doReturn;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.never;
import static org.mockito.Mockito.times;
import static org.mockito.Mockito.verify;
import static org.mockito.Mockito.verifyNoMoreInteractions;
import static org.mockito.Mockito.when;
import static org.mockito.Mockito.withSettings;

import com.google.common.collect.Iterables;
import com.google.common.io.BaseEncoding;
import io.netty.buffer.Unpooled;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.mockito.AdditionalAnswers;
import org.mockito.ArgumentCaptor;
import org.onosproject.net.DeviceId;
import org.onosproject.openflow.controller.Dpid;
import org.onosproject.openflow.controller.OpenFlowController;
import org.onosproject.openflow.controller.OpenFlowMessageListener;
import org.onosproject.openflow.controller.OpenFlowSession;
import org.onosproject.openflow.controller.OpenFlowSwitch;
import org.onosproject.openflow.controller.OpenFlowSwitchListener;
import org.onosproject.openflow.controller.RoleState;
import org.onosproject.openflow.controller.driver.AbstractOpenFlowSwitch;
import org.onosproject.openflow.controller.driver.OpenFlowAgent;
import org.projectfloodlight.openflow.exceptions.OFParseError;
import org.projectfloodlight.openflow.protocol.OFFactories;
import org.projectfloodlight.openflow.protocol.OFFactory;
import org.projectfloodlight.openflow.protocol.OFMessage;
import org.projectfloodlight.openflow.protocol.OFMeterMod;
import org.projectfloodlight.openflow.protocol.OFMeterModCommand;
import org.projectfloodlight.openflow.protocol.OFVersion;
import org.weir.agent.enforce.SwitchChannel;
import org.weir.agent.enforce.SwitchChannel.Refusal;
import org.weir.agent.enforce.meter.MeterSetting;
import org.weir.agent.observe.counters.ByteCounts;
import org.weir.agent.observe.counters.CounterChannel;
import org.weir.agent.observe.counters.CounterReading;

/** The switch's side is given as OpenFlow 1.3 bytes, so that the library's parser is part of the test. */
class OpenFlowChannelTest {

    private static final Dpid DPID = new Dpid(1);
    private static final DeviceId DEVICE = DeviceId.deviceId(Dpid.uri(DPID));
    private static final int ERROR = 1;
    private static final int MULTIPART_REPLY = 19;
    private static final String NO_METERS = "0009 0000 00000000";
    private static final String NO_PORTS = "0004 0000 00000000";

    private final OpenFlowChannel channel = new OpenFlowChannel();
    private final AbstractOpenFlowSwitch connected = mock(AbstractOpenFlowSwitch.class,
            withSettings().useConstructor().defaultAnswer(CALLS_REAL_METHODS));
    private final OpenFlowAgent onos = mock(OpenFlowAgent.class);
    private final List<OFMessage> sent = new ArrayList<>();
    private final SwitchChannel.Listener listener = mock(SwitchChannel.Listener.class);
    private final ArgumentCaptor<OpenFlowMessageListener> messages = ArgumentCaptor.captor();
    private final ArgumentCaptor<OpenFlowSwitchListener> connections = ArgumentCaptor.captor();

    /** The switch is ONOS's own class, since the tap rests on its fields. */
    @BeforeEach
    void connect() {
        channel.controller = mock(OpenFlowController.class);
        when(channel.controller.getSwitch(DPID)).thenReturn(connected);
        channel.activate();
        channel.addListener(listener);
        verify(channel.controller).addMessageListener(messages.capture());
        verify(channel.controller).addListener(connections.capture());

        OpenFlowSession wire = mock(OpenFlowSession.class);
        when(wire.sessionInfo()).thenReturn("wire");
        when(wire.sendMsg(anyIterable())).thenAnswer(call -> Iterables.addAll(sent, call.getArgument(0)));
        doAnswer(call -> {
            messages.getValue().handleIncomingMessage(DPID, call.getArgument(1));
            return null;
        }).when(onos).processMessage(any(), any());
        connected.init(DPID, null, OFVersion.OF_13);
        connected.setOFVersion(OFVersion.OF_13);
        connected.setChannel(wire);
        connected.setAgent(onos);
        offerMeters(0xF);
        connected.transitionToMasterSwitch();
    }

    @Test
    void joinsTheAnswersParts() throws OFParseError {
        CompletableFuture<Map<Long, MeterSetting>> reading = channel.readMeters(DEVICE);
        receive(MULTIPART_REPLY, lastXid(),
                "000a 0001 00000000  0018 0005 00000007  0001 0010 00002710 00001388 00000000");
        assertThat(reading).isNotDone();
        receive(MULTIPART_REPLY, lastXid(),
                "000a 0000 00000000  0018 0002 00000008  0001 0010 00002710 00000000 00000000");

        assertThat(reading).isCompletedWithValue(Map.of(7L, new MeterSetting(10_000, 5_000), 8L, MeterSetting.OTHER));
    }

    @Test
    void onosNeverSeesWeirsRepliesAndSeesAllElse() throws OFParseError {
        CompletableFuture<?> settings = channel.readMeters(DEVICE);
        receive(MULTIPART_REPLY, lastXid(), "000a 0000 00000000");
        CompletableFuture<?> counters = channel.readCounters(DEVICE, true);
        receive(MULTIPART_REPLY, lastXid() - 1, NO_METERS);
        assertThat(counters).isNotDone();
        receive(MULTIPART_REPLY, lastXid(), NO_PORTS);
        receive(MULTIPART_REPLY, lastXid(), NO_PORTS);

        assertThat(List.of(settings, counters)).allSatisfy(answer -> assertThat(answer).isCompleted());
        verify(onos, never()).processMessage(any(), any());

        receive(MULTIPART_REPLY, 1, NO_PORTS);
        connected.transitionToEqualSwitch();
        verify(onos).processMessage(any(), any());
        verify(onos).transitionToEqualSwitch(DPID);
    }

    @Test
    void readsTheCountersOfMetersAndPorts() throws OFParseError {
        CompletableFuture<CounterReading> counters = channel.readCounters(DEVICE, true);
        receive(MULTIPART_REPLY, lastXid() - 1, NO_METERS + "00000007 0038 000000000000 00000001"
                + "0000000000000009 0000000000000300 00000002 00000005  0000000000000001 0000000000000100");
        receive(MULTIPART_REPLY, lastXid(), NO_PORTS + "fffffffe 00000000" + "0".repeat(32)
                + "0000000000000010 0000000000000020" + "0".repeat(128) + "00000001 00000000");

        assertThat(counters.join()).usingRecursiveComparison().comparingOnlyFields("meters", "ports")
                .isEqualTo(new CounterReading(0, 0, Map.of(7L, ByteCounts.ofMeter(0x300, 0x100, 2_000_000_005L)),
                        Map.of(0xFFFFFFFEL, ByteCounts.ofPort(0x10, 0x20, 1_000_000_000L))));
        verify(listener).counted(DEVICE, 7, 0x300, 0x100);
    }

    @Test
    void deactivationGivesOnosItsAgentBack() {
        assertThat(channel.readCounters(DEVICE, false)).isNotDone();
        assertThat(connected).extracting("agent").isNotSameAs(onos);

        channel.deactivate();

        assertThat(channel.readCounters(DEVICE, false)).isCompletedExceptionally();
        assertThat(connected).extracting("agent").isSameAs(onos);
    }

    @Test
    void aSwitchThatCannotBeTappedIsAskedOnlyForItsSettings() throws OFParseError {
        OpenFlowSwitch foreign = mock(OpenFlowSwitch.class, AdditionalAnswers.delegatesTo(connected));
        when(channel.controller.getSwitch(DPID)).thenReturn(foreign);

        assertThat(channel.readCounters(DEVICE, true)).isCompletedExceptionally();
        assertThat(sent).isEmpty();
        CompletableFuture<?> settings = channel.readMeters(DEVICE);
        receive(MULTIPART_REPLY, lastXid(), "000a 0000 00000000");
        assertThat(settings).isCompleted();
    }

    @Test
    void metersThatKeepNoCountersAreNotRead() {
        offerMeters(0x7);

        assertThat(channel.readCounters(DEVICE, true)).isCompletedExceptionally();
    }

    @Test
    void aReadingFailsIfItIsRefusedOrCutOff() throws OFParseError {
        CompletableFuture<?> refused = channel.readMeters(DEVICE);
        receive(ERROR, lastXid(), "0001 0002");
        CompletableFuture<?> cutOff = channel.readMeters(DEVICE);
        connections.getValue().switchRemoved(DPID);

        assertThat(refused).isCompletedExceptionally();
        assertThat(cutOff).isCompletedExceptionally();
    }

    @Test
    void sendsNothingUntilTheSwitchHasMadeThisNodeItsMaster() {
        doReturn(RoleState.SLAVE).when(connected).getRole();
        assertThat(channel.isMaster(DEVICE)).isFalse();
        assertThat(channel.readCounters(DEVICE, true)).isCompletedExceptionally();
        assertThat(channel.readMeters(DEVICE)).isNotDone();
        assertThat(sent).isEmpty();

        connections.getValue().roleChangedToMaster(DPID);
        assertThat(sent).hasSize(1);
    }

    @Test
    void tellsOfEveryMeterWriteThatGoesOut() {
        CounterChannel.ResetListener resets = mock(CounterChannel.ResetListener.class);
        channel.addResetListener(resets);
        OFMeterMod.Builder write = connected.factory().buildMeterMod().setMeterId(3)
                .setMeters(List.of(connected.factory().meterBands().drop(2500, 0)));

        messages.getValue().handleOutgoingMessage(DPID, List.of(write.setCommand(OFMeterModCommand.ADD).build(),
                write.setCommand(OFMeterModCommand.MODIFY).build()));

        verify(resets).meterWritten(DEVICE, 3, 2.5, false);
        verify(resets).meterWritten(DEVICE, 3, 2.5, true);
    }

    @Test
    void tellsWhichMeterWasRefusedAndWhy() throws OFParseError {
        receive(ERROR, 0, "000c 000a  041d0020 00000000 0000 0005 00000003");
        receive(ERROR, 0, "000c 0001  041d0020 00000000 0000 0005 00000004");
        receive(ERROR, 0, "000c 0006  041d0020 00000000 0001 0005 00000005");

        verify(listener).refused(DEVICE, 3, Refusal.ADD, "out of meters");
        verify(listener).refused(DEVICE, 4, Refusal.EXISTS, "meter exists");
        verify(listener).refused(DEVICE, 5, Refusal.CHANGE, "bad rate");
        verifyNoMoreInteractions(listener);
    }

    @Test
    void tellsOfARuleOrAChangeThatNamesAnUnknownMeter() throws OFParseError {
        receive(ERROR, 0, "000c 0002  040e0060 00000000 0007000000000001");
        receive(ERROR, 0, "000c 0003  041d0020 00000000 0001 0005 00000005");

        verify(listener, times(2)).meterMissing(DEVICE);
        verifyNoMoreInteractions(listener);
    }

    @Test
    void readsTheOfferOfEachConnection() {
        assertThat(channel.maxMeters(DEVICE)).hasValue(64);

        connected.setOFVersion(OFVersion.OF_10);
        assertThat(channel.maxMeters(DEVICE)).hasValue(0);
        assertThat(channel.readMeters(DEVICE)).isCompletedExceptionally();
        assertThat(channel.maxMeters(DeviceId.deviceId(Dpid.uri(2)))).isEmpty();
        assertThat(channel.maxMeters(DeviceId.deviceId("netconf:router"))).isEmpty();
    }

    private void offerMeters(long capabilities) {
        OFFactory factory = connected.factory();
        connected.setMeterFeaturesReply(factory.buildMeterFeaturesStatsReply()
                .setFeatures(factory.buildMeterFeatures().setMaxMeter(64).setCapabilities(capabilities).build())
                .build());
    }

    private long lastXid() {
        return Iterables.getLast(sent).getXid();
    }

    private void receive(int type, long xid, String body) throws OFParseError {
        String digits = body.replace(" ", "");
        byte[] bytes = BaseEncoding.base16().lowerCase()
                .decode(String.format("04%02x%04x%08x%s", type, 8 + digits.length() / 2, xid, digits));
        connected.handleMessage(OFFactories.getGenericReader().readFrom(Unpooled.wrappedBuffer(bytes)));
    }
}
