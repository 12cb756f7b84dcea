package org.weir.lab.stores;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.AdditionalAnswers.delegatesTo;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.Mockito.RETURNS_SELF;
import static org.mockito.Mockito.doAnswer;
import static org.mockito.Mockito.doReturn;
import static org.mockito.Mockito.doThrow;
import static org.mockito.Mockito.mock;

import com.google.common.collect.ImmutableMap;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.onosproject.core.ApplicationId;
import org.onosproject.core.DefaultApplicationId;
import org.onosproject.net.DeviceId;
import org.onosproject.net.meter.Band;
import org.onosproject.net.meter.DefaultBand;
import org.onosproject.net.meter.DefaultMeter;
import org.onosproject.net.meter.DefaultMeterFeatures;
import org.onosproject.net.meter.Meter;
import org.onosproject.net.meter.MeterCellId;
import org.onosproject.net.meter.MeterEvent;
import org.onosproject.net.meter.MeterFailReason;
import org.onosproject.net.meter.MeterId;
import org.onosproject.net.meter.MeterKey;
import org.onosproject.net.meter.MeterOperation;
import org.onosproject.net.meter.MeterScope;
import org.onosproject.net.meter.MeterState;
import org.onosproject.net.meter.MeterStoreResult;
import org.onosproject.store.service.ConsistentMap;
import org.onosproject.store.service.ConsistentMapBuilder;
import org.onosproject.store.service.StorageException;
import org.onosproject.store.service.TestStorageService;

/** What the lab needs of a meter store. Each row is a list of calls, and what comes of the last one. */
class LabMeterStoreTest {
    private static final DeviceId SWITCH = DeviceId.deviceId("of:0000000000000001");
    private static final DeviceId OTHER_SWITCH = DeviceId.deviceId("of:0000000000000002");
    private static final ApplicationId OWNER = new DefaultApplicationId(1, "owner");
    private static final ApplicationId STRANGER = new DefaultApplicationId(2, "stranger");

    private final ConsistentMap<MeterKey, StoredMeter> map = sharedMap();
    private final List<MeterEvent> events = new ArrayList<>();
    private final LabMeterStore store = startNode(events);
    private CompletableFuture<MeterStoreResult> answer = new CompletableFuture<>();

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', value = {
        // Calls                        | Stored, and rate   | Events of the last call     | The last request's answer
        "add                            | PENDING_ADD 10     | ADD_REQ                     | none",
        "add poll                       | ADDED 10           | ADDED                       | done",
        "add poll poll                  | ADDED 10           |                             | done",
        "add poll poll-unused           | ADDED 10           | REFERENCE_COUNT_ZERO        | done",
        "add poll-unused poll-unused    | ADDED 10           | REFERENCE_COUNT_ZERO        | done",
        "poll                           | absent             |                             | none",
        // A change of rate sends nothing, is never answered, and takes the counters that it is given.
        "add poll change                | ADDED 20           |                             | none",
        "add poll change poll           | ADDED 20           |                             | none",
        "add poll change-bare           | ADDED 20           | REFERENCE_COUNT_ZERO        | none",
        "add poll withdraw change       | ADDED 20           |                             | none",
        "add poll add                   | PENDING_ADD 10     | ADD_REQ                     | none",
        // Only the request hears of a refusal, and the switch has the last word.
        "add refuse                     | PENDING_ADD 10     |                             | BAD_RATE",
        "add refuse poll                | ADDED 10           | ADDED                       | BAD_RATE",
        "add poll change refuse         | ADDED 20           |                             | none",
        "refuse                         | absent             |                             | none",
        // Anybody may withdraw a meter. It stays until the switch no longer lists it.
        "add poll withdraw              | PENDING_REMOVE 10  | REM_REQ                     | none",
        "add refuse withdraw            | PENDING_REMOVE 10  | REM_REQ                     | none",
        "add poll withdraw poll         | PENDING_REMOVE 10  | REM_REQ                     | none",
        "add poll withdraw refuse       | PENDING_REMOVE 10  |                             | BAD_RATE",
        "add poll withdraw purge        | absent             | REMOVED                     | done",
        "add poll away withdraw         | PENDING_REMOVE 10  | REM_REQ                     | none",
        "withdraw                       | absent             |                             | done",
        "purge                          | absent             |                             | none",
        "add poll purge-switch          | absent             | REMOVED                     | done",
        "add poll purge-owner           | absent             | REMOVED                     | done",
        "add poll purge-stranger        | ADDED 10           |                             | done",
        // Nothing is written for a switch whose features are forgotten, and a broken store fails the answer alone.
        "away add                       | absent             |                             | thrown",
        "add poll away change           | ADDED 10           |                             | thrown",
        "add poll away back change      | ADDED 20           |                             | none",
        "time-out add                   | absent             |                             | failed",
        "add poll time-out withdraw     | ADDED 10           |                             | failed",
    })
    void theLifeOfAMeter(String calls, String stored, String lastEvents, String lastAnswer) {
        run(calls);

        Meter meter = store.getMeter(MeterKey.key(SWITCH, id(1)));
        assertThat(meter == null ? "absent" : meter.state() + " " + meter.bands().iterator().next().rate())
                .isEqualTo(stored);
        assertThat(names(events)).isEqualTo(lastEvents == null ? "" : lastEvents);
        assertThat(answer.handle(LabMeterStoreTest::describe).getNow("none")).isEqualTo(lastAnswer);
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', nullValues = "none", value = {
        // Calls, on a switch with three meters  | The next id
        "back                                    | 1",
        "take take                               | 3",
        "take take take                          | none",
        "away                                    | none",
        "meterless                               | none",
        "take take add purge                     | 1",
        "take take add purge-switch              | 1",
        "take take add withdraw                  | 3",
        "take take add purge take purge          | 3",
        "take take add purge away back           | 1",
        "take take add away purge back           | 3",
    })
    void freedIdsComeFirst(String calls, Long next) {
        run(calls);

        assertThat(store.allocateMeterId(SWITCH, MeterScope.globalScope())).isEqualTo(next == null ? null : id(next));
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', value = {
        // Calls                       | Whether applications then choose the ids
        "own-ids                       | true",
        "own-ids given-ids             | false",
        "take own-ids                  | false",
        "take add purge own-ids        | false",
        "own-ids add given-ids         | true",
        "own-ids add purge given-ids   | false",
    })
    void whoChoosesIdsIsSettledByTheFirstMeter(String calls, boolean applicationsChoose) {
        run(calls);

        assertThat(store.userDefinedIndexMode(calls.endsWith("own-ids"))).isEqualTo(applicationsChoose);
    }

    @ParameterizedTest
    @CsvSource({"1, none", "3, none", "4, thrown"})
    void aChosenIdMustBeOneThatTheSwitchOffers(long chosen, String outcome) {
        run("own-ids");

        request(meter(SWITCH, chosen, OWNER, 10, MeterState.PENDING_ADD, 0));

        assertThat(answer.handle(LabMeterStoreTest::describe).getNow("none")).isEqualTo(outcome);
    }

    @Test
    void aPollStoresTheCountersAndKeepsTheOwner() {
        run("add poll");

        Meter meter = store.getMeter(MeterKey.key(SWITCH, id(1)));
        assertThat(List.of(meter.bytesSeen(), meter.packetsSeen(), meter.life(), meter.referenceCount()))
                .containsExactly(3000L, 2L, 7L, 1L);
        assertThat(meter.appId()).isEqualTo(OWNER);
        assertThat(meter.isBurst()).isTrue();
    }

    @Test
    void everyNodeHearsEveryChange() {
        List<MeterEvent> heardElsewhere = new ArrayList<>();
        startNode(heardElsewhere);

        run("add poll withdraw purge");

        assertThat(names(heardElsewhere)).isEqualTo("ADD_REQ ADDED REM_REQ REMOVED");
    }

    @Test
    void switchesAreKeptApart() {
        offerThreeMeters(store, OTHER_SWITCH);
        request(meter(OTHER_SWITCH, 1, OWNER, 10, MeterState.PENDING_ADD, 0));
        run("add");
        assertThat(store.getAllMeters(SWITCH)).extracting(Meter::deviceId).containsExactly(SWITCH);

        run("purge-switch");
        assertThat(store.getAllMeters()).extracting(Meter::deviceId).containsExactly(OTHER_SWITCH);
    }

    private void run(String calls) {
        for (String call : calls.split(" ")) {
            events.clear();
            call(call);
        }
    }

    private void call(String name) {
        // What a switch or another application says of the meter has neither its owner nor its rate.
        Meter seen = meter(SWITCH, 1, STRANGER, 0, MeterState.ADDED, 1);
        MeterOperation refused = new MeterOperation(seen, MeterOperation.Type.ADD);
        ImmutableMap.<String, Runnable>builder()
                .put("add", () -> request(meter(SWITCH, 1, OWNER, 10, MeterState.PENDING_ADD, 0)))
                .put("change", () -> request(meter(SWITCH, 1, OWNER, 20, MeterState.ADDED, 1)))
                .put("change-bare", () -> request(meter(SWITCH, 1, OWNER, 20, MeterState.ADDED, 0)))
                .put("poll", () -> store.updateMeterState(seen))
                .put("poll-unused", () -> store.updateMeterState(meter(SWITCH, 1, STRANGER, 0, MeterState.ADDED, 0)))
                .put("refuse", () -> store.failedMeter(refused, MeterFailReason.BAD_RATE))
                .put("withdraw", () -> answer = store.deleteMeter(seen))
                .put("purge", () -> store.purgeMeter(seen))
                .put("purge-switch", () -> store.purgeMeters(SWITCH))
                .put("purge-owner", () -> store.purgeMeters(SWITCH, OWNER))
                .put("purge-stranger", () -> store.purgeMeters(SWITCH, STRANGER))
                .put("away", () -> store.deleteMeterFeatures(SWITCH))
                .put("back", () -> offerThreeMeters(store, SWITCH))
                .put("meterless", () -> store.storeMeterFeatures(DefaultMeterFeatures.noMeterFeatures(SWITCH)))
                .put("take", () -> store.allocateMeterId(SWITCH, MeterScope.globalScope()))
                .put("own-ids", () -> store.userDefinedIndexMode(true))
                .put("given-ids", () -> store.userDefinedIndexMode(false))
                .put("time-out", this::breakTheMap)
                .build().get(name).run();
    }

    private void breakTheMap() {
        doThrow(new StorageException.Timeout()).when(map).compute(any(), any());
        doThrow(new StorageException.Timeout()).when(map).computeIfPresent(any(), any());
    }

    private void request(Meter meter) {
        try {
            answer = store.addOrUpdateMeter(meter);
        } catch (IllegalArgumentException e) {
            answer = CompletableFuture.failedFuture(e);
        }
    }

    private LabMeterStore startNode(List<MeterEvent> heard) {
        LabMeterStore node = new LabMeterStore(new TestStorageService() {
            @Override
            @SuppressWarnings("unchecked")
            public <K, V> ConsistentMapBuilder<K, V> consistentMapBuilder() {
                ConsistentMapBuilder<K, V> builder = mock(ConsistentMapBuilder.class, RETURNS_SELF);
                doReturn(map).when(builder).build();
                return builder;
            }
        });
        node.setDelegate(heard::add);
        offerThreeMeters(node, SWITCH);
        return node;
    }

    /** ONOS's map for tests, which unlike the real one announces the removal of what was never there. */
    @SuppressWarnings("unchecked")
    private static ConsistentMap<MeterKey, StoredMeter> sharedMap() {
        ConsistentMap<MeterKey, StoredMeter> real = new TestStorageService()
                .<MeterKey, StoredMeter>consistentMapBuilder()
                .withName("meters").withSerializer(StoredMeter.SERIALIZER).build();
        ConsistentMap<MeterKey, StoredMeter> map = mock(ConsistentMap.class, delegatesTo(real));
        doAnswer(call -> real.containsKey(call.getArgument(0)) ? real.remove(call.getArgument(0)) : null)
                .when(map).remove(any());
        return map;
    }

    private static void offerThreeMeters(LabMeterStore node, DeviceId device) {
        node.storeMeterFeatures(DefaultMeterFeatures.builder().forDevice(device).withStartIndex(1).withEndIndex(3)
                .build());
    }

    private static Meter meter(DeviceId device, long id, ApplicationId app, long rate, MeterState state, int rules) {
        DefaultMeter meter = (DefaultMeter) DefaultMeter.builder().forDevice(device).fromApp(app).withCellId(id(id))
                .burst().withBands(List.of(DefaultBand.builder().ofType(Band.Type.DROP).withRate(rate).build()))
                .build();
        meter.setState(state);
        meter.setReferenceCount(rules);
        meter.setProcessedBytes(3000L * rules);
        meter.setProcessedPackets(2L * rules);
        meter.setLife(7L * rules);
        return meter;
    }

    private static MeterCellId id(long number) {
        return MeterId.meterId(number);
    }

    private static String names(List<MeterEvent> heard) {
        return heard.stream().map(event -> event.type().name().replace("METER_", "")).collect(joining(" "));
    }

    private static String describe(MeterStoreResult result, Throwable failure) {
        if (failure != null) {
            return failure instanceof IllegalArgumentException ? "thrown" : "failed";
        }
        return result.reason().map(Enum::name).orElse("done");
    }
}
