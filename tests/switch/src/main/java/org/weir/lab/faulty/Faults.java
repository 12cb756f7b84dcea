package org.weir.lab.faulty;

import com.fasterxml.jackson.annotation.JsonAutoDetect;
import org.jspecify.annotations.Nullable;
import org.projectfloodlight.openflow.protocol.OFMeterModFailedCode;

/** How the switch misbehaves. The defaults are a healthy switch, and the "set" command takes these names. */
@JsonAutoDetect(fieldVisibility = JsonAutoDetect.Visibility.ANY)
final class Faults {
    /** The highest meter id, which a controller learns only when the switch connects. */
    long offeredMeters = 4096;

    /** Whether the question about meter features gets an error, as from a switch that has never heard of meters. */
    boolean refusesMeterFeatures;

    /** Whether the question about the meters' rates gets an error. */
    boolean refusesMeterConfig;

    /** How many meters really fit. */
    int meterRoom = Integer.MAX_VALUE;

    @Nullable OFMeterModFailedCode addError;

    @Nullable OFMeterModFailedCode modifyError;

    /** Rates are stored rounded up to a multiple of this. */
    long rateStepKbps = 1;

    /** The part of the packets that each port has sent that it also counts as errors. */
    double sendErrorRatio;

    /** Whether meters drop all that they are offered, as those of Open vSwitch do with too small a bucket. */
    boolean metersPassNothing;

    /** Whether rules are installed without their meter, and without an error. */
    boolean ignoresMeterInstruction;

    /** Whether messages wait, unanswered, until this is turned off. Echo requests keep the connection alive. */
    boolean stalled;

    /** Whether the next write of a meter is lost, along with the connection. */
    boolean hangsUpOnMeterWrite;
}
