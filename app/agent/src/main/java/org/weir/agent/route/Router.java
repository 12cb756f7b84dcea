package org.weir.agent.route;

import com.google.common.collect.Maps;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.weir.agent.allocate.Allocation;
import org.weir.agent.allocate.Share;
import org.weir.agent.model.ArcId;
import org.weir.agent.model.LiveLinks;
import org.weir.agent.model.Route;
import org.weir.agent.policy.Policy;
import org.weir.agent.policy.RouteMode;

/**
 * One run of the route stage. It looks after the routes that there are, and then tries moves flow by flow, each with
 * a solve of the whole network, until none is left or the time is up.
 */
public final class Router {

    /** A flow that has moved stays this long, so that the counters can catch up with it. */
    private static final long REST_MILLIS = 5_000;
    private static final long VERDICT_MILLIS = 10_000;
    private static final double NEW_CIRCUMSTANCES = 0.1;
    private static final int MOST_MOVES_TOGETHER = 4;

    private final Map<String, FlowRouting> flows = new HashMap<>();
    private final WhatIf whatIf;
    private final LiveLinks links;
    private final Policy policy;
    private final Purpose purpose;
    private final BooleanSupplier timeIsUp;
    private final long now;
    private long epoch;
    /** With every flow on its wanted route. */
    private Market market;
    private boolean complete = true;

    private Router(Routing before, Allocation allocation, LiveLinks links, WhatIf whatIf, Purpose purpose,
            BooleanSupplier timeIsUp) {
        this.whatIf = whatIf;
        this.links = links;
        this.policy = allocation.plan().network.policy();
        this.purpose = purpose;
        this.timeIsUp = timeIsUp;
        this.now = allocation.plan().network.observation().timeMillis();
        this.market = new Market(allocation);
        boolean changed = links != before.links || policy != before.policy;
        this.epoch = before.epoch + (changed ? 1 : 0);
        Upkeep upkeep = new Upkeep(market, links, changed, now);
        before.flows.forEach((id, known) -> allocation.share(id).ifPresent(share -> {
            FlowRouting next = upkeep.review(known, share);
            epoch += Objects.equals(next.wanted(), known.wanted()) ? 0 : 1;
            if (next.wanted() != null || modeOf(share) != RouteMode.INTENT) {
                flows.put(id, policy == before.policy && purpose == Purpose.CYCLE ? next : afresh(next));
            }
        }));
    }

    /** Tells whether there is anything for the stage to do. */
    public static boolean isNeeded(Routing routing, Policy policy) {
        return !routing.flows.isEmpty()
                || policy.classes().stream().anyMatch(terms -> terms.route() != RouteMode.INTENT);
    }

    /**
     * Runs the stage.
     *
     * @param allocation has the flows on the routes that they take now
     */
    public static Router run(Routing before, Allocation allocation, LiveLinks links, WhatIf whatIf, Purpose purpose,
            BooleanSupplier timeIsUp) {
        Router router = new Router(before, allocation, links, whatIf, purpose, timeIsUp);
        router.assumeWantedRoutes();
        long epochBefore;
        do {
            epochBefore = router.epoch;
            router.tryMoves();
        } while (router.epoch != epochBefore && router.complete);
        return router;
    }

    public Routing routing() {
        return new Routing(Map.copyOf(flows), links, policy, epoch);
    }

    /** Returns the allocation with every flow on its wanted route. */
    public Allocation allocation() {
        return market.allocation;
    }

    /** Tells whether it ended because no move was left. */
    public boolean complete() {
        return complete;
    }

    /** Tells whether it ran out of time before it had searched every flow in its present circumstances. */
    public boolean hasBacklog() {
        return !complete && market.allocation.shares().stream().anyMatch(share -> isDue(share) && hasNews(share));
    }

    /** A new policy, or a question, waits for no flow to rest. What the switches refused still holds. */
    private static FlowRouting afresh(FlowRouting known) {
        return known.but().verdict(null).restsUntil(known.hindrance() == null ? 0 : known.restsUntil()).build();
    }

    private void assumeWantedRoutes() {
        Map<String, Route> wanted = wantedRoutes();
        if (market.allocation.plan().network.observation().flows().stream()
                .anyMatch(flow -> !Objects.equals(flow.route(), wanted.get(flow.id())))) {
            market = new Market(whatIf.with(market.allocation, wanted));
        }
    }

    /** A route that is entered counts with its measured shares. */
    private Map<String, Route> wantedRoutes() {
        return routing().routes(flow -> flow.wanted() != null && flow.pendingSince() == null ? flow.inUse()
                : flow.wanted());
    }

    /** Those that were searched longest ago come first, so that a short budget starves none. */
    private void tryMoves() {
        List<Share> due = market.allocation.shares().stream().filter(this::isDue).collect(Collectors.toList());
        Map<Share, Double> burdens = Maps.toMap(due, market::burden);
        due.sort(Comparator.<Share>comparingLong(this::searchedAt)
                .thenComparing(burdens::get, Comparator.reverseOrder()));
        for (Share listed : due) {
            Share share = market.allocation.share(listed.flow().id()).orElseThrow();
            if (isDue(share)) {
                tryMove(share);
                if (timeIsUp.getAsBoolean()) {
                    complete = false;
                    return;
                }
            }
        }
    }

    private boolean isDue(Share share) {
        return isFree(share) && market.burden(share, share.flow().path()) > market.leastRelief(share)
                && (hasNews(share) || now - searchedAt(share) >= VERDICT_MILLIS);
    }

    private boolean isFree(Share share) {
        if (modeOf(share) == RouteMode.INTENT || !share.metered()) {
            return false;
        }
        FlowRouting known = known(share);
        // Until its meter has been read, its traffic counts as others' on its present path.
        boolean unsettled = (known.wanted() != null && known.pendingSince() != null)
                || (!share.traffic().policed() && share.traffic().passed() > 0
                        && market.allocation.plan().settings.followDemand());
        return now >= known.restsUntil() && !(unsettled && purpose == Purpose.CYCLE);
    }

    private boolean hasNews(Share share) {
        FlowRouting.Verdict last = known(share).verdict();
        return last == null || last.epoch() != epoch || last.held() != Market.isHeld(share)
                || differs(last.rate(), share.rate())
                || differs(last.burden(), market.burden(share, share.flow().path()));
    }

    /** A move that gains too little alone may displace another flow, whose own move then pays for both. */
    private void tryMove(Share share) {
        Market start = market;
        Map<String, FlowRouting> unmoved = new HashMap<>();
        double net = 0;
        double gain = 0;
        Trial trial = bestTrial(share);
        while (trial != null && trial.net() >= -2 * trial.toll()) {
            Market before = market;
            unmoved.put(trial.share.flow().id(), known(trial.share));
            make(trial);
            net += trial.net();
            gain += trial.gain;
            if (net >= 0) {
                credit(unmoved.keySet(), gain);
                epoch++;
                return;
            }
            trial = unmoved.size() == MOST_MOVES_TOGETHER ? null
                    : Appraisal.displaced(before.allocation, market.allocation)
                            .filter(other -> isFree(other) && !unmoved.containsKey(other.flow().id())).findFirst()
                            .map(this::bestTrial).orElse(null);
        }
        market = start;
        flows.putAll(unmoved);
        flows.put(share.flow().id(), known(share).but().verdict(ImmutableVerdict.of(now, epoch, share.rate(),
                market.burden(share, share.flow().path()), Market.isHeld(share))).build());
    }

    private @Nullable Trial bestTrial(Share share) {
        Leeway leeway = Leeway.of(share.flow(), links);
        if (leeway.reason() != null) {
            return null;
        }
        FlowRouting known = known(share);
        Candidates candidates = new Candidates(market, share, leeway, links, known.barred().keySet());
        boolean maySplit = modeOf(share) == RouteMode.SPLIT && now >= known.wholeUntil();
        return Stream.concat(candidates.moves().stream(), maySplit ? candidates.splits().stream() : Stream.empty())
                .map(paths -> new Trial(share, paths)).max(Comparator.comparingDouble(Trial::net)).orElse(null);
    }

    private void make(Trial trial) {
        flows.put(trial.share.flow().id(), known(trial.share).but().wanted(trial.route()).pendingSince(now)
                .corrections(0).allowedPart(1).restsUntil(purpose == Purpose.CYCLE ? now + REST_MILLIS : 0).build());
        market = new Market(trial.after);
    }

    /** Flows that move together each show what they gained together. */
    private void credit(Set<String> moved, double gain) {
        moved.forEach(id -> flows.computeIfPresent(id, (key, known) -> {
            Route route = known.wanted();
            return route == null ? known
                    : known.but().wanted(new Route.Builder().from(route).gain(gain).build()).build();
        }));
    }

    private RouteMode modeOf(Share share) {
        RouteMode mode = share.trafficClass().route();
        return mode == RouteMode.INTENT && purpose == Purpose.EVERY_FLOW ? RouteMode.BEST : mode;
    }

    private FlowRouting known(Share share) {
        return flows.getOrDefault(share.flow().id(), FlowRouting.NONE);
    }

    private long searchedAt(Share share) {
        FlowRouting.Verdict last = known(share).verdict();
        return last == null ? 0 : last.timeMillis();
    }

    private static boolean differs(double then, double later) {
        return Math.abs(later - then) > NEW_CIRCUMSTANCES * then;
    }

    /** What a run is for. */
    public enum Purpose {
        /** Its routes go to the switches. */
        CYCLE,
        /** To show where a policy would lead. */
        PREVIEW,
        /** To show what there is to gain if every class had a route. */
        EVERY_FLOW
    }

    /** One flow on other paths, solved. */
    private final class Trial {

        private final Share share;
        private final List<List<ArcId>> paths;
        private final Allocation after;
        private final double gain;

        Trial(Share share, List<List<ArcId>> paths) {
            this.share = share;
            this.paths = paths;
            Map<String, Route> routes = wantedRoutes();
            routes.compute(share.flow().id(), (id, old) -> isHome() ? null
                    : draft().shares(Collections.nCopies(paths.size(), 1.0 / paths.size())).build());
            after = whatIf.with(market.allocation, routes);
            gain = Appraisal.gain(market, after, share);
        }

        /** Returns the gain beyond what a move must be worth. Each further path must be worth as much again. */
        double net() {
            int added = Math.max(0, paths.size() - Detours.pathsOf(share.flow()).size());
            boolean allUsed = Collections.min(Spread.sharesOf(moved().pathRates())) * Spread.BUCKETS >= 1;
            return allUsed ? gain - (1 + added) * toll() : Double.NEGATIVE_INFINITY;
        }

        double toll() {
            return Market.WORTH_A_MOVE * Market.stake(share);
        }

        /** Returns null for the intent's own path. */
        @Nullable Route route() {
            if (isHome()) {
                return null;
            }
            Route.Builder route = draft().gain(gain).rateAfter(moved().rate());
            if (paths.size() > 1) {
                Route before = share.flow().route();
                List<Double> shares = Spread.sharesOf(moved().pathRates());
                route.shares(shares).buckets(Spread.deal(shares, before == null ? List.of() : before.buckets()));
            }
            return route.build();
        }

        private boolean isHome() {
            return paths.equals(List.of(share.flow().intentPath()));
        }

        private Share moved() {
            return after.share(share.flow().id()).orElseThrow();
        }

        private Route.Builder draft() {
            return new Route.Builder().serial(Upkeep.nextSerial(known(share), now))
                    .intentId(Objects.requireNonNull(share.flow().intent()).id().fingerprint())
                    .replaced(share.flow().intentPath()).paths(paths).gain(0).rateBefore(share.rate()).rateAfter(0);
        }
    }
}
