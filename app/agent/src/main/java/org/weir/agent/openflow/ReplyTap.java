package org.weir.agent.openflow;

import com.google.common.reflect.Reflection;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.onosproject.openflow.controller.OpenFlowSwitch;
import org.onosproject.openflow.controller.driver.AbstractOpenFlowSwitch;
import org.onosproject.openflow.controller.driver.OpenFlowAgent;
import org.projectfloodlight.openflow.protocol.OFMessage;

/**
 * Takes Weir's replies out of one switch's messages before ONOS sees them. All that Weir assumes of ONOS's internals is
 * in this file.
 *
 * <p>ONOS's providers take any reply for the answer to their own poll, whatever its transaction id: each meter in it
 * costs a write to the cluster's store, and a list of one meter makes ONOS add all the others again. No public call
 * keeps a reply from them. But a switch hands each message to its private field {@code agent}, so the tap stands in for
 * that agent and passes on whatever is not Weir's.
 */
final class ReplyTap {

    private static final String AGENT_FIELD = "agent";
    private static final String MESSAGE_METHOD = "processMessage";

    private final OpenFlowSwitch connected;
    private final Field field;
    private final Object original;
    private final OpenFlowAgent standIn;
    private volatile Predicate<OFMessage> keep;

    private ReplyTap(OpenFlowSwitch connected, Field field, Predicate<OFMessage> keep) throws IllegalAccessException {
        this.connected = connected;
        this.field = field;
        this.original = field.get(connected);
        this.keep = keep;
        InvocationHandler handler = (proxy, method, arguments) -> pass(method, arguments);
        this.standIn = Reflection.newProxy(OpenFlowAgent.class, handler);
    }

    /**
     * Starts to offer the switch's messages to {@code keep}, on the connection's thread. Those that it accepts go no
     * further.
     *
     * @return null if this ONOS, or the switch's driver, is not built as expected
     */
    static @Nullable ReplyTap install(OpenFlowSwitch connected, Predicate<OFMessage> keep) {
        try {
            Field field = AbstractOpenFlowSwitch.class.getDeclaredField(AGENT_FIELD);
            field.setAccessible(true);
            ReplyTap tap = new ReplyTap(connected, field, keep);
            field.set(connected, tap.standIn);
            return tap;
        } catch (ReflectiveOperationException | RuntimeException | LinkageError e) {
            return null;
        }
    }

    /** Gives ONOS its agent back. If another application has wrapped the tap meanwhile, the tap stays, idle. */
    @SuppressWarnings("ReferenceEquality")
    void remove() {
        keep = message -> false;
        try {
            if (field.get(connected) == standIn) {
                field.set(connected, original);
            }
        } catch (IllegalAccessException e) {
            throw new IllegalStateException("the field was accessible when the tap went in", e);
        }
    }

    private @Nullable Object pass(Method method, Object[] arguments) throws Throwable {
        if (method.getName().equals(MESSAGE_METHOD) && keep.test((OFMessage) arguments[1])) {
            return null;
        }
        try {
            return method.invoke(original, arguments);
        } catch (InvocationTargetException e) {
            throw e.getCause();
        }
    }
}
