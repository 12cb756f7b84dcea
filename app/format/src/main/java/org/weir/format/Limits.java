package org.weir.format;

/** How large a problem file may be. Past any of these it is refused at once. */
final class Limits {
    static final Limits STANDARD = new Limits(1L << 30, 1_000_000, 5_000_000, 1_000);

    /** Jackson 2.10 would buffer a string or number of any length, and skip any amount of white space. */
    static final int TOKEN_BYTES = 1 << 16;

    /** The format itself nests six deep; this bounds the search for the version of a file that does not fit it. */
    static final int DEPTH = 32;

    static final int GROUPS = 100_000;
    static final int TIERS = 1_000;
    static final int PATHS = 100;

    final long bytes;
    final int arcs;
    final int flows;
    final int pathLength;

    Limits(long bytes, int arcs, int flows, int pathLength) {
        this.bytes = bytes;
        this.arcs = arcs;
        this.flows = flows;
        this.pathLength = pathLength;
    }

    static void requireRoom(int count, int limit, String what) throws LimitException {
        if (count >= limit) {
            throw new LimitException("more than the limit of " + limit + " " + what);
        }
    }
}
