package org.weir.agent.openflow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.Mockito.atLeastOnce;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.times;
import static org.mockito.Mockito.verify;
import static org.mockito.Mockito.verifyNoMoreInteractions;
import static org.mockito.Mockito.when;

import com.google.common.io.BaseEncoding;
import io.netty.buffer.Unpooled;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.mockito.ArgumentCaptor;
import org.onosproject.net.DeviceId;
import org.onosproject.openflow.controller.Dpid;
import org.onosproject.openflow.controller.OpenFlowController;
import org.onosproject.openflow.controller.OpenFlowMessageListener;
import org.onosproject.openflow.controller.OpenFlowSwitch;
import org.onosproject.openflow.controller.OpenFlowSwitchListener;
import org.projectfloodlight.openflow.exceptions.OFParseError;
import org.projectfloodlight.openflow.protocol.OFFactories;
import org.projectfloodlight.openflow.protocol.OFMessage;
import org.projectfloodlight.openflow.protocol.OFVersion;
import org.weir.agent.enforce.MeterSetting;
import org.weir.agent.enforce.SwitchChannel;
import org.weir.agent.enforce.SwitchChannel.Refusal;

/** The switch's side is given as OpenFlow 1.3 bytes, so that the library's parser is part of the test. */
class OpenFlowChannelTest {

    private static final Dpid DPID = new Dpid(1);
    private static final DeviceId DEVICE = DeviceId.deviceId(Dpid.uri(DPID));
    private static final int ERROR = 1;
    private static final int MULTIPART_REPLY = 19;

    private final OpenFlowChannel channel = new OpenFlowChannel();
    private final OpenFlowSwitch connected = mock(OpenFlowSwitch.class);
    private final SwitchChannel.Listener listener = mock(SwitchChannel.Listener.class);
    private final ArgumentCaptor<OpenFlowMessageListener> messages = ArgumentCaptor.captor();
    private final ArgumentCaptor<OpenFlowSwitchListener> connections = ArgumentCaptor.captor();

    @BeforeEach
    void connect() {
        channel.controller = mock(OpenFlowController.class);
        when(channel.controller.getSwitch(DPID)).thenReturn(connected);
        when(connected.factory()).thenReturn(OFFactories.getFactory(OFVersion.OF_13));
        channel.activate();
        channel.addListener(listener);
        verify(channel.controller).addMessageListener(messages.capture());
        verify(channel.controller).addListener(connections.capture());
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
    void aReadingFailsIfItIsRefusedSupersededOrCutOff() throws OFParseError {
        CompletableFuture<?> superseded = channel.readMeters(DEVICE);
        CompletableFuture<?> refused = channel.readMeters(DEVICE);
        receive(ERROR, lastXid(), "0001 0002");
        CompletableFuture<?> cutOff = channel.readMeters(DEVICE);
        connections.getValue().switchRemoved(DPID);

        assertThat(superseded).isCompletedExceptionally();
        assertThat(refused).isCompletedExceptionally();
        assertThat(cutOff).isCompletedExceptionally();
    }

    @Test
    void asksAgainOnceTheSwitchHasMadeThisNodeItsMaster() {
        assertThat(channel.readMeters(DEVICE)).isNotDone();
        connections.getValue().roleChangedToMaster(DPID);

        verify(connected, times(2)).sendMsg(any(OFMessage.class));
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
        when(connected.getMeterFeatures())
                .thenReturn(OFFactories.getFactory(OFVersion.OF_13).buildMeterFeatures().setMaxMeter(64).build());
        assertThat(channel.maxMeters(DEVICE)).hasValue(64);

        when(connected.factory()).thenReturn(OFFactories.getFactory(OFVersion.OF_10));
        assertThat(channel.maxMeters(DEVICE)).hasValue(0);
        assertThat(channel.readMeters(DEVICE)).isCompletedExceptionally();
        assertThat(channel.maxMeters(DeviceId.deviceId(Dpid.uri(2)))).isEmpty();
    }

    private long lastXid() {
        ArgumentCaptor<OFMessage> sent = ArgumentCaptor.captor();
        verify(connected, atLeastOnce()).sendMsg(sent.capture());
        return sent.getValue().getXid();
    }

    private void receive(int type, long xid, String body) throws OFParseError {
        String digits = body.replace(" ", "");
        byte[] bytes = BaseEncoding.base16().lowerCase()
                .decode(String.format("04%02x%04x%08x%s", type, 8 + digits.length() / 2, xid, digits));
        messages.getValue().handleIncomingMessage(DPID,
                OFFactories.getGenericReader().readFrom(Unpooled.wrappedBuffer(bytes)));
    }
}
