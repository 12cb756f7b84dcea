package org.weir.agent.openflow;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import org.onosproject.openflow.controller.OpenFlowSwitch;
import org.onosproject.openflow.controller.RoleState;
import org.projectfloodlight.openflow.protocol.OFErrorMsg;
import org.projectfloodlight.openflow.protocol.OFMessage;
import org.projectfloodlight.openflow.protocol.OFStatsReply;
import org.projectfloodlight.openflow.protocol.OFStatsReplyFlags;
import org.weir.agent.observe.counters.UnreadableException;

/** Weir's requests for statistics on one connection of one switch, each matched with the parts of its reply. */
final class SwitchSession {

    /** ONOS matches errors to its own requests by transaction id, and counts those up from 0. */
    private static final long FIRST_XID = 0x7E000000L;
    private static final int XID_MASK = 0xFFFFFF;
    /** Longer than any caller waits. It only bounds what a silent switch leaves in memory. */
    private static final Duration FORGET_AFTER = Duration.ofSeconds(30);

    private final OpenFlowSwitch connected;
    private final Map<Long, Request> open = new ConcurrentHashMap<>();
    private final AtomicInteger requests = new AtomicInteger();
    private @Nullable ReplyTap tap;

    private SwitchSession(OpenFlowSwitch connected) {
        this.connected = connected;
    }

    static SwitchSession open(OpenFlowSwitch connected) {
        SwitchSession session = new SwitchSession(connected);
        session.tap = ReplyTap.install(connected, session::take);
        return session;
    }

    OpenFlowSwitch connected() {
        return connected;
    }

    /** Tells whether replies are kept from ONOS. */
    boolean isQuiet() {
        return tap != null;
    }

    boolean isMaster() {
        return connected.getRole() == RoleState.MASTER;
    }

    /**
     * Sends the questions together, and gives all the parts of their replies. ONOS would drop or hoard them until the
     * switch has made this node its master, so until then they wait here.
     */
    @SuppressWarnings("FutureReturnValueIgnored") // The callback only tidies up.
    CompletableFuture<List<OFStatsReply>> ask(List<OFMessage.Builder> questions) {
        List<OFMessage> messages = new ArrayList<>();
        questions.forEach(question ->
                messages.add(question.setXid(FIRST_XID + (requests.incrementAndGet() & XID_MASK)).build()));
        Request request = new Request(messages);
        messages.forEach(message -> open.put(message.getXid(), request));
        request.replies.orTimeout(FORGET_AFTER.toMillis(), TimeUnit.MILLISECONDS)
                .whenComplete((parts, failure) -> messages.forEach(message -> open.remove(message.getXid())));
        if (isMaster()) {
            connected.sendMsg(messages);
        }
        return request.replies;
    }

    /** Sends every open request. ONOS has dropped any reply that came while this node was not the master. */
    void becameMaster() {
        open.values().stream().distinct().forEach(request -> connected.sendMsg(request.messages));
    }

    /** Tells whether a message answers Weir, and if so takes it. Called on the connection's thread. */
    boolean take(OFMessage message) {
        if ((message.getXid() & ~XID_MASK) != FIRST_XID) {
            return false;
        }
        Request request = open.get(message.getXid());
        if (message instanceof OFStatsReply) {
            if (request != null) {
                request.add((OFStatsReply) message);
            }
            // One that comes too late must not reach ONOS either.
            return true;
        }
        if (message instanceof OFErrorMsg && request != null) {
            request.replies.completeExceptionally(new UnreadableException("the request is refused", true));
            return true;
        }
        return false;
    }

    /** Returns a future that completes once the requests that are open now have ended. */
    CompletableFuture<Void> drained() {
        return CompletableFuture.allOf(
                open.values().stream().map(request -> request.replies).toArray(CompletableFuture<?>[]::new));
    }

    void close(String why) {
        if (tap != null) {
            tap.remove();
        }
        open.values().forEach(request -> request.replies.completeExceptionally(new UnreadableException(why, false)));
    }

    private static final class Request {

        private final List<OFMessage> messages;
        private final List<OFStatsReply> parts = new ArrayList<>();
        private final List<Long> answered = new ArrayList<>();
        private final CompletableFuture<List<OFStatsReply>> replies = new CompletableFuture<>();

        Request(List<OFMessage> messages) {
            this.messages = messages;
        }

        void add(OFStatsReply part) {
            if (answered.contains(part.getXid())) {
                return;
            }
            parts.add(part);
            if (!part.getFlags().contains(OFStatsReplyFlags.REPLY_MORE)) {
                answered.add(part.getXid());
                if (answered.size() == messages.size()) {
                    replies.complete(parts);
                }
            }
        }
    }
}
