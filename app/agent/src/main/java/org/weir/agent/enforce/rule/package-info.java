/**
 * Weir's rules on one switch: {@link Placer} says which a flow needs, {@link RuleTable} knows those that are there,
 * and {@link RuleDiff} lists the writes between the two.
 */
package org.weir.agent.enforce.rule;
