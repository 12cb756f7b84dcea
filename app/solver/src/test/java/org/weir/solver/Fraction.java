package org.weir.solver;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;

/** An exact rational number. */
final class Fraction {
    static final Fraction ZERO = of(0);
    static final Fraction ONE = of(1);

    private final BigInteger top;
    private final BigInteger bottom;

    private Fraction(BigInteger top, BigInteger bottom) {
        BigInteger common = top.gcd(bottom).multiply(BigInteger.valueOf(bottom.signum()));
        this.top = top.divide(common);
        this.bottom = bottom.divide(common);
    }

    static Fraction of(double finite) {
        BigDecimal exact = new BigDecimal(finite);
        return new Fraction(exact.unscaledValue(), BigInteger.TEN.pow(exact.scale()));
    }

    Fraction plus(Fraction other) {
        return new Fraction(top.multiply(other.bottom).add(other.top.multiply(bottom)), bottom.multiply(other.bottom));
    }

    Fraction minus(Fraction other) {
        return plus(new Fraction(other.top.negate(), other.bottom));
    }

    Fraction times(Fraction other) {
        return new Fraction(top.multiply(other.top), bottom.multiply(other.bottom));
    }

    Fraction over(Fraction other) {
        return new Fraction(top.multiply(other.bottom), bottom.multiply(other.top));
    }

    boolean isBelow(Fraction other) {
        return top.multiply(other.bottom).compareTo(other.top.multiply(bottom)) < 0;
    }

    boolean isBelow(double bound) {
        return bound == Double.POSITIVE_INFINITY || isBelow(of(bound));
    }

    double toDouble() {
        return new BigDecimal(top).divide(new BigDecimal(bottom), MathContext.DECIMAL128).doubleValue();
    }
}
