package org.weir.agent.policy;

import com.fasterxml.jackson.databind.node.TextNode;
import org.weir.api.WeirException;

/** Words the refusal of an operator's input. */
final class Refusal {
    private static final int LONGEST_QUOTE = 80;

    private Refusal() {
    }

    static WeirException at(String place, String cause) {
        return new WeirException(WeirException.Kind.INVALID, place + ": " + cause);
    }

    /** Returns the text as a short JSON string, which cannot break a log line. */
    static String quote(String text) {
        String shown = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
        return TextNode.valueOf(shown).toString();
    }
}
