package org.weir.api;

/** A request that Weir cannot answer. The message is written for an operator. */
public final class WeirException extends RuntimeException {

    private static final long serialVersionUID = 1L;

    /** Whose fault it is, so that callers need not read the message. */
    public enum Kind {
        /** The request is wrong. */
        INVALID,
        /** The request names something that does not exist. */
        NOT_FOUND,
        /** The request may succeed later: there is no leader yet, or the cycle failed. */
        UNAVAILABLE
    }

    private final Kind kind;

    public WeirException(Kind kind, String message) {
        super(message);
        this.kind = kind;
    }

    public Kind kind() {
        return kind;
    }
}
