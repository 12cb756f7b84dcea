package org.weir.agent.observe.counters;

/** Says in plain words why a switch gives no answer to a request. */
public final class UnreadableException extends RuntimeException {

    private static final long serialVersionUID = 1L;

    private final boolean refused;

    /** {@code refused} says that the switch answered with an error. ONOS logs each, so it is seldom asked again. */
    public UnreadableException(String cause, boolean refused) {
        super(cause, null, false, false);
        this.refused = refused;
    }

    boolean refused() {
        return refused;
    }
}
