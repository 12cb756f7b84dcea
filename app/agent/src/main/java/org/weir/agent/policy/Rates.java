package org.weir.agent.policy;

import com.google.common.base.CharMatcher;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads and writes rates as people do. */
public final class Rates {
    /** Below 8 kbit/s, not even one full frame a second would pass. */
    static final double LEAST = 0.008;

    /** A petabit a second: above any link, and far from where sums overflow. */
    private static final double GREATEST = 1e9;
    private static final int LONGEST = 40;
    private static final MathContext SHOWN = new MathContext(4);
    private static final String PREFIXES = "kmgt";
    private static final Pattern NUMBER_AND_UNIT =
            Pattern.compile("([+-]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][+-]?\\d{1,2})?) ?(\\D*)");
    private static final Pattern BITS = Pattern.compile("(?i)([kmgt])|([kmgt]?) ?b(?:its?)?(?:ps| ?/ ?s(?:ec)?)?");
    private static final Pattern BYTES = Pattern.compile("(?i:[kmgt]?i?) ?(?:B(?![iI])|(?i:byte)).*");

    private Rates() {
    }

    /**
     * Returns the Mbit/s of a text such as {@code 12 Mbit/s}, {@code 12Mbps}, {@code 12M} or {@code 12}.
     *
     * @throws org.weir.api.WeirException that starts with the place, if the text is no rate or may be read in two ways
     */
    public static double parse(String place, String text) {
        String plain = CharMatcher.whitespace().trimAndCollapseFrom(text, ' ');
        String quoted = Refusal.quote(text);
        if (plain.contains(",")) {
            throw Refusal.at(place, quoted + " is ambiguous: write a point for decimals, and no thousands separator");
        }
        Matcher parts = NUMBER_AND_UNIT.matcher(plain);
        if (plain.length() > LONGEST || !parts.matches()) {
            throw Refusal.at(place, quoted + " is not a rate such as \"12 Mbit/s\"");
        }
        double rate = new BigDecimal(parts.group(1))
                .scaleByPowerOfTen(exponent(place, quoted, parts.group(2))).doubleValue();
        if (rate < 0) {
            throw Refusal.at(place, quoted + " is negative");
        }
        if (rate > GREATEST) {
            throw Refusal.at(place, quoted + " is above 1000 Tbit/s; a bare number counts Mbit/s");
        }
        return rate;
    }

    /** Returns a finite number of Mbit/s with four digits and a fitting unit. */
    public static String format(double rate) {
        if (rate >= 1000) {
            return digits(rate / 1000) + " Gbit/s";
        }
        return rate > 0 && rate < 0.1 ? digits(rate * 1000) + " kbit/s" : digits(rate) + " Mbit/s";
    }

    /** Returns a finite number with four digits. */
    public static String digits(double value) {
        return BigDecimal.valueOf(value).round(SHOWN).stripTrailingZeros().toPlainString();
    }

    /** Returns the power of ten that turns the unit into Mbit/s. */
    private static int exponent(String place, String quoted, String unit) {
        if (unit.isEmpty()) {
            return 0;
        }
        if (BYTES.matcher(unit).matches()) {
            throw Refusal.at(place, quoted + " is ambiguous: it may count bytes; write bits, as in \"12 Mbit/s\"");
        }
        Matcher bits = BITS.matcher(unit);
        if (!bits.matches()) {
            throw Refusal.at(place, quoted + " has an unknown unit; use bit/s, kbit/s, Mbit/s, Gbit/s or Tbit/s");
        }
        String prefix = (bits.group(1) == null ? bits.group(2) : bits.group(1)).toLowerCase(Locale.ROOT);
        return prefix.isEmpty() ? -6 : 3 * (PREFIXES.indexOf(prefix) - 1);
    }
}
