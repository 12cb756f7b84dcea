/**
 * Turns an observation and a policy into a problem, and its solution into limits. Pure: what a cycle must remember
 * travels in the {@link org.weir.agent.plan.Allocation} that it hands to the next. Rates are in Mbit/s.
 */
package org.weir.agent.plan;
