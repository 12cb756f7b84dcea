package org.weir.agent.enforce;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executor;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.onosproject.net.DeviceId;
import org.onosproject.net.meter.Meter;
import org.onosproject.net.meter.MeterOperation;
import org.onosproject.net.meter.MeterProvider;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.weir.agent.enforce.BackOff.Failure;
import org.weir.agent.enforce.meter.MeterCalls;
import org.weir.agent.enforce.meter.MeterDiff;
import org.weir.agent.enforce.meter.MeterSetting;
import org.weir.agent.enforce.meter.MeterTable;
import org.weir.agent.enforce.meter.MeterWrite;
import org.weir.agent.enforce.meter.MeterWrite.Action;

/**
 * Makes the meter writes of all switches, at the pace. A rate goes straight to the switch. Calls to ONOS's meter store
 * go to a second thread, a batch at a time, so that a stalled store holds up neither a rate nor a rule.
 */
final class MeterSender {

    private static final long RETRY_MILLIS = 1_000;
    private static final long CENSUS_SPACING_MILLIS = 250;
    private static final Logger LOG = LoggerFactory.getLogger(MeterSender.class);

    private final SwitchAccess access;
    private final Inbox inbox;
    private final Executor storeThread;
    private final Pacer pacer = new Pacer();
    private final List<Runnable> afterBatch = new ArrayList<>();
    private boolean storeBusy;
    private long storeRestsUntil;
    private long censusAt;
    private volatile @Nullable String storeFault;

    MeterSender(SwitchAccess access, Inbox inbox, Executor storeThread) {
        this.access = access;
        this.inbox = inbox;
        this.storeThread = storeThread;
    }

    /** Returns why the last call to the store failed, if it did. Safe on any thread. */
    @Nullable String storeFault() {
        return storeFault;
    }

    boolean storeBusy() {
        return storeBusy;
    }

    /** Runs a task once no meter is being created: a switch may refuse a meter before ONOS has told its id. */
    void whenIdsAreKnown(Runnable task) {
        if (storeBusy) {
            afterBatch.add(task);
        } else {
            task.run();
        }
    }

    /**
     * Makes the writes that the pace allows, and returns when to be called again.
     *
     * @param onError hears of a switch to which a write threw
     */
    long send(Map<DeviceId, SwitchReconciler> switches, int perSecond, BiConsumer<DeviceId, Throwable> onError) {
        long now = inbox.now();
        List<SwitchReconciler> uncounted = new ArrayList<>();
        List<MeterWrite> due = new ArrayList<>();
        boolean heldBack = false;
        for (SwitchReconciler target : switches.values()) {
            if (target.wantsCensus()) {
                uncounted.add(target);
            }
            if (!target.dueWrites().isEmpty() && access.takesWrites(target.device)) {
                due.addAll(target.dueWrites());
            } else {
                heldBack |= !target.dueWrites().isEmpty();
            }
        }
        if (!uncounted.isEmpty() && storeFree(now) && now >= censusAt) {
            submit(List.of(new StoreCall(() -> census(uncounted), this::storeFailed)));
        }
        List<StoreCall> storeCalls = new ArrayList<>();
        for (MeterWrite write : pacer.next(due, storeFree(now), perSecond, now)) {
            SwitchReconciler target = switches.get(write.device());
            try {
                if (target != null) {
                    make(write, target, storeCalls);
                    target.tell(table -> table.sent(write, now));
                }
            } catch (RuntimeException | LinkageError e) {
                onError.accept(write.device(), e);
            }
        }
        submit(storeCalls);
        return heldBack || pacer.behind() || !uncounted.isEmpty() ? now + Pacer.TICK_MILLIS : Long.MAX_VALUE;
    }

    private boolean storeFree(long now) {
        return !storeBusy && now >= storeRestsUntil;
    }

    private void make(MeterWrite write, SwitchReconciler target, List<StoreCall> storeCalls) {
        MeterProvider provider = access.provider;
        if (write.action() == Action.CREATE) {
            storeCalls.add(new StoreCall(() -> create(write, target), error -> target.backOff(write.flowId(),
                    Failure.ONOS_REFUSED, "ONOS could not create its meter: " + PlainWords.of(error))));
        } else if (write.needsStore()) {
            storeCalls.add(new StoreCall(() -> tidy(write, target), error -> {
                target.tell(MeterTable::doubtStore);
                target.failed();
                storeFailed(error);
            }));
        } else if (write.action() == Action.GIVE_UP) {
            target.backOff(write.flowId(), Failure.SWITCH_REFUSED,
                    "the switch did not confirm its meter within " + MeterDiff.CONFIRM_MILLIS / 1000 + " s");
        } else if (write.action() != Action.LIFT && provider != null) {
            target.calls.send(provider, write.action() == Action.CHANGE ? MeterOperation.Type.MODIFY
                    : MeterOperation.Type.ADD, write.meterId(), write.setting());
        }
    }

    private Runnable create(MeterWrite write, SwitchReconciler target) {
        MeterCalls.Creation creation = target.calls.create(write.setting());
        return () -> {
            target.tell(table -> table.created(write, creation.id(), inbox.now()));
            if (access.channel == null) {
                creation.whenRefused(reason -> inbox.execute(() ->
                        target.meterRefused(creation.id(), PlainWords.of(reason))));
            }
        };
    }

    private Runnable tidy(MeterWrite write, SwitchReconciler target) {
        long id = write.meterId();
        if (write.action() == Action.STORE) {
            MeterSetting stored = target.calls.store(id, write.setting()) ? write.setting() : null;
            return () -> target.tell(table -> table.stored(id, stored, inbox.now()));
        }
        boolean found = write.action() == Action.WITHDRAW ? target.calls.withdraw(id)
                : target.calls.delete(write.action() == Action.DELETE ? access.providerFor(target.device) : null, id);
        return found ? () -> { } : () -> target.tell(MeterTable::doubtStore);
    }

    /** Reads the store once for all switches, as ONOS goes through all its meters to list those of one. */
    private Runnable census(List<SwitchReconciler> targets) {
        Map<DeviceId, List<Meter>> stored = access.services.meters().getAllMeters().stream()
                .filter(meter -> SwitchAccess.isOpenFlow(meter.deviceId()))
                .collect(Collectors.groupingBy(Meter::deviceId));
        return () -> {
            targets.forEach(target ->
                    target.tell(table -> table.census(stored.getOrDefault(target.device, List.of()), inbox.now())));
            censusAt = inbox.now() + CENSUS_SPACING_MILLIS;
        };
    }

    /** The fault is ONOS's and not a flow's, so the flows keep their limits and the call is made again. */
    private void storeFailed(Throwable error) {
        if (storeFault == null) {
            LOG.warn("A call to ONOS's meter store failed; trying again", error);
        }
        storeFault = PlainWords.of(error);
        storeRestsUntil = inbox.now() + RETRY_MILLIS;
    }

    private void submit(List<StoreCall> batch) {
        if (batch.isEmpty()) {
            return;
        }
        storeBusy = true;
        storeThread.execute(() -> {
            List<Runnable> results = new ArrayList<>();
            try {
                batch.stream().takeWhile(call -> !inbox.closed()).forEach(call -> results.add(call.make()));
            } finally {
                inbox.execute(() -> finish(results));
            }
        });
    }

    private void finish(List<Runnable> results) {
        storeBusy = false;
        results.addAll(afterBatch);
        afterBatch.clear();
        results.forEach(Runnable::run);
        if (inbox.now() >= storeRestsUntil) {
            storeFault = null;
        }
    }

    /** A call for the store's thread, which touches none of the enforcer's state, and returns a task that may. */
    private static final class StoreCall {
        private final Supplier<Runnable> call;
        private final Consumer<Throwable> onFailure;

        StoreCall(Supplier<Runnable> call, Consumer<Throwable> onFailure) {
            this.call = call;
            this.onFailure = onFailure;
        }

        Runnable make() {
            try {
                return call.get();
            } catch (RuntimeException | LinkageError e) {
                return () -> onFailure.accept(e);
            }
        }
    }
}
