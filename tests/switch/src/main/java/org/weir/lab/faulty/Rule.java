package org.weir.lab.faulty;

import java.util.List;
import java.util.stream.Stream;
import org.projectfloodlight.openflow.protocol.OFFlowMod;
import org.projectfloodlight.openflow.protocol.action.OFActionOutput;
import org.projectfloodlight.openflow.protocol.instruction.OFInstruction;
import org.projectfloodlight.openflow.protocol.instruction.OFInstructionApplyActions;
import org.projectfloodlight.openflow.protocol.instruction.OFInstructionMeter;
import org.projectfloodlight.openflow.protocol.match.MatchField;
import org.projectfloodlight.openflow.types.OFPort;

/** An installed rule: the message that wrote it, and the instructions that the switch kept. */
final class Rule {
    /** No meter and no port has this number. */
    static final int NONE = 0;

    final OFFlowMod write;
    final List<OFInstruction> instructions;
    final Counter counter = new Counter();

    Rule(OFFlowMod write, List<OFInstruction> instructions) {
        this.write = write;
        this.instructions = instructions;
    }

    int priority() {
        return write.getPriority();
    }

    int inPort() {
        OFPort port = write.getMatch().get(MatchField.IN_PORT);
        return port == null ? NONE : port.getPortNumber();
    }

    int outPort() {
        return only(OFInstructionApplyActions.class, instructions)
                .flatMap(apply -> only(OFActionOutput.class, apply.getActions()))
                .mapToInt(output -> output.getPort().getPortNumber())
                .findFirst().orElse(NONE);
    }

    long meter() {
        return only(OFInstructionMeter.class, instructions)
                .mapToLong(OFInstructionMeter::getMeterId)
                .findFirst().orElse(NONE);
    }

    private static <T> Stream<T> only(Class<T> type, List<?> items) {
        return items.stream().filter(type::isInstance).map(type::cast);
    }
}
