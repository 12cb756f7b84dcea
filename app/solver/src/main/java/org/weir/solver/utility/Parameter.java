package org.weir.solver.utility;

import java.util.List;

/** One field of a utility, as problem files and the policy write it. Immutable, and equal only to itself. */
public final class Parameter {
    /** A factor on a whole utility. The policy takes it from the class, not from the utility's own object. */
    public static final Parameter WEIGHT = number("weight", 1);

    private final String name;
    private final Shape shape;
    private final List<Parameter> members;
    private final double inFile;
    private final double inPolicy;
    private final double least;
    private final double most;

    /** What a parameter holds. */
    public enum Shape {
        NUMBER,
        /** A number in a problem file; the policy gives it a unit. */
        RATE,
        /** A list of objects, each with the parameter's members. */
        LIST
    }

    private Parameter(String name, Shape shape, List<Parameter> members, double inFile, double inPolicy, double least,
            double most) {
        this.name = name;
        this.shape = shape;
        this.members = members;
        this.inFile = inFile;
        this.inPolicy = inPolicy;
        this.least = least;
        this.most = most;
    }

    static Parameter number(String name, double leftOut) {
        return new Parameter(name, Shape.NUMBER, List.of(), leftOut, leftOut, -Double.MAX_VALUE, Double.MAX_VALUE);
    }

    static Parameter rate(String name, double leftOut) {
        return new Parameter(name, Shape.RATE, List.of(), leftOut, leftOut, 0, Double.POSITIVE_INFINITY);
    }

    static Parameter list(String name, Parameter... members) {
        return new Parameter(name, Shape.LIST, List.of(members), Double.NaN, Double.NaN, 0, 0);
    }

    /** Narrows a number to what makes sense on a network. With NaN for leftOut, the policy must state it. */
    Parameter inPolicy(double least, double most, double leftOut) {
        return new Parameter(name, shape, members, inFile, leftOut, least, most);
    }

    public String name() {
        return name;
    }

    public Shape shape() {
        return shape;
    }

    public List<Parameter> members() {
        return members;
    }

    /** Returns the value that a problem file means by leaving this out. */
    public double leftOutOfFile() {
        return inFile;
    }

    /** Returns the value that the policy means by leaving this out; NaN if it may not. */
    public double leftOutOfPolicy() {
        return inPolicy;
    }

    public double leastInPolicy() {
        return least;
    }

    public double mostInPolicy() {
        return most;
    }
}
