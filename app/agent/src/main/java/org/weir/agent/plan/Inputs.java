package org.weir.agent.plan;

import org.weir.agent.model.Settings;

/** All that one cycle worked out before its solve. Holds nothing of an earlier cycle but values. */
final class Inputs {
    static final Inputs NONE = new Inputs(
            Settings.DEFAULTS, Roster.NONE, new Usage[0], Coverage.NONE, Background.NONE, Terms.NONE, Risk.NONE);

    final Settings settings;
    final Roster roster;
    final Usage[] usage;
    final Coverage coverage;
    final Background background;
    final Terms terms;
    final Risk risk;

    Inputs(Settings settings, Roster roster, Usage[] usage, Coverage coverage, Background background, Terms terms,
            Risk risk) {
        this.settings = settings;
        this.roster = roster;
        this.usage = usage;
        this.coverage = coverage;
        this.background = background;
        this.terms = terms;
        this.risk = risk;
    }
}
