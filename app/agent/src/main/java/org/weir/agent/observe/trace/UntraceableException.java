package org.weir.agent.observe.trace;

/** Says why the path of an intent's traffic cannot be known, in words that an operator will read. */
final class UntraceableException extends Exception {

    private static final long serialVersionUID = 1L;

    UntraceableException(String reason) {
        super(reason, null, false, false);
    }
}
