package org.weir.lab.faulty;

import static java.util.stream.Collectors.toList;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.projectfloodlight.openflow.protocol.OFFlowMod;
import org.projectfloodlight.openflow.protocol.OFFlowModCommand;
import org.projectfloodlight.openflow.protocol.OFMeterMod;
import org.projectfloodlight.openflow.protocol.OFMeterModCommand;
import org.projectfloodlight.openflow.protocol.OFMeterModFailedCode;
import org.projectfloodlight.openflow.protocol.instruction.OFInstruction;
import org.projectfloodlight.openflow.protocol.instruction.OFInstructionMeter;
import org.projectfloodlight.openflow.protocol.meterband.OFMeterBandDrop;

/** The rules and meters, and how writes change them. */
final class Tables {
    private final Faults faults;
    private final Map<Long, Meter> meters = new TreeMap<>();
    private final Map<List<Object>, Rule> rules = new LinkedHashMap<>();
    private final List<Rule> unannouncedRemovals = new ArrayList<>();

    Tables(Faults faults) {
        this.faults = faults;
    }

    Map<Long, Meter> meters() {
        return meters;
    }

    Collection<Rule> rules() {
        return rules.values();
    }

    /** The highest rule that names this input port. Other match fields are not looked at. */
    Optional<Rule> ruleFor(int port) {
        return rules.values().stream().filter(rule -> rule.inPort() == port)
                .max(Comparator.comparingInt(Rule::priority));
    }

    long usersOf(long meter) {
        return rules.values().stream().filter(rule -> rule.meter() == meter).count();
    }

    void clear() {
        meters.clear();
        rules.clear();
    }

    /** Returns the rules that were removed since the last call. */
    List<Rule> takeRemovals() {
        List<Rule> removed = List.copyOf(unannouncedRemovals);
        unannouncedRemovals.clear();
        return removed;
    }

    /** Returns the error, or null if the write was made. */
    @Nullable OFMeterModFailedCode write(OFMeterMod write) {
        long id = write.getMeterId();
        if (write.getCommand() == OFMeterModCommand.DELETE) {
            meters.remove(id);
            removeRules(rule -> rule.meter() == id);
            return null;
        }
        OFMeterModFailedCode error = objection(write);
        if (error == null) {
            var band = (OFMeterBandDrop) write.getMeters().get(0);
            long steps = (band.getRate() + faults.rateStepKbps - 1) / faults.rateStepKbps;
            meters.put(id, new Meter(write.getFlags(), steps * faults.rateStepKbps, band.getBurstSize()));
        }
        return error;
    }

    /** Returns the error, or null if the write was made. Every modify and delete is taken as strict. */
    @Nullable OFMeterModFailedCode write(OFFlowMod write) {
        List<Object> place = List.of(write.getTableId(), write.getPriority(), write.getMatch());
        OFFlowModCommand command = write.getCommand();
        if (command == OFFlowModCommand.DELETE || command == OFFlowModCommand.DELETE_STRICT) {
            Rule doomed = rules.get(place);
            removeRules(rule -> rule.equals(doomed));
            return null;
        }
        List<OFInstruction> instructions = write.getInstructions().stream()
                .filter(instruction -> !(faults.ignoresMeterInstruction && instruction instanceof OFInstructionMeter))
                .collect(toList());
        var rule = new Rule(write, instructions);
        if (rule.meter() != Rule.NONE && !meters.containsKey(rule.meter())) {
            return OFMeterModFailedCode.INVALID_METER;
        }
        if (command == OFFlowModCommand.ADD || rules.containsKey(place)) {
            rules.put(place, rule);
        }
        return null;
    }

    private @Nullable OFMeterModFailedCode objection(OFMeterMod write) {
        long id = write.getMeterId();
        if (id < 1 || id > faults.offeredMeters) {
            return OFMeterModFailedCode.INVALID_METER;
        }
        if (write.getMeters().size() != 1 || !(write.getMeters().get(0) instanceof OFMeterBandDrop)) {
            return OFMeterModFailedCode.BAD_BAND;
        }
        if (write.getCommand() == OFMeterModCommand.MODIFY) {
            return meters.containsKey(id) ? faults.modifyError : OFMeterModFailedCode.UNKNOWN_METER;
        }
        if (meters.containsKey(id)) {
            return OFMeterModFailedCode.METER_EXISTS;
        }
        return meters.size() < faults.meterRoom ? faults.addError : OFMeterModFailedCode.OUT_OF_METERS;
    }

    private void removeRules(Predicate<Rule> doomed) {
        rules.values().stream().filter(doomed).forEach(unannouncedRemovals::add);
        rules.values().removeIf(doomed);
    }
}
