package org.weir.agent.enforce;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.onosproject.net.DeviceId;
import org.onosproject.net.meter.MeterContext;
import org.onosproject.net.meter.MeterFailReason;
import org.onosproject.net.meter.MeterProvider;
import org.onosproject.net.meter.MeterRequest;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.weir.agent.enforce.HeldMeter.Presence;
import org.weir.agent.enforce.MeterCalls.Stored;
import org.weir.agent.enforce.SwitchChannel.Refusal;
import org.weir.agent.enforce.Write.Kind;

/** Lists the next write for each meter of one switch that is not as it should be. The list is made anew each pass. */
final class MeterWrites {

    /** How many replaced meters may await removal before no more are replaced. */
    private static final int REPLACED_BACKLOG = 4;
    /** A withdrawal makes ONOS rewrite each meter of the switch; this many count as one more slow write. */
    private static final double METERS_PER_STRAIN = 100;
    private static final long RETRY_MILLIS = 1_000;
    private static final Logger LOG = LoggerFactory.getLogger(MeterWrites.class);

    private final Context context;
    private final DeviceId device;
    private final MeterTable meters;
    private final SwitchNews news;
    private final MeterCalls calls;
    private final List<Write> writes = new ArrayList<>();
    private int vacancies;
    private int replacements;
    private boolean jammed;
    private long pausedUntil = Long.MIN_VALUE;
    private @Nullable String trouble;

    MeterWrites(Context context, DeviceId device, MeterTable meters, SwitchNews news) {
        this.context = context;
        this.device = device;
        this.meters = meters;
        this.news = news;
        this.calls = new MeterCalls(context.services, context.app, device);
    }

    /** Returns the writes that may go now; those of one kind are in the order of their flows. */
    List<Write> ready() {
        return meters.loaded() && context.now() >= pausedUntil ? writes : List.of();
    }

    /** Returns why the last write failed in ONOS, if it did. */
    @Nullable String trouble() {
        return trouble;
    }

    void begin() {
        if (writes.isEmpty() && !meters.wantsCensus()) {
            trouble = null;
        }
        writes.clear();
        vacancies = meters.vacancies();
        jammed = meters.jammed();
        replacements = REPLACED_BACKLOG - (int) meters.held().stream().filter(meter -> meter.owner() == null).count();
    }

    /** Lists the next step toward a flow's wanted setting. */
    void approach(FlowState flow, MeterSetting wanted) {
        HeldMeter meter = flow.meter;
        MeterProvider provider = context.provider;
        if (meter == null) {
            if (flow.original != null) {
                create(flow, wanted, Kind.DECREASE);
            }
            return;
        }
        MeterSetting written = meter.written;
        if (written == null || flow.replacement != null) {
            return;
        }
        Kind kind = meter.rewrite || wanted.rate() < written.rate() ? Kind.DECREASE : Kind.INCREASE;
        if (meter.presence() == Presence.MISSING && provider != null) {
            restore(flow, meter, written, provider);
        } else if (meter.present() && (meter.rewrite || !wanted.equals(written))) {
            if (provider != null && meter.unchangeable == null) {
                change(flow, meter, wanted, kind, provider);
            } else {
                replace(flow, wanted, kind);
            }
        } else if (meter.storeBehind && meter.added) {
            add(Kind.TIDY, flow.rank, 0, () -> {
                Stored stored = calls.store(meter.id, written);
                return () -> record(meter, stored);
            }, this::pause);
        }
    }

    /** Lists the end of a flow's limit, which must wait for decreases as any increase does. */
    void lift(FlowState flow) {
        add(Kind.INCREASE, Integer.MAX_VALUE, 0, () -> flow::release, this::pause);
    }

    /** Lists the removal of a meter that no rule uses. A switch that offers no meters is not told. */
    void remove(HeldMeter meter, boolean tellSwitch) {
        MeterProvider provider = tellSwitch ? context.provider : null;
        if (tellSwitch && provider == null) {
            add(Kind.TIDY, Integer.MAX_VALUE, 1 + meters.size() / METERS_PER_STRAIN, () -> {
                calls.withdraw(meter.id);
                return () -> meters.removed(meter, true);
            }, this::pause);
        } else {
            add(Kind.TIDY, Integer.MAX_VALUE, 0, () -> {
                calls.delete(provider, meter.id);
                return () -> meters.removed(meter, false);
            }, this::pause);
        }
    }

    private void change(FlowState flow, HeldMeter meter, MeterSetting wanted, Kind kind, MeterProvider provider) {
        add(kind, flow.rank, 0, () -> {
            Stored stored = calls.change(provider, meter.id, wanted);
            return () -> {
                meters.written(meter, wanted);
                record(meter, stored);
            };
        }, this::pause);
    }

    private void record(HeldMeter meter, Stored stored) {
        meter.added = stored == Stored.DONE;
        meter.storeBehind = stored == Stored.NOT_YET;
        if (stored == Stored.GONE) {
            meters.lose(meter.id);
        }
    }

    private void restore(FlowState flow, HeldMeter meter, MeterSetting written, MeterProvider provider) {
        add(Kind.DECREASE, flow.rank, 0, () -> {
            calls.restore(provider, meter.id, written);
            return () -> {
                meter.setPresence(Presence.RESTORED, context.now());
                meter.lastStaleReading = meters.reader().asked();
                meters.reader().soon();
            };
        }, this::pause);
    }

    /** The old meter holds the flow until the new one is there, unless the switch has no room for both. */
    private void replace(FlowState flow, MeterSetting wanted, Kind kind) {
        if (vacancies > 0 && replacements > 0) {
            replacements--;
            create(flow, wanted, kind);
        } else if (jammed) {
            jammed = false;
            add(kind, flow.rank, 1, () -> flow::release, this::pause);
        }
    }

    private void create(FlowState flow, MeterSetting wanted, Kind kind) {
        if (vacancies <= 0) {
            return;
        }
        vacancies--;
        boolean replacing = flow.meter != null;
        add(kind, flow.rank, replacing ? 1 : 0, () -> {
            Creation creation = new Creation();
            long id = calls.create(wanted, creation);
            creation.id.set(id);
            return () -> give(flow, meters.created(id, wanted), replacing);
        }, error -> news.refused(flow, error instanceof IllegalArgumentException
                ? "ONOS has no meter id left for the switch"
                : "ONOS could not create its meter: " + Causes.inWords(error)));
    }

    private void give(FlowState flow, HeldMeter meter, boolean replacing) {
        // Replacing a meter because the switch rounded it would never end.
        meter.acceptReading = replacing || context.provider == null;
        if (flow.gone || !meter.claim(flow)) {
            meter.release();
        } else if (flow.meter == null) {
            flow.meter = meter;
        } else {
            flow.replacement = meter;
        }
    }

    private void add(Kind kind, int rank, double strain, Supplier<Runnable> call, Consumer<Throwable> onFailure) {
        writes.add(new Write(kind, rank, strain, () -> {
            Runnable record = call.get();
            return () -> {
                trouble = null;
                record.run();
                news.changed();
            };
        }, onFailure));
    }

    /** The fault is ONOS's and not the flow's, so the flow keeps its limit and the write is tried again. */
    void pause(Throwable error) {
        if (trouble == null) {
            LOG.warn("Could not write a meter of {}", device, error);
        }
        trouble = Causes.inWords(error);
        pausedUntil = context.now() + RETRY_MILLIS;
        news.failed();
    }

    /** ONOS can pin an error on another switch's meter, so its word counts only where the switch cannot be heard. */
    private final class Creation implements MeterContext {
        private final AtomicLong id = new AtomicLong(Rules.NO_METER);

        @Override
        public void onError(MeterRequest request, MeterFailReason reason) {
            context.postMeterNews(() -> {
                if (context.channel == null && reason != MeterFailReason.EXISTING_METER
                        && reason != MeterFailReason.TIMEOUT) {
                    meters.refused(id.get(), Refusal.ADD, Causes.inWords(reason));
                }
            });
        }
    }
}
